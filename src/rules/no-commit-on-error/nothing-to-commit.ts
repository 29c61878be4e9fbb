/**
 * An error that is returned before the first write, or after a rollback by hand, commits nothing.
 *
 *     const [order] = await tx.select().from(orders);
 *     if (!order) return err("missing");
 *     await tx.update(orders).set({ paid: true });
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { calledName } from "../../syntax/calls.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { type FunctionNode, someOwnNode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { usesOf } from "../../syntax/scopes.ts";

/** What the libraries call the methods that only read. */
const reads =
  /^(select(From|Distinct)?|find(First|Many|Unique|One)?(By|OrThrow|OrFail)?|count(By)?|exists(By)?|aggregate)$/;

export function leavesNothingToCommit(analysis: Analysis, fn: FunctionNode, failure: ts.Expression): boolean {
  return followsRollback(failure) || precedesEveryWrite(analysis, fn, failure);
}

function followsRollback(failure: ts.Expression): boolean {
  return pathUpFrom(failure)
    .flatMap(statementsBefore)
    .some((statement) => {
      const value = is(statement, "ExpressionStatement") ? inner(statement.expression) : undefined;
      return value && calledName(is(value, "AwaitExpression") ? value.expression : value) === "rollback";
    });
}

function precedesEveryWrite(analysis: Analysis, fn: FunctionNode, failure: ts.Expression): boolean {
  // In a loop, what comes later in the text may have run already.
  const { end } = pathUpFrom(failure).findLast(isLoop) ?? failure;
  const handles = usesOf(fn.parameters[0]?.name);
  const earlier = handles.filter((use) => use.pos < end);
  // Without a later use of the handle, the writes go through something that we do not see.
  if (earlier.length === handles.length || !earlier.every(onlyReads)) return false;
  const waitsForOther = (node: Node): boolean =>
    is(node, "AwaitExpression") && node.pos < end && !earlier.some((use) => contains(node, use));
  return !someOwnNode(fn.body ?? fn, waitsForOther) && !analysis.checker.typeAt(failure).isThenable();
}

/** `tx.select()` and `tx.order.findFirst()`, but not `reserve(tx)`. */
function onlyReads(handle: ts.Expression): boolean {
  let member = handle;
  while (memberAccess(member.parent as ts.Expression)?.object === member) member = member.parent as ts.Expression;
  const call = member.parent;
  return (
    is(call, "CallExpression") && call.expression === member && member !== handle && reads.test(calledName(call) ?? "")
  );
}
