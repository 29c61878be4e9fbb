import type { CompilerError } from "../compiler/program.ts";

/** The first error that one list has and an earlier one lacks. Edits shift errors, so only their codes are compared. */
export function firstAddedError(
  before: readonly CompilerError[],
  after: readonly CompilerError[],
): CompilerError | undefined {
  const known = before.map(({ code }) => plainCode(code));
  for (const error of after) {
    const index = known.indexOf(plainCode(error.code));
    if (index < 0) return error;
    known.splice(index, 1);
  }
  return undefined;
}

/** An unknown name or namespace, with "Did you mean" and without. A checker adds that to its first ten only. */
const withoutHint = new Map([
  [2552, 2304],
  [2833, 2503],
]);

/** The code that an error has whichever files were checked before it. */
export function plainCode(code: number): number {
  return withoutHint.get(code) ?? code;
}
