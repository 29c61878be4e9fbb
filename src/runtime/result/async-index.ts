import { allAsync } from "./all.ts";
import type { ResultAsyncMethods } from "./async-types.ts";
import { fromPromise } from "./async.ts";
import type { Result } from "./index.ts";
import type { Err } from "./types.ts";

/**
 * A Result that is on its way. Await it for the Result, or chain steps, synchronous or not, without awaiting.
 * It rejects only when a callback throws.
 * @example const name = await fetchUser(id).map((user) => user.name).unwrapOr("anonymous");
 */
export interface ResultAsync<out T, out E> extends PromiseLike<Result<T, E>>, ResultAsyncMethods {
  [Symbol.asyncIterator](): AsyncIterator<Err<E>, T, unknown>;
}

export const ResultAsync = { from: fromPromise, all: allAsync } as const;
