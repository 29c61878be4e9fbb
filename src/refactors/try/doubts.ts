/** A rule cannot afford to type-check every rewrite, so it checks those that the compiler could see differently. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { libraryFor } from "../../analysis/results/file-library.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, type Node, type Range, type ts } from "../../compiler/syntax.ts";
import { contains, walk } from "../../compiler/tree.ts";
import { writerOf } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { bindingOf, isEvolving, isReference, referencesTo } from "../../syntax/scopes.ts";
import { takesContext } from "./annotation.ts";
import type { TryPlan } from "./plan.ts";

export function mayNotCompile(context: Context, plan: TryPlan): boolean {
  const { statement, guarded, handovers, success } = plan;
  const { file, program } = context;
  if (isJavaScript(file) || !program.options.strictNullChecks || libraryFor(context) !== defaultLibrary) return true;
  if (plan.typing || plan.isUnwrapped || plan.narrowed.length > 0) return true;
  if (commentsIn(file, { start: statement.pos, end: statement.end }).some((each) => isDirective(file, each)))
    return true;
  // What one statement proves, or fails to return, matters to the code after it.
  if (guarded.length > 1 || !is(guarded[0], "ExpressionStatement", "ReturnStatement", "VariableStatement")) return true;
  if (handovers.some(({ value }) => value && takesContext(context, value))) return true;
  if (success.kind === "nothing" && !canCompleteNormally(context, guarded[0])) return true;

  let doubtful = false;
  walk(guarded[0], (node) => {
    const isHandedOver = success.kind === "assign" && success.targets.some((target) => target === node);
    doubtful ||= !isHandedOver && dependsOnFlow(context, node, statement);
    return doubtful || isHandedOver ? "skip" : undefined;
  });
  return doubtful;
}

function dependsOnFlow({ checker }: Context, node: Node, statement: ts.TryStatement): boolean {
  if (is(node, "CallExpression")) return checker.resolvedSignature(node)?.predicate()?.asserts ?? false;
  if (is(node, "ElementAccessExpression")) return true;
  if (is(node, "PropertyAccessExpression")) {
    return writerOf(node) !== undefined || checker.typeAt(node) !== checker.symbolAt(node.name)?.type();
  }
  const binding = is(node, "Identifier") && isReference(node) ? bindingOf(node) : undefined;
  if (!binding || contains(statement, binding.declaration)) return false;
  const isVariable = is(binding.declaration, "VariableDeclaration", "BindingElement", "Parameter");
  const isStable = enclosingFunction(binding.declaration) !== undefined && !referencesTo(binding).some(writerOf);
  if (isEvolving(binding) || (isVariable && referencesTo(binding).some(writerOf))) return true;
  return !isStable && checker.typeAt(node) !== checker.symbolAt(node)?.target().type();
}

function isDirective({ text }: ts.SourceFile, { start, end }: Range): boolean {
  return text.slice(start, end).includes("@ts-");
}
