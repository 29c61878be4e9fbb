import type { Awaitable } from "../awaitable.ts";
import { BuiltInError } from "../errors/built-in.ts";
import { checkCallback, checkNumber } from "../limits.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { fromPromise } from "../result/async.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { err, isResult } from "../result/variants.ts";
import { type AbortedBy, abortedError, alarm, checkWork, longestDelay } from "./abort.ts";

export interface RetryOptions<E, Signal = AbortSignal | undefined, Undone = unknown> {
  /** How many tries in all, the first included. Default: 3. */
  readonly attempts?: number | undefined;
  /** Milliseconds before the second try. Default: 100. */
  readonly delay?: number | undefined;
  /** Each wait is this many times the one before. Default: 2. */
  readonly backoff?: number | undefined;
  /** No wait is longer than this many milliseconds. */
  readonly maxDelay?: number | undefined;
  /** The largest share, from 0 to 1, that is taken off each wait at random. Default: 0. */
  readonly jitter?: number | undefined;
  /** Whether an error is worth another try. Default: every error is. */
  readonly when?: ((error: E, attempt: number) => Awaitable<boolean>) | undefined;
  /** Ends a wait at once and starts no more tries. A try that is under way is given the signal, and is awaited. */
  readonly signal?: Signal;
  /** Undoes partial work. Called once, with the last error, when the retry gives up or is aborted after a failure. */
  readonly compensate?: ((error: E) => Undone) | undefined;
}

/** Which try this is, from 1, and the caller's signal, or else one that never aborts. */
export interface Attempt {
  readonly attempt: number;
  readonly signal: AbortSignal;
}

/** An operation failed, and so did undoing it. `errors` holds both, in that order. */
export class CompensationError extends BuiltInError("CompensationError", { severity: "critical" })<{
  errors: readonly [failure: unknown, compensation: unknown];
}> {}

const optionNames = ["attempts", "delay", "backoff", "maxDelay", "jitter", "when", "signal", "compensate"];

type FailedToUndo<Undone> = [ErrorOf<Undone>] extends [never] ? never : CompensationError;

/**
 * Tries again after a failure, waiting longer each time, and gives the first success or the last error. A throw is not
 * retried. Options that make no sense throw at once.
 * @example await retry(() => charge(card), { attempts: 5, when: (error) => error._tag === "TimeoutError" });
 */
export function retry<R extends ResultLike, Signal extends AbortSignal | undefined = undefined, Undone = void>(
  run: (attempt: Attempt) => R,
  options?: RetryOptions<ErrorOf<R>, Signal, Undone>,
): ResultAsync<ValueOf<R>, ErrorOf<R> | AbortedBy<Signal> | FailedToUndo<Undone>>;
export function retry(
  run: (attempt: Attempt) => ResultLike,
  options: RetryOptions<unknown> = {},
): ResultAsync<unknown, unknown> {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown) throw new TypeError(`retry has no option ${unknown}. It has ${optionNames.join(", ")}.`);
  const { attempts = 3, when, compensate } = options;
  checkNumber("attempts", attempts, { min: 1, whole: true });
  checkCallback("when", when);
  checkCallback("compensate", compensate);
  checkWork("retry", run, options.signal);
  const signal = options.signal ?? new AbortController().signal;
  const nextDelay = schedule(options);

  async function loop(): Promise<AnyResult> {
    if (signal.aborted) return err(abortedError(signal));
    for (let attempt = 1; ; attempt++) {
      const result = await run({ attempt, signal });
      if (result.ok) return result;
      const { error } = result;
      const again = attempt < attempts && !signal.aborted && (!when || (await when(error, attempt)));
      if (again) await new Promise<void>((resolve) => alarm(nextDelay(), signal, resolve));
      if (signal.aborted) return giveUp(abortedError(signal, error), () => compensate?.(error));
      if (!again) return giveUp(error, () => compensate?.(error));
    }
  }

  return fromPromise(loop());
}

function schedule({ delay = 100, backoff = 2, maxDelay = longestDelay, jitter = 0 }: RetryOptions<unknown>) {
  checkNumber("delay", delay, { min: 0, max: longestDelay });
  checkNumber("backoff", backoff, { min: 1 });
  checkNumber("maxDelay", maxDelay, { min: 0, max: longestDelay });
  checkNumber("jitter", jitter, { min: 0, max: 1 });
  let upcoming = delay;
  return () => {
    const wait = Math.min(upcoming, maxDelay);
    upcoming = wait * backoff;
    return wait * (1 - jitter * Math.random());
  };
}

async function giveUp(failure: unknown, compensate: () => unknown): Promise<AnyResult> {
  const both = (second: unknown) =>
    new CompensationError("The operation failed, and so did undoing it.", { errors: [failure, second] });
  let undone: unknown;
  try {
    undone = await compensate();
  } catch (thrown) {
    // A throw stays a throw, but must not hide the failure that led here.
    throw both(thrown);
  }
  return err(isResult(undone) && !undone.ok ? both(undone.error) : failure);
}
