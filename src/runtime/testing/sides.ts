import { isThenable } from "../awaitable.ts";
import { formatError } from "../errors/format.ts";
import type { AnyOption } from "../option/types.ts";
import { isOption } from "../option/variants.ts";
import type { AnyResult } from "../result/types.ts";
import { isResult } from "../result/variants.ts";

export type Side = "Ok" | "Err" | "Some" | "None";

export interface Found {
  readonly side: Side;
  readonly payload?: unknown;
}

const wantsResult = (side: Side) => side === "Ok" || side === "Err";

export const isOfFamily = (actual: unknown, side: Side): actual is AnyResult | AnyOption =>
  wantsResult(side) ? isResult(actual) : isOption(actual);

/** Which side a value is. Throws if it is not even of the expected family, so that a negated check cannot pass. */
export function sideOf(actual: unknown, expected: Side): Found {
  if (!isOfFamily(actual, expected)) {
    const found = isThenable(actual) ? "a promise. Await it first." : show(actual);
    throw new TypeError(`Expected ${wantsResult(expected) ? "a Result" : "an Option"}, but got ${found}`);
  }
  if (isOption(actual)) return actual.some ? { side: "Some", payload: actual.value } : { side: "None" };
  return actual.ok ? { side: "Ok", payload: actual.value } : { side: "Err", payload: actual.error };
}

const show = (value: unknown) => (typeof value === "string" ? JSON.stringify(value) : formatError(value));

export const describe = ({ side, payload }: Found): string => (side === "None" ? side : `${side}(${show(payload)})`);
