import { isThenable } from "../awaitable.ts";
import { kindOf } from "../collection.ts";
import type { Err } from "./types.ts";
import { isResult } from "./variants.ts";

/** Checks something whose `ok` is not true. A promise or a plain value would otherwise pass for a failure. */
export function asFailure<E>(member: Err<E>): Err<E> {
  if (isResult(member)) return member;
  const found = isThenable(member) ? "a promise. Await it first, or use ResultAsync.all" : kindOf(member);
  throw new TypeError(`Expected a Result, but got ${found}.`);
}
