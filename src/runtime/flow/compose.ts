import { isThenable } from "../awaitable.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { fromPromise } from "../result/async.ts";
import type { ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { type Chainable, chainable } from "./chainable.ts";

// A synchronous first step can fail before any asynchronous one has run, so a mixed chain may give either kind.
type Composed<First, Any, Last> = [First] extends [PromiseLike<unknown>]
  ? ResultAsync<ValueOf<Last>, ErrorOf<Any>>
  : Chainable<Any, ValueOf<Last>, ErrorOf<Any>>;

/**
 * Joins two to eight steps into one function that stops at the first error. If a step is asynchronous, await the call.
 * @example const register = compose(parseForm, checkUnique, saveUser);
 */
export function compose<
  A extends unknown[],
  R1 extends ResultLike,
  R2 extends ResultLike,
  R3 extends ResultLike = R2,
  R4 extends ResultLike = R3,
  R5 extends ResultLike = R4,
  R6 extends ResultLike = R5,
  R7 extends ResultLike = R6,
  R8 extends ResultLike = R7,
>(
  first: (...args: A) => R1,
  second: (value: ValueOf<R1>) => R2,
  third?: (value: ValueOf<R2>) => R3,
  fourth?: (value: ValueOf<R3>) => R4,
  fifth?: (value: ValueOf<R4>) => R5,
  sixth?: (value: ValueOf<R5>) => R6,
  seventh?: (value: ValueOf<R6>) => R7,
  eighth?: (value: ValueOf<R7>) => R8,
): (...args: A) => Composed<R1, R1 | R2 | R3 | R4 | R5 | R6 | R7 | R8, R8>;
export function compose(
  first: (...args: unknown[]) => ResultLike,
  ...rest: (((value: unknown) => ResultLike) | undefined)[]
): unknown {
  return (...args: unknown[]) => {
    let result = first(...args);
    for (const step of rest) {
      if (!step) continue;
      if (isThenable(result)) result = fromPromise(result).andThen(step);
      else if (result.ok) result = step(result.value);
    }
    return chainable(result);
  };
}
