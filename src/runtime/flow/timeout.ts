import { TimeoutError } from "../errors/ready-made.ts";
import { checkNumber } from "../limits.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { errAsync, fromPromise } from "../result/async.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { err } from "../result/variants.ts";
import { type AbortedBy, abortedError, alarm, checkWork, longestDelay } from "./abort.ts";

/**
 * Fails with a `TimeoutError` unless the work ends in time. The work is given a signal that aborts then, and whatever
 * it gives afterwards is ignored.
 * @example await timeout((signal) => fromResponse(fetch(url, { signal })), 5000);
 */
export function timeout<R extends ResultLike, Signal extends AbortSignal | undefined = undefined>(
  run: (signal: AbortSignal) => R,
  milliseconds: number,
  options?: { readonly signal?: Signal },
): ResultAsync<ValueOf<R>, ErrorOf<R> | TimeoutError | AbortedBy<Signal>>;
export function timeout(
  run: (signal: AbortSignal) => ResultLike,
  milliseconds: number,
  { signal }: { readonly signal?: AbortSignal | undefined } = {},
): ResultAsync<unknown, unknown> {
  checkNumber("The timeout", milliseconds, { min: 0, max: longestDelay });
  checkWork("timeout", run, signal);
  if (signal?.aborted) return errAsync(abortedError(signal));

  const work = new AbortController();
  return fromPromise(
    new Promise<AnyResult>((resolve, reject) => {
      const cancel = alarm(milliseconds, signal, () => {
        const error = signal?.aborted ? abortedError(signal) : new TimeoutError(`Timed out after ${milliseconds} ms.`);
        resolve(err(error));
        work.abort(error);
      });
      new Promise<AnyResult>((start) => start(run(work.signal))).finally(cancel).then(resolve, reject);
    }),
  );
}
