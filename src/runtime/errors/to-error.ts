import { isError } from "./stored.ts";

/**
 * An Error as it is, and anything else as the `cause` of a new one. Pass it wherever a `mapError` is taken.
 * @example Result.try(() => JSON.parse(text), toError); // Result<any, Error>
 */
export function toError(cause: unknown): Error {
  return isError(cause) ? cause : new Error(messageOf(cause), { cause });
}

function messageOf(cause: unknown): string {
  try {
    const message = (cause as Partial<Error> | undefined)?.message;
    return typeof message === "string" ? message : String(cause);
  } catch {
    // An object without a prototype cannot be made text.
    return "Something that is not an Error was thrown.";
  }
}
