import type { AnyError, MapError } from "../result/types.ts";

/**
 * Lets a framework's control flow, such as a redirect, fly through a try-wrapper. `isControlFlow` returns true for
 * it, or throws it. Everything else goes to `mapError`.
 * @example
 * Result.tryAsync(() => loadPage(id), rethrowing(unstable_rethrow, toError)); // Next.js
 * Result.tryAsync(() => loadPage(id), rethrowing((thrown) => thrown instanceof Response)); // React Router
 */
export function rethrowing<const E extends AnyError = unknown>(
  isControlFlow: (thrown: unknown) => boolean | void,
  mapError?: MapError<E>,
): (thrown: unknown) => NoInfer<E>;
export function rethrowing(
  isControlFlow: (thrown: unknown) => boolean | void,
  mapError?: MapError<unknown>,
): MapError<unknown> {
  if (typeof isControlFlow !== "function")
    throw new TypeError("rethrowing takes a function that tests what was thrown.");
  return (thrown) => {
    if (isControlFlow(thrown)) throw thrown;
    return mapError ? mapError(thrown) : thrown;
  };
}
