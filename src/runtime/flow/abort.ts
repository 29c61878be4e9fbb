import { BuiltInError } from "../errors/built-in.ts";

/** The caller's signal was aborted. The `cause` is the signal's reason. */
export class AbortedError extends BuiltInError("AbortedError", { category: "unavailable" })<{
  /** The error of the last attempt, if one had failed. */
  lastError?: unknown;
}> {}

/** `AbortedError`, if a signal may have been given. */
export type AbortedBy<Signal> = Signal extends AbortSignal ? AbortedError : never;

export const abortedError = (signal: AbortSignal, lastError?: unknown): AbortedError =>
  new AbortedError("The operation was aborted.", { cause: signal.reason, lastError });

/** Refuses work that has already started, and what is not a signal, such as its controller. */
export function checkWork(caller: string, run: unknown, signal: AbortSignal | undefined): void {
  if (typeof run !== "function") throw new TypeError(`${caller} takes a function that starts the work.`);
  if (signal && typeof signal.aborted !== "boolean") throw new TypeError("signal must be an AbortSignal.");
}

/** Timers fire at once when given more than this. */
export const longestDelay = 2_147_483_647;

/** Calls back once, after a delay or on abort. Returns a way to cancel. Each ending frees the timer and the listener. */
export function alarm(milliseconds: number, signal: AbortSignal | undefined, ring: () => void): () => void {
  const cancel = () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", fire);
  };
  const fire = () => {
    cancel();
    ring();
  };
  const timer = setTimeout(fire, milliseconds);
  if (signal?.aborted) fire();
  else signal?.addEventListener("abort", fire);
  return cancel;
}
