/**
 * Thrown by `unwrap`, `expect` and `unwrapErr` on the wrong side. Its `cause` is what was there instead.
 * @example Result.try(() => err("late").unwrap(), catching(UnwrapError, ({ cause }) => cause)); // err("late")
 */
export class UnwrapError extends Error {
  override readonly name = "UnwrapError";

  /** Also accepts one thrown by another copy of the package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === UnwrapError
      ? value instanceof Error && value.name === "UnwrapError"
      : super[Symbol.hasInstance](value);
  }
}
