import type { CompilerError } from "../compiler/program.ts";

/** The first error that one list has and an earlier one lacks. Edits shift errors, so only their codes are compared. */
export function firstAddedError(
  before: readonly CompilerError[],
  after: readonly CompilerError[],
): CompilerError | undefined {
  const known = before.map(({ code }) => code);
  for (const error of after) {
    if (!known.includes(error.code)) return error;
    known.splice(known.indexOf(error.code), 1);
  }
  return undefined;
}
