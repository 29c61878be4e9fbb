/** Whether the callers of a function that returns a Result would notice an error that it used to throw. */
import type { Context } from "../../analysis/analysis.ts";
import { isPromise } from "../../analysis/containers.ts";
import { outer } from "../../analysis/expressions.ts";
import { enclosingFunction, isInline } from "../../analysis/functions.ts";
import { catchers, combinators } from "../../analysis/libraries/library.ts";
import { operationTaking } from "../../analysis/returns.ts";
import { usesOf } from "../../analysis/scopes.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { Skip } from "../skip.ts";
import { callsOf } from "./callers.ts";
import { memberObstacle } from "./members.ts";
import { type NamedFunction, namedFunctionAt, tryAround } from "./named.ts";

export function mayReturnMore(context: Context, caller: NamedFunction): boolean {
  const { parent: owner } = caller.holder;
  // These may be called through another type, where we cannot see it.
  if (is(owner, "ObjectLiteralExpression")) return false;
  if (is(owner, "ClassDeclaration", "ClassExpression") && memberObstacle(context, caller, owner)) return false;
  const calls = callsOf(context, caller);
  return !(calls instanceof Skip) && calls.every((call) => !isCaughtAround(context, call) && isLookedAt(context, call));
}

function isCaughtAround(context: Context, call: Node): boolean {
  const isCatching = (node: Node): boolean =>
    isInline(node) && operationTaking(context, node, ...catchers) !== undefined;
  return tryAround(call) !== undefined || ancestor(call, isCatching) !== undefined;
}

/** Only the plain ways count. A promise that is kept or chained may be caught anywhere. */
function isLookedAt(context: Context, call: ts.CallExpression): boolean {
  let use = outer(call);
  if (is(use.parent, "AwaitExpression")) use = outer(use.parent);
  const { parent } = use;
  if (is(parent, "ReturnStatement", "ArrowFunction")) return namedFunctionAt(enclosingFunction(use)) !== undefined;
  if (is(parent, "YieldExpression")) return parent.asteriskToken !== undefined;
  if (context.checker.typeAt(use).members().some(isPromise)) return false;
  if (is(parent, "VariableDeclaration")) return !is(parent.name, "Identifier") || usesOf(parent.name).length > 0;
  if (!is(parent, "PropertyAccessExpression")) return is(parent, "CallExpression", "NewExpression");
  const step = context.operations.of(parent.parent, ...combinators);
  return step
    ? step.role === "tapErr" || isLookedAt(context, step.call as ts.CallExpression)
    : parent.name.text !== "then";
}
