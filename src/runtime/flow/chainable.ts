import { isThenable } from "../awaitable.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { fromPromise } from "../result/async.ts";
import type { Result } from "../result/index.ts";
import type { AnyResult, ResultLike } from "../result/types.ts";

/** A Result where `R` is synchronous, and a ResultAsync where it is not. */
export type Chainable<R, T, E> = R extends AnyResult ? Result<T, E> : ResultAsync<T, E>;

/** Gives a promise of a Result the methods that a Result already has. */
export const chainable = (result: ResultLike): AnyResult | ResultAsync<unknown, unknown> =>
  isThenable(result) ? fromPromise(result) : result;
