import type { AnyError, MapError } from "../result/types.ts";

/** Knows a framework's control flow: returns true for it, as `isRedirect` does, or throws it, as `unstable_rethrow` does. */
export type ControlFlowTest = (thrown: unknown) => boolean | void;

/**
 * Lets a framework's control flow, such as a redirect, fly through a try-wrapper. Everything else goes to `mapError`.
 * @example
 * Result.tryAsync(() => loadPage(id), rethrowing(unstable_rethrow, toError)); // Next.js
 * Result.tryAsync(() => loadPage(id), rethrowing((thrown) => thrown instanceof Response)); // React Router
 */
export function rethrowing<const E extends AnyError = unknown>(
  isControlFlow: ControlFlowTest,
  mapError?: MapError<E>,
): (thrown: unknown) => NoInfer<E>;
export function rethrowing(isControlFlow: ControlFlowTest, mapError?: MapError<unknown>): MapError<unknown> {
  if (typeof isControlFlow !== "function")
    throw new TypeError("rethrowing takes a function that tests what was thrown.");
  return (thrown) => {
    if (isControlFlow(thrown)) throw thrown;
    return mapError ? mapError(thrown) : thrown;
  };
}
