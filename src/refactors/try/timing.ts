/**
 * After an async wrapper, the code goes on a few microtasks later than it did. Whoever else waits for the same promise
 * then runs first, and sees the state from before.
 *
 *     try { await this.work; } catch { this.state = "cancelled"; }
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains } from "../../compiler/tree.ts";
import { invoked } from "../../syntax/calls.ts";
import { inner, memberAccess, writerOf } from "../../syntax/expressions.ts";
import { enclosingFunction, someOwnNode, walkOwnCode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { bindingOf, isReference, referencesTo } from "../../syntax/scopes.ts";

export function showsLateness(context: Context, statement: ts.TryStatement): boolean {
  const awaited: ts.Expression[] = [];
  walkOwnCode(statement.tryBlock, (node) => {
    if (is(node, "AwaitExpression") || (is(node, "ForOfStatement") && node.awaitModifier))
      awaited.push(inner(node.expression));
  });
  const origins = awaited.map((promise) => originOf(context, promise));
  if (origins.every((origin) => origin === "outside")) return false;

  const fn = enclosingFunction(statement);
  const code = fn?.body ?? context.file;
  const loop = ancestor(statement, (node) => node === code || isLoop(node));
  const from =
    loop === code
      ? Math.min(
          statement.catchClause?.pos ?? statement.end,
          statement.tryBlock.statements.at(-1)?.pos ?? statement.end,
        )
      : (loop?.pos ?? 0);
  const isLate = (node: Node): boolean => node.pos >= from && !awaited.some((each) => contains(each, node));
  const isHeld = origins.includes("held");
  return someOwnNode(
    code,
    (node) => isLate(node) && (changesSharedState(node) || (isHeld && is(node, "CallExpression"))),
  );
}

/** A promise of a dependency's I/O is new, and nothing is ordered against it. One that a variable holds may have others waiting. */
function originOf(context: Context, promise: ts.Expression): "outside" | "call" | "held" {
  if (!is(promise, "CallExpression", "NewExpression")) return "held";
  const callee = invoked(promise);
  const { builtIn, external } = calleeOf(context, callee);
  if (!builtIn?.startsWith("Promise")) return builtIn !== undefined || external ? "outside" : "call";
  const receiver = memberAccess(callee)?.object;
  return receiver && /\.(then|catch|finally)$/.test(builtIn) ? originOf(context, inner(receiver)) : "call";
}

/** An assignment to a property or to a variable that other functions use, or a call of the object's own method. */
function changesSharedState(node: Node): boolean {
  if (is(node, "CallExpression")) return is(memberAccess(invoked(node))?.object, "ThisKeyword");
  if (is(node, "PropertyAccessExpression", "ElementAccessExpression")) return writerOf(node) !== undefined;
  if (!is(node, "Identifier") || !isReference(node) || !writerOf(node)) return false;
  const binding = bindingOf(node);
  const own = enclosingFunction(node);
  return !binding || [binding.declaration, ...referencesTo(binding)].some((use) => enclosingFunction(use) !== own);
}
