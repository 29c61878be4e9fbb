/**
 * Thrown by `unwrap`, `expect` and `unwrapErr` on the wrong side. Its `cause` is what was there instead.
 * @example Result.try(() => err("late").unwrap(), catching(UnwrapError, ({ cause }) => cause)); // err("late")
 */
export class UnwrapError extends Error {
  override readonly name = "UnwrapError";
}
