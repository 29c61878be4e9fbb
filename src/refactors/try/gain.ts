/** Whether a converted try statement would give its error a type, or else be shorter and no harder to read. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, type Node, rangeOf } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { indentationAt } from "../../edits/style.ts";
import { someOwnNode } from "../../syntax/functions.ts";
import { Arms } from "./arms.ts";
import { layoutOf, soleExpression } from "./callback.ts";
import { moveDeclarations } from "./declaration.ts";
import { handlerOf, isInlinable, reliesOnAny } from "./failure.ts";
import type { TryPlan } from "./plan.ts";
import { fallbackOf, onlyTestsSuccess, successAfter } from "./shorthand.ts";

/** What stands around the value in its line, which a formatter would otherwise break. */
const guardedLength = "const someResult = Result.try(() => );".length;

export function gains(context: Context, plan: TryPlan): boolean {
  const { statement, typing } = plan;
  if (statement.finallyBlock) return false;
  const handler = handlerOf(plan);
  // The failure would be a Result for one line, and then an exception again.
  if (handler.some((each) => someOwnNode(each, (node) => is(node, "ThrowStatement")))) return false;
  const value = soleExpression(context, plan);
  // The clause returns a typed error as it is, so the callback must be short, or be one call whose Result is returned.
  if (typing?.kind === "mapper") {
    const isReturned = plan.success.kind === "return" || successAfter(context, plan) !== undefined;
    const isShort = !plan.guarded.some((each) => each.getText().includes("\n"));
    return value ? isReturned || isShort : isReturned && isShort;
  }
  if (!is(statement.parent, "Block", "SourceFile", "ModuleBlock")) return false;
  const arms = new Arms(context, statement.catchClause);
  if (typing) {
    if (!value || [...arms.picks.values()].some(({ name }) => name === "Promise")) return false;
    const staysAsync = someNode(value, (node) => is(node, "AwaitExpression") && node !== value);
    if (staysAsync && value.getText().includes("\n")) return false;
    return plan.success.kind === "return" || fallbackOf(context, plan) !== undefined || isGuard(context, plan);
  }

  if (!value || value.getText().includes("\n")) return false;
  const isCommented = commentsIn(context.file, rangeOf(statement.catchClause)).length > 0;
  // A comment on an ignored failure has no place left to stand.
  const fallback = fallbackOf(context, plan);
  // `text = Result.try(() => decode(text)).unwrapOr(text)` reads well only where the call takes the old value too.
  const isKept = (node: Node): boolean => is(node, "Identifier") && node.text === fallback?.getText();
  if (fallback && handler.length === 0 && !someNode(value, isKept)) return false;
  if (fallback ?? onlyTestsSuccess(plan)) return !isCommented;
  const length = indentationAt(context.file, statement.getStart()).length + value.getText().length + guardedLength;
  if (length > layoutOf(context.file).width) return false;
  return plan.narrowed.length === 0 && handler.length > 0 && readsErrorInPlace(context, arms) && isGuard(context, plan);
}

/** There is no need for `const error = result.error`. */
function readsErrorInPlace(context: Context, { isPlain, uses, clause }: Arms): boolean {
  return isPlain && uses.length <= 1 && uses.every((use) => isInlinable(use, clause) && !reliesOnAny(context, use));
}

/** One `if` without an `else`, after which a variable that was declared early becomes a constant. */
function isGuard(context: Context, plan: TryPlan): boolean {
  const { success, tail } = plan;
  if (success.kind === "nothing" && tail.length === 0) return true;
  const leaves = handlerOf(plan).some((each) => !canCompleteNormally(context, each));
  return leaves && (success.kind === "declare" || (success.kind === "assign" && !!moveDeclarations(plan, false)));
}
