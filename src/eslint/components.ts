/** Findings in a Vue or Svelte component that come only from what its parser showed the compiler, or kept from it. */
import { enclosingFunction } from "../analysis/functions.ts";
import { returnedResult } from "../analysis/returns.ts";
import { is, rangeOf } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import type { Finding } from "../engine/run-rule.ts";
import type { LintedFile } from "./linted-file.ts";

export function isArtefact(linted: LintedFile, finding: Finding): boolean {
  return inInventedFunction(linted, finding);
}

/** Svelte's parser turns `$: x = load()` into a function that returns a Result, which nobody promised. */
function inInventedFunction({ context, positions }: LintedFile, finding: Finding): boolean {
  const fn = enclosingFunction(nodeAt(context.file, finding));
  if (!is(fn, "FunctionDeclaration") || !fn.name || positions.rangeOf(rangeOf(fn.name))) return false;
  return returnedResult(context, fn) !== undefined;
}
