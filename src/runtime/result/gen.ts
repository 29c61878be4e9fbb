import type { Awaitable } from "../awaitable.ts";
import type { Expecting } from "../expectation.ts";
import { type Body, runBody } from "../generator.ts";
import { isOption } from "../option/variants.ts";
import type { ResultAsync } from "./async-index.ts";
import { fromPromise } from "./async.ts";
import type { Result } from "./index.ts";
import type { AnyResult, Err, ErrorOf, ResultLike, ValueOf } from "./types.ts";
import { isResult } from "./variants.ts";

type Async = () => AsyncIterable<unknown>;

// One signature for both kinds of body. With two, the expected type would reach only a body of the first kind.
type Outcome<B, T, E> = B extends Async ? ResultAsync<T, E> : Result<T, E>;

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
export function gen<Y extends Err<unknown>, R extends (B extends Async ? ResultLike : AnyResult), B>(
  body: (() => Generator<Y, R, unknown> | AsyncGenerator<Y, R, unknown>) & B,
): Expecting<Awaitable<R>, Outcome<B, ValueOf<R>, ErrorOf<Y> | ErrorOf<R>>, B>;
export function gen(body: () => Body): ResultLike {
  const outcome = runBody(body, checked);
  return "ok" in outcome ? outcome : fromPromise(outcome);
}

function checked(outcome: unknown, returned: boolean): AnyResult {
  if (isResult(outcome) && (returned || !outcome.ok)) return outcome;
  if (returned) throw new TypeError("The body of Result.gen must return a Result, such as ok(value).");
  if (isOption(outcome)) throw new TypeError("Result.gen cannot yield an Option. Give it an error with okOr.");
  throw new TypeError("In Result.gen, write yield*, not yield.");
}
