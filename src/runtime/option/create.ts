import type { Awaitable } from "../awaitable.ts";
import type { Expecting } from "../expectation.ts";
import { type Body, runBody } from "../generator.ts";
import type { Option } from "./index.ts";
import type { AnyOption, None, SomeOf } from "./types.ts";
import { isOption, none, some } from "./variants.ts";

/**
 * None for `null` and `undefined`, and Some for all else, `0`, `""` and `false` included.
 * @example Option.from(users.get(id));
 */
export function from<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? none : some(value);
}

/**
 * Like `Option.from` on what a function returns, and None if it throws. `onThrown` sees the throw, and may rethrow.
 * @example Option.try(() => new URL(text), catching(TypeError, console.warn));
 */
export function attempt<T>(run: () => T, onThrown?: (thrown: unknown) => unknown): Option<NonNullable<T>> {
  try {
    return from(run());
  } catch (thrown) {
    onThrown?.(thrown);
    return none;
  }
}

/**
 * Runs steps in sequence. `yield*` gives an Option's value, or ends the body with None. The body returns an Option.
 * @example
 * Option.gen(function* () {
 *   const user = yield* Option.from(users.get(id));
 *   return Option.from(user.email);
 * });
 */
export function gen<O extends AnyOption, Later>(
  body: () => Generator<None, O, unknown>,
): Expecting<O, Option<SomeOf<O>>, Later>;
export function gen<O extends AnyOption>(body: () => AsyncGenerator<None, O, unknown>): Promise<Option<SomeOf<O>>>;
export function gen(body: () => Body): Awaitable<AnyOption> {
  return runBody(body, (outcome, returned) => {
    if (isOption(outcome) && (returned || !outcome.some)) return outcome;
    throw new TypeError(
      returned
        ? "The body of Option.gen must return an Option, such as some(value)."
        : "In Option.gen, write yield*, not yield.",
    );
  });
}
