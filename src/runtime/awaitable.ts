/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Continues at once with a plain value, and later with a promised one. Skipping the needless wait keeps chains fast. */
export const after = <R>(value: unknown, next: (settled: unknown) => Awaitable<R>): Awaitable<R> =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);
