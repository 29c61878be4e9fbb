import { isThenable } from "../awaitable.ts";
import type { Issue, ValidationError } from "../errors/ready-made.ts";
import type { Result } from "../result/index.ts";
import { err, ok } from "../result/variants.ts";
import { invalid } from "./issues.ts";

export interface Rule<T> {
  /** True if the value keeps the rule. */
  readonly test: (value: T) => boolean;
  readonly message: string | ((value: T) => string);
  /** The field to blame, as a dotted path. */
  readonly field?: string | undefined;
}

/**
 * Makes a check from named business rules. It runs them all, and each broken rule is an issue whose code is its name.
 * @example
 * const checkOrder = rules<Order>({
 *   not_empty: { field: "lines", message: "Add an item", test: (order) => order.lines.length > 0 },
 * });
 */
export function rules<T>(named: Readonly<Record<string, Rule<T>>>): (value: T) => Result<T, ValidationError> {
  return (value) => {
    const issues: Issue[] = [];
    for (const [code, { test, message, field }] of Object.entries(named)) {
      const kept = test(value);
      // A promise is truthy, so the rule would pass whatever it found.
      if (isThenable(kept)) throw new TypeError(`The rule ${code} is asynchronous. Use ensure on a ResultAsync.`);
      if (kept) continue;
      issues.push({
        path: field?.split(".") ?? [],
        message: typeof message === "string" ? message : message(value),
        code,
      });
    }
    return issues.length > 0 ? err(invalid(issues)) : ok(value);
  };
}
