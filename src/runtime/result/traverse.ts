import { isThenable } from "../awaitable.ts";
import { checkNumber } from "../limits.ts";
import { all } from "./all.ts";
import type { ResultAsync } from "./async-index.ts";
import { fromPromise } from "./async.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "./types.ts";

export interface TraverseOptions {
  /** How many steps may run at once, or `Infinity`. Default: 1. */
  readonly concurrency?: number | undefined;
}

/**
 * Runs a step for each item, and gives the values in order. After a failure it starts no more steps, waits for those
 * under way, and gives the error of the earliest item.
 * @example await Result.traverse(ids, fetchUser, { concurrency: 4 });
 */
export function traverse<T, R extends ResultLike>(
  items: Iterable<T>,
  step: (item: T, index: number) => R,
  options?: TraverseOptions,
): ResultAsync<ValueOf<R>[], ErrorOf<R>>;
export function traverse<T>(
  items: Iterable<T>,
  step: (item: T, index: number) => ResultLike,
  { concurrency = 1 }: TraverseOptions = {},
): ResultAsync<unknown[], unknown> {
  if (concurrency !== Infinity) checkNumber("concurrency", concurrency, { min: 1, whole: true });
  const queue = [...items];
  const results = new Array<AnyResult>(queue.length);
  const thrown: unknown[] = [];
  let next = 0;

  async function work(): Promise<void> {
    try {
      while (next < queue.length) {
        const index = next++;
        const started = step(queue[index] as T, index);
        const result = isThenable(started) ? await started : started;
        results[index] = result;
        if (!result.ok) break;
      }
    } catch (bug) {
      thrown.push(bug);
    }
    next = queue.length;
  }

  const workers: Promise<void>[] = [];
  while (workers.length < concurrency && next < queue.length) workers.push(work());
  return fromPromise(
    Promise.all(workers).then(() => {
      if (thrown.length > 0) throw thrown[0];
      // Steps start in order, so a failure comes before any place that was never filled.
      return all(results);
    }),
  );
}
