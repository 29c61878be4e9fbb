import { UnexpectedError } from "../errors/ready-made.ts";
import type { ResultAsync } from "../result/async-index.ts";
import { fromPromise } from "../result/async.ts";
import { asFailure } from "../result/failure.ts";
import type { ResultLike } from "../result/types.ts";
import { err, ok } from "../result/variants.ts";

/** Work that nobody awaits. Made by {@link backgroundGroup}. */
export interface BackgroundGroup {
  /** Takes over a Result. Its failure goes to `onError`; so does a rejection, as an `UnexpectedError`. */
  add(work: ResultLike): void;
  /** How much work is under way. */
  readonly size: number;
  /** Waits until no work is left, including work added meanwhile. */
  drain(): ResultAsync<void, never>;
}

/**
 * Takes Results that nobody awaits, reports their failures, and lets a shutdown wait for them.
 * @example
 * const jobs = backgroundGroup({ onError: console.error });
 * jobs.add(sendReceipt(order));
 * await jobs.drain();
 */
export function backgroundGroup({ onError }: { readonly onError: (error: unknown) => unknown }): BackgroundGroup {
  if (typeof onError !== "function") throw new TypeError("A background group needs an onError function.");
  const waiting: (() => void)[] = [];
  let size = 0;

  async function watch(work: ResultLike): Promise<void> {
    size++;
    try {
      const result = await Promise.resolve(work)
        .then((settled) => (settled.ok ? settled : asFailure(settled)))
        .catch((cause: unknown) => err(new UnexpectedError("Background work threw.", { cause })));
      if (!result.ok) await onError(result.error);
    } finally {
      if (--size === 0) for (const wake of waiting.splice(0)) wake();
    }
  }

  return {
    // A throw from onError has nowhere left to go, and so is an unhandled rejection.
    add: (work) => void watch(work),
    get size() {
      return size;
    },
    drain: () => fromPromise(new Promise<void>((wake) => (size === 0 ? wake() : waiting.push(wake))).then(() => ok())),
  };
}
