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
  if (handlerOf(plan).length === 0) return keptValue(plan);
  let fallback: ts.Expression | undefined;
  if (success.kind === "return" && is(only, "ReturnStatement")) fallback = only.expression;
  if (plan.isUnwrapped)
    fallback = is(fallback, "CallExpression") && operations.of(fallback, "ok") ? fallback.arguments[0] : undefined;
  const assignment = success.kind === "assign" ? assignmentIn(only) : undefined;
  if (assignment?.target.getText() === bundle(receiversOf(success))) fallback = assignment.value;
  return fallback && !fallback.getText().includes("\n") && isSafeToReorder(fallback) ? fallback : undefined;
}

/** `try { key = decode(key); } catch {}` leaves the variable as it was, so that is the fallback. */
function keptValue(plan: TryPlan): ts.Expression | undefined {
  const { success, statement, async } = plan;
  const [target, another] = receiversOf(success);
  const caught = statement.catchClause.variableDeclaration?.name;
  if (
    async ||
    success.kind !== "assign" ||
    another ||
    !is(target, "Identifier") ||
    (caught && !is(caught, "Identifier"))
  )
    return undefined;
  const declaration = bindingOf(target)?.declaration;
  const hasValue =
    is(declaration, "Parameter") || (is(declaration, "VariableDeclaration") && declaration.initializer !== undefined);
  return hasValue && declaration.end <= statement.pos ? target : undefined;
}

/** The `return ok();` right after a block that gives nothing, which the wrapper's own success can stand for. */
export function successAfter({ operations, file }: Context, plan: TryPlan): ts.Statement | undefined {
  const { statement, success, guarded, handovers, tail } = plan;
  const siblings: readonly ts.Statement[] = is(statement.parent, "Block") ? statement.parent.statements : [];
  const next = siblings[siblings.indexOf(statement) + 1];
  const value = is(next, "ReturnStatement") ? next.expression : undefined;
  const givesNothing = success.kind === "nothing" && guarded.length > 1 && handovers.length + tail.length === 0;
  if (!next || !givesNothing || statement.finallyBlock || !is(value, "CallExpression") || value.arguments.length > 0)
    return undefined;
  return operations.of(value, "ok") && commentsIn(file, { start: next.pos, end: next.end }).length === 0
    ? next
    : undefined;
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
