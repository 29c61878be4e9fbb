/** `--fix`: applies the fixes that keep behaviour, and writes a file only if it compiles as well as it did. */
import type { Program } from "../../compiler/program.ts";
import { SetupError } from "../../compiler/setup-error.ts";
import type { Range } from "../../compiler/syntax.ts";
import { firstAddedError } from "../../edits/added-errors.ts";
import { applyEdits, type Edit } from "../../edits/edit.ts";
import type { Finding } from "../../engine/run-rule.ts";
import { reencode, replaceFile } from "../../engine/source-text.ts";

export interface Fixable extends Pick<Finding, "start" | "end"> {
  readonly edits: readonly Edit[];
}

export interface Fixed {
  /** The text that is now on disk, and the number of fixes in it, for each file that changed. */
  readonly written: ReadonlyMap<string, { readonly text: string; readonly count: number }>;
  readonly notices: readonly string[];
}

/** One fix can uncover the next. The limit ends two that undo each other. */
const mostPasses = 10;

export function fixFiles(
  program: Program,
  paths: readonly string[],
  fixablesIn: (program: Program, path: string) => readonly Fixable[],
): Fixed {
  const changed = new Map<string, { text: string; count: number }>();
  let current = program;
  try {
    for (let pass = 0, pending = paths; pass < mostPasses && pending.length > 0; pass++) {
      pending = pending.filter((path) => {
        const chosen = compatible(fixablesIn(current, path));
        if (chosen.length === 0) return false;
        const text = applyEdits(
          current.file(path)?.text ?? "",
          chosen.flatMap(({ edits }) => edits),
        );
        changed.set(path, { text, count: (changed.get(path)?.count ?? 0) + chosen.length });
        return true;
      });
      if (pending.length === 0) break;
      if (current !== program) current.dispose();
      current = withChanges(program, changed);
    }
    const notices = [...changed].flatMap(([path, { text }]) => {
      const refusal = newError(program, current, path) ?? write(path, program.file(path)?.text ?? "", text);
      if (refusal) changed.delete(path);
      return refusal ?? [];
    });
    return { written: changed, notices };
  } finally {
    if (current !== program) current.dispose();
  }
}

export function withChanges(program: Program, changes: Fixed["written"]): Program {
  return program.withTexts(new Map([...changes].map(([path, { text }]) => [path, text])));
}

/** Those whose code and edits touch no earlier one's. The others wait for the next pass. */
function compatible(fixables: readonly Fixable[]): Fixable[] {
  const taken: Range[] = [];
  return fixables.filter((fixable) => {
    const ranges = [fixable, ...fixable.edits];
    if (ranges.some((one) => taken.some((other) => one.start <= other.end && other.start <= one.end))) return false;
    taken.push(...ranges);
    return true;
  });
}

function newError(before: Program, after: Program, path: string): string | undefined {
  const added = firstAddedError(before.errors([path]), after.errors([path]));
  return added && `${path} was left alone, since its fixes would not compile: ${added.message}`;
}

/** Returns the reason where the file could not be written. */
function write(path: string, before: string, after: string): string | undefined {
  try {
    replaceFile(path, reencode(path, before, after));
    return undefined;
  } catch (error) {
    if (error instanceof SetupError) return error.message;
    throw error;
  }
}
