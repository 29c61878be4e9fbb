import { after } from "../awaitable.ts";
import type { Result } from "../result/index.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";

/** A Result, and how many milliseconds it took. */
export interface Timed<T, E> {
  readonly result: Result<T, E>;
  readonly duration: number;
}

/**
 * Measures some work, whether it succeeds or fails.
 * @example const { result, duration } = await timed(() => fetchUser(id));
 */
export function timed<R extends AnyResult>(run: () => R): Timed<ValueOf<R>, ErrorOf<R>>;
export function timed<R extends PromiseLike<AnyResult>>(run: () => R): Promise<Timed<ValueOf<R>, ErrorOf<R>>>;
export function timed(run: () => ResultLike): unknown {
  const start = performance.now();
  return after(run(), (result) => ({ result, duration: performance.now() - start }));
}
