import { isThenable } from "../awaitable.ts";
import { fromPromise } from "../result/async.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import type { Chainable } from "./chainable.ts";

export interface LazyOptions {
  /** Whether a failure is remembered as a success is. If not, the next call runs the work again. Default: true. */
  readonly keepFailure?: boolean | undefined;
}

/**
 * Runs the work on the first call, and gives its Result to every call. A throw is not remembered.
 * @example const database = lazy(() => connect(url), { keepFailure: false });
 */
export function lazy<R extends ResultLike>(
  run: () => R,
  options?: LazyOptions,
): () => Chainable<R, ValueOf<R>, ErrorOf<R>>;
export function lazy(run: () => ResultLike, { keepFailure = true }: LazyOptions = {}): () => ResultLike {
  let kept: ResultLike | undefined;
  const settle = (result: AnyResult) => {
    if (!result.ok && !keepFailure) kept = undefined;
    return result;
  };
  const forget = (thrown: unknown) => {
    kept = undefined;
    throw thrown;
  };
  return () => {
    if (kept) return kept;
    const started = run();
    kept = isThenable(started) ? fromPromise(started.then(settle, forget)) : started;
    return isThenable(kept) ? kept : settle(kept);
  };
}
