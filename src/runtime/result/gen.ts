import { type Body, runBody } from "../generator.ts";
import type { ResultAsync } from "./async-index.ts";
import { fromPromise } from "./async.ts";
import type { Result } from "./index.ts";
import type { AnyResult, Err, ErrorOf, ResultLike, ValueOf } from "./types.ts";
import { isResult } from "./variants.ts";

/**
 * Runs steps in sequence. `yield*` gives a step's value, or ends the body with its error, as Rust's `?` does. The body
 * returns a Result. An async body gives a ResultAsync.
 * @example
 * Result.gen(function* () {
 *   const id = yield* parseId(text);
 *   const user = yield* findUser(id);
 *   return ok(user.name);
 * });
 */
export function gen<Y extends Err<unknown>, R extends AnyResult>(
  body: () => Generator<Y, R, unknown>,
): Result<ValueOf<R>, ErrorOf<Y> | ErrorOf<R>>;
export function gen<Y extends Err<unknown>, R extends ResultLike>(
  body: () => AsyncGenerator<Y, R, unknown>,
): ResultAsync<ValueOf<R>, ErrorOf<Y> | ErrorOf<R>>;
export function gen(body: () => Body): ResultLike {
  const outcome = runBody(body, checked);
  return "ok" in outcome ? outcome : fromPromise(outcome);
}

function checked(outcome: unknown, returned: boolean): AnyResult {
  if (isResult(outcome) && (returned || !outcome.ok)) return outcome;
  throw new TypeError(
    returned
      ? "The body of Result.gen must return a Result, such as ok(value)."
      : "In Result.gen, write yield*, not yield.",
  );
}
