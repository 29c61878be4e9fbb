import { isThenable } from "../awaitable.ts";
import { formatError } from "../errors/format.ts";
import { isOption } from "../option/variants.ts";
import { isResult } from "../result/variants.ts";

export type Side = "Ok" | "Err" | "Some" | "None";

export interface Found {
  readonly side: Side;
  readonly payload?: unknown;
}

/** Which side a value is. Throws if it is not even of the expected family, so that a negated check cannot pass. */
export function sideOf(actual: unknown, expected: Side): Found {
  const wantsResult = expected === "Ok" || expected === "Err";
  if (wantsResult && isResult(actual)) {
    return actual.ok ? { side: "Ok", payload: actual.value } : { side: "Err", payload: actual.error };
  }
  if (!wantsResult && isOption(actual)) return actual.some ? { side: "Some", payload: actual.value } : { side: "None" };
  const found = isThenable(actual) ? "a promise. Await it first." : show(actual);
  throw new TypeError(`Expected ${wantsResult ? "a Result" : "an Option"}, but got ${found}`);
}

const show = (value: unknown) => (typeof value === "string" ? JSON.stringify(value) : formatError(value));

export const describe = ({ side, payload }: Found): string => (side === "None" ? side : `${side}(${show(payload)})`);
