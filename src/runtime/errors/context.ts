import { BuiltInError } from "./built-in.ts";

/** Says what was being done when its `cause` happened. Made by {@link context}. */
export class ContextError<E = unknown> extends BuiltInError("ContextError")<{ cause: unknown }> {
  declare readonly cause: E;

  constructor(message: string, options: { readonly cause: E }) {
    super(message, options);
  }
}

/**
 * For `mapErr`: wraps an error in one that says what was being done. `formatError` prints the chain.
 * @example readSettings(path).mapErr(context("starting the server"));
 */
export function context(message: string): <E>(cause: E) => ContextError<E> {
  return (cause) => new ContextError(message, { cause });
}
