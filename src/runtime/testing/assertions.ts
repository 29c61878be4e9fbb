import type { AnyOption } from "../option/types.ts";
import type { AnyResult } from "../result/types.ts";
import { describe, type Side, sideOf } from "./sides.ts";

function assertSide(actual: unknown, expected: Side): void {
  const found = sideOf(actual, expected);
  if (found.side === expected) return;
  const failure = new Error(`Expected ${expected}, but got ${describe(found)}`, { cause: found.payload });
  throw Object.assign(failure, { name: "AssertionError" });
}

/**
 * Fails the test unless the Result is a success, and narrows it. Works in any runner.
 * @example assertOk(result); result.value;
 */
export function assertOk<R extends AnyResult>(result: R): asserts result is Extract<R, { readonly ok: true }> {
  assertSide(result, "Ok");
}

/**
 * Fails the test unless the Result is a failure, and narrows it.
 * @example assertErr(result); result.error;
 */
export function assertErr<R extends AnyResult>(result: R): asserts result is Extract<R, { readonly ok: false }> {
  assertSide(result, "Err");
}

/**
 * Fails the test unless the Option holds a value, and narrows it.
 * @example assertSome(option); option.value;
 */
export function assertSome<O extends AnyOption>(option: O): asserts option is Extract<O, { readonly some: true }> {
  assertSide(option, "Some");
}

/**
 * Fails the test unless the Option is None.
 * @example assertNone(option);
 */
export function assertNone<O extends AnyOption>(option: O): asserts option is Extract<O, { readonly some: false }> {
  assertSide(option, "None");
}
