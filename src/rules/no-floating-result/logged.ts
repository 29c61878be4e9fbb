/**
 * A failure that its own function has logged is not lost, if whoever drops it reports no outcome of its own.
 *
 *     function sync() { … if (failed) { logger.error(cause); return err(cause); } … }
 *     setInterval(() => { sync(); }, 1000);
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { plainFlags } from "../../analysis/results/in-house.ts";
import { failuresReturnedBy, functionsRunBy } from "../../analysis/throws/returned-failures.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { calledName, invoked, promiseFunction } from "../../syntax/calls.ts";
import { lastName, memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, isInline } from "../../syntax/functions.ts";
import { pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { valueOf } from "../../syntax/scopes.ts";

const deepest = 2;

export function isLoggedAlready(analysis: Analysis, dropped: ts.Expression): boolean {
  const callees = makersOf(analysis, dropped);
  if (!allLog(analysis, callees, 0)) return false;
  const fn = enclosingFunction(dropped);
  // A callback of the same function has had its look at the failure.
  const isSettled = (callee: FunctionNode): boolean =>
    (isInline(callee) && is(callee.parent, "CallExpression") && enclosingFunction(callee) === fn) ||
    failuresReturnedBy(analysis, callee).length === 0;
  if (callees.every(isSettled)) return true;
  return fn !== undefined && (!is(fn.body, "Block") || isFollowedByThrow(dropped) || !reportsOutcome(analysis, fn));
}

/** The functions that a call may run, or the callback of `Promise.all(items.map(…))`. */
function makersOf(analysis: Analysis, call: ts.Expression): readonly FunctionNode[] {
  const [given] = is(call, "CallExpression") && promiseFunction(call) ? call.arguments : [];
  const list = given && valueOf(given);
  const [callback] = is(list, "CallExpression") && calledName(list) === "map" ? list.arguments : [];
  return isInline(callback) ? [callback] : functionsRunBy(analysis, call);
}

function isFollowedByThrow(dropped: ts.Expression): boolean {
  const block = pathUpFrom(dropped).find((node) => is(node, "Block"));
  return is(block?.statements.at(-1), "ThrowStatement");
}

/** Beside an implementation that logs, there may be one that cannot fail, such as a store in memory. */
function allLog(analysis: Analysis, functions: readonly FunctionNode[], depth: number): boolean {
  const silent = functions.filter((fn) => !logsEveryFailure(analysis, fn, depth));
  return silent.length < functions.length && silent.every((fn) => failuresReturnedBy(analysis, fn).length === 0);
}

/** It returns a Result, or a boolean, and so would go on to report a success. */
function reportsOutcome(analysis: Analysis, fn: FunctionNode): boolean {
  const outcome = analysis.checker.signatureOf(fn)?.returnType().awaited();
  const hasFlag = (type: Type): boolean => type.is("BooleanLike") || plainFlags.some((name) => type.property(name));
  return !outcome || analysis.containers.of(outcome) !== undefined || outcome.members().some(hasFlag);
}

/** One that neither fails nor logs may be a stub, whose type says what it will become. */
function logsEveryFailure(analysis: Analysis, fn: FunctionNode, depth: number): boolean {
  const failures = failuresReturnedBy(analysis, fn);
  if (failures.length === 0) return someNode(fn, isLogging);
  // Where some come from a catch clause, the others only refuse an argument.
  const caught = failures.filter((failure) => pathUpFrom(failure).some((node) => is(node, "CatchClause")));
  return (caught.length > 0 ? caught : failures).every((failure) => {
    if (isLoggedBefore(failure)) return true;
    return depth < deepest && allLog(analysis, functionsRunBy(analysis, failure), depth + 1);
  });
}

/** In the branch that returns it, or in an earlier statement about the variable that holds it. */
function isLoggedBefore(failure: ts.Expression): boolean {
  const statement = pathUpFrom(failure).find((node) => is(node, "ReturnStatement"));
  if (!statement) return false;
  const isBranch = !is(statement.parent, "Block") || enclosingFunction(statement)?.body !== statement.parent;
  const namesIt = (node: Node): boolean => is(node, "Identifier") && sameReference(node, failure);
  return statementsBefore(statement).some((each) =>
    isBranch && is(each, "ExpressionStatement")
      ? someNode(each, isLogging)
      : is(failure, "Identifier") && someNode(each, namesIt) && someNode(each, isLogging),
  );
}

/** The levels for a failure that `console` and the logging packages share, and what error trackers call theirs. */
const levels = /^(warn(ing)?|error|fatal|captureException)$/;

function isLogging(node: Node): boolean {
  if (!is(node, "CallExpression") || !is(node.parent, "ExpressionStatement", "ArrowFunction")) return false;
  return memberAccess(invoked(node)) !== undefined && levels.test(lastName(invoked(node)) ?? "");
}
