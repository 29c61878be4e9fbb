/** Findings in a Vue or Svelte component that come only from what its parser showed the compiler, or kept from it. */
import type { Context } from "../analysis/results/analysis.ts";
import { returnedResult } from "../analysis/results/returns.ts";
import { is, rangeOf } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import type { Finding } from "../engine/run-rule.ts";
import { noFloatingResult } from "../rules/no-floating-result/rule.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { bindingOf } from "../syntax/scopes.ts";
import type { LintedFile } from "./linted-file.ts";
import type { Positions } from "./positions.ts";

export function isArtefact(context: Context, { source, positions }: LintedFile, finding: Finding): boolean {
  return isReadByTemplate(context, source, finding) || inInventedFunction(context, positions, finding);
}

/** Vue's parser shows the compiler no template, so a variable that only the template reads looks unread. */
function isReadByTemplate(context: Context, source: string, finding: Finding): boolean {
  const name = finding.rule === noFloatingResult.name ? nodeAt(context.file, finding) : undefined;
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  if (!binding || enclosingFunction(binding.declaration)) return false;
  const markup = source.replace(/<script\b[^]*?<\/script>|<!--[^]*?-->/g, " ");
  return markup.split(/[^\p{ID_Continue}$]+/u).includes(binding.name);
}

/** Svelte's parser turns `$: x = load()` into a function that returns a Result, which nobody promised. */
function inInventedFunction(context: Context, positions: Positions, finding: Finding): boolean {
  const fn = enclosingFunction(nodeAt(context.file, finding));
  if (!is(fn, "FunctionDeclaration") || !fn.name || positions.rangeOf(rangeOf(fn.name))) return false;
  return returnedResult(context, fn) !== undefined;
}
