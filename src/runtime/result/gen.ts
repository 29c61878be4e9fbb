import type { Awaitable } from "../awaitable.ts";
import type { Expecting } from "../expectation.ts";
import { type Body, finish, runBody } from "../generator.ts";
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
  return chained(runBody(body, checkGen));
}

/**
 * Makes a function from a generator, with the generator's parameters, type parameters and `this`. The body is that of
 * `Result.gen`, and runs many times faster, since the generator function is made only once.
 * @example
 * const nameOf = Result.fn(function* (text: string) {
 *   const user = yield* findUser(yield* parseId(text));
 *   return ok(user.name);
 * });
 */
export function fn<
  R extends ([AsyncY] extends [Err<unknown>] ? ResultLike : AnyResult),
  Later,
  Y extends Err<unknown> = never,
  // Stays `void` for a synchronous body. The intersection that `gen` uses would lose the body's type parameters.
  AsyncY extends Err<unknown> | void = void,
  // With this default, a parameter such as `times = 2` takes the type of its initial value.
  A extends unknown[] = never[],
  This = unknown,
>(
  body: (this: This, ...args: A) => Generator<Y, R, unknown> | AsyncGenerator<AsyncY, R, unknown>,
): (
  this: This,
  ...args: A
) => Expecting<
  Awaitable<R>,
  [AsyncY] extends [Err<unknown>]
    ? ResultAsync<ValueOf<R>, ErrorOf<AsyncY> | ErrorOf<R>>
    : Result<ValueOf<R>, ErrorOf<Y> | ErrorOf<R>>,
  Later
>;
export function fn(body: (...args: unknown[]) => Body): (...args: unknown[]) => ResultLike {
  if (typeof body !== "function") throw new TypeError("Result.fn takes a generator function.");
  return function (this: unknown, ...args) {
    return chained(finish(body.apply(this, args), checkFn));
  };
}

const chained = (outcome: Awaitable<AnyResult>): ResultLike => ("ok" in outcome ? outcome : fromPromise(outcome));

const checkGen = (outcome: unknown, returned: boolean) => checked(outcome, returned, "Result.gen");
const checkFn = (outcome: unknown, returned: boolean) => checked(outcome, returned, "Result.fn");

function checked(outcome: unknown, returned: boolean, caller: string): AnyResult {
  if (isResult(outcome) && (returned || !outcome.ok)) return outcome;
  if (returned) throw new TypeError(`The body of ${caller} must return a Result, such as ok(value).`);
  if (isOption(outcome)) throw new TypeError(`${caller} cannot yield an Option. Give it an error with okOr.`);
  throw new TypeError(`In ${caller}, write yield*, not yield.`);
}
