/** Try statements that say no more than "or else this value", which one expression can say. */
import type { Context } from "../../analysis/results/analysis.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, operatorOf, rangeOf, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { cannotThrow } from "../../syntax/cannot-throw.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { handlerOf } from "./failure.ts";
import { assignmentIn } from "./locals.ts";
import type { TryPlan } from "./plan.ts";
import { bundle, receiversOf } from "./split.ts";

/** `catch { return fallback; }`, or `catch { x = fallback; }` after an assignment to `x`. */
export function fallbackOf({ operations }: Context, plan: TryPlan): ts.Expression | undefined {
  const { success, tail, boxed } = plan;
  const only = soleCatchStatement(plan);
  if (boxed || tail.length > 0) return undefined;
  let fallback: ts.Expression | undefined;
  if (success.kind === "return" && is(only, "ReturnStatement")) fallback = only.expression;
  if (plan.isUnwrapped)
    fallback = is(fallback, "CallExpression") && operations.of(fallback, "ok") ? fallback.arguments[0] : undefined;
  const assignment = success.kind === "assign" ? assignmentIn(only) : undefined;
  if (assignment?.target.getText() === bundle(receiversOf(success))) fallback = assignment.value;
  return fallback && !fallback.getText().includes("\n") && isSafeToReorder(fallback) ? fallback : undefined;
}

/** `try { …; return true; } catch { return false; }` */
export function onlyTestsSuccess(plan: TryPlan): boolean {
  const [last, another] = plan.tail;
  const only = soleCatchStatement(plan);
  if (plan.success.kind !== "nothing" || another || !is(last, "ReturnStatement") || !is(only, "ReturnStatement"))
    return false;
  const comments = commentsIn(last.getSourceFile(), { start: last.pos, end: plan.statement.tryBlock.end });
  return comments.length === 0 && is(last.expression, "TrueKeyword") && is(only.expression, "FalseKeyword");
}

function soleCatchStatement(plan: TryPlan): ts.Statement | undefined {
  const { catchClause } = plan.statement;
  const [only, another] = handlerOf(plan);
  const name = catchClause.variableDeclaration?.name;
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  const ignoresError =
    !name || (binding !== undefined && !referencesTo(binding).some((use) => only && contains(only, use)));
  const isCommented = commentsIn(catchClause.getSourceFile(), rangeOf(catchClause)).length > 0;
  return another || !ignoresError || isCommented ? undefined : only;
}

/** The fallback will be evaluated on success too, so it must do nothing. */
export function isSafeToReorder(fallback: ts.Expression): boolean {
  const assigns = someNode(fallback, (node) => is(node, "BinaryExpression") && operatorOf(node) === "=");
  return !assigns && cannotThrow(fallback);
}
