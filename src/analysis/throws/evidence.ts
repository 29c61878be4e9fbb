/** What shows that a plain `Error` is an expected failure, and no defect. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, someNode } from "../../compiler/tree.ts";
import { calledName, invoked, isInvocation } from "../../syntax/calls.ts";
import { inner, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, holderOf, isInline, runsApart } from "../../syntax/functions.ts";
import { branchTaken, conditionsAt, pathUpFrom } from "../../syntax/known-conditions.ts";
import { bindingOf, isReference, rootDeclaration } from "../../syntax/scopes.ts";
import { usesOfFunction } from "../project/callers.ts";
import type { Analysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import { catchers } from "../results/libraries/library.ts";
import { errorsPassedTo } from "../results/returns.ts";
import { isCaught, settlementsOf } from "./exits.ts";
import { documentedOn } from "./foreign/declared.ts";

/** The throw stands in for another failure, or judges an answer from outside: `if (!response.ok) throw …`. */
export function followsFailure(analysis: Analysis, raise: Node): boolean {
  return handlesFailure(analysis, raise) || failedResultAt(analysis, raise) !== undefined || judgesAnswer(raise);
}

function handlesFailure(analysis: Analysis, raise: Node): boolean {
  const around = ancestor(raise, (node) => runsApart(node) || is(node, "CatchClause"));
  if (!isInline(around)) return is(around, "CatchClause");
  const call = outer(around).parent;
  if (is(call, "CallExpression") && calledName(call) === "catch") return true;
  return errorsPassedTo(analysis, around, "mapErr", "orElse", "tapErr", "match") !== undefined;
}

/** The Result that the nearest test before a throw has shown to be a failure. */
export function failedResultAt(analysis: Analysis, raise: Node): ts.Expression | undefined {
  const [nearest] = conditionsAt(raise);
  return nearest && provenBy(analysis, nearest.test, nearest.outcome).find(({ side }) => side === "err")?.subject;
}

function judgesAnswer(raise: Node): boolean {
  const test = pathUpFrom(raise).flatMap((node) => branchTaken(node) ?? [])[0]?.test ?? conditionsAt(raise)[0]?.test;
  return test !== undefined && someNode(test, isAwaitedValue);
}

function isAwaitedValue(node: Node): boolean {
  const declaration = is(node, "Identifier") && isReference(node) ? bindingOf(node)?.declaration : undefined;
  const variable = declaration && rootDeclaration(declaration);
  const value = is(variable, "VariableDeclaration") && variable.initializer ? inner(variable.initializer) : node;
  return is(value, "AwaitExpression");
}

/** A function says that it throws, or some caller goes out of its way to catch what it throws. */
export function isKnownToThrow(analysis: Analysis, fn: FunctionNode): boolean {
  if (documentedOn(holderOf(fn)).length > 0) return true;
  return usesOfFunction(analysis, fn, (use) => isSingledOut(analysis, use)).length > 0;
}

function isSingledOut({ operations }: Analysis, use: ts.Expression): boolean {
  const isWrapped = (argument: ts.Expression): boolean =>
    operations.of(outer(argument).parent, ...catchers) !== undefined;
  const call = outer(use).parent;
  if (!isInvocation(call) || invoked(call) !== use) return isWrapped(use);
  const settlements = settlementsOf(call);
  if (settlements.some(({ kind, at }) => kind === "handled" || (kind === "passed" && isWrapped(at)))) return true;
  if (isCaught(call)) return isShort(ancestor(call, (node) => is(node.parent, "TryStatement")));
  const callback = enclosingFunction(call);
  return isInline(callback) && isShort(callback.body) && isWrapped(callback);
}

const mostStatements = 3;

/** A catch-all around a long block is there for what nobody expects, and says nothing of one call in it. */
function isShort(code: Node | undefined): boolean {
  if (!is(code, "Block")) return code !== undefined;
  const { statements } = code;
  return (
    statements.length <= mostStatements &&
    statements.every((each) => is(each, "ExpressionStatement", "VariableStatement", "ReturnStatement"))
  );
}
