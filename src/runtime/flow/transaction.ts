import { after, isThenable } from "../awaitable.ts";
import { asFailure } from "../result/failure.ts";
import type { AnyResult, ErrorOf, ResultLike, ValueOf } from "../result/types.ts";
import { type Chainable, chainable } from "./chainable.ts";

/** Wraps the callback of a transaction, so that returning a failure rolls back. */
type RollbackOnErr = <A extends unknown[], R extends ResultLike>(
  work: (...args: A) => R,
) => (...args: A) => R extends AnyResult ? R : Promise<Awaited<R>>;

/**
 * Runs a transaction that rolls back when its callback returns a failure, and gives that failure. On its own, a database
 * library rolls back only on a throw, and commits an `err`. A throw or a rejection, as from a failed commit, stays one.
 * @example
 * await transaction((rollbackOnErr) => db.transaction(rollbackOnErr((tx) => transfer(tx, from, to))));
 */
export function transaction<R extends ResultLike>(
  run: (rollbackOnErr: RollbackOnErr) => R,
): Chainable<R, ValueOf<R>, ErrorOf<R>>;
export function transaction(run: (rollbackOnErr: RollbackOnErr) => ResultLike): ResultLike {
  if (typeof run !== "function") throw new TypeError("transaction takes a function that starts the transaction.");
  // Of the callback's latest run: some libraries run it again after a conflict.
  let rollback: { readonly signal: Error; readonly failure: AnyResult } | undefined;

  function throwOnFailure(returned: unknown): unknown {
    const result = returned as AnyResult | undefined;
    rollback = undefined;
    if (result?.ok === true) return result;
    const failure = asFailure(result!);
    rollback = {
      failure,
      signal: new Error("Rolling back: the callback returned a failure.", { cause: failure.error }),
    };
    throw rollback.signal;
  }

  function rollbackOnErr(work: (...args: unknown[]) => unknown) {
    return function (this: unknown, ...args: unknown[]) {
      return after(work.apply(this, args), throwOnFailure);
    };
  }

  function recover(thrown: unknown): AnyResult {
    // Some libraries wrap what the callback threw.
    if (rollback && [thrown, (thrown as Error | undefined)?.cause].includes(rollback.signal)) return rollback.failure;
    throw thrown;
  }

  // Others roll back, and then resolve as if nothing had been thrown.
  const settle = (result: AnyResult) => rollback?.failure ?? result;

  try {
    const outcome = run(rollbackOnErr as RollbackOnErr);
    return isThenable(outcome) ? chainable(outcome.then(settle, recover)) : settle(outcome);
  } catch (thrown) {
    return recover(thrown);
  }
}
