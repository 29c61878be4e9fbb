/**
 * A failure that its own function has logged is not lost.
 *
 *     function sync() { … if (failed) { logger.error(cause); return err(cause); } … }
 *     setInterval(() => { sync(); }, 1000);
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { failuresReturnedBy, functionsRunBy } from "../../analysis/throws/returned-failures.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { calledName, invoked, promiseFunction } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, isInline } from "../../syntax/functions.ts";
import { pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { logsFailure } from "../../syntax/logging.ts";
import { sameReference } from "../../syntax/references.ts";
import { valueOf } from "../../syntax/scopes.ts";

const deepest = 2;

export function isLoggedAlready(analysis: Analysis, dropped: ts.Expression): boolean {
  const makers = makersOf(analysis, dropped);
  if (!allLog(analysis, makers, "caught")) return false;
  return allLog(analysis, makers, "all") || !(hasHandler(dropped) || reportsOutcome(analysis, dropped));
}

/** Beside what a function catches, its failures only refuse an argument. */
type Failures = "all" | "caught";

/** The author wants to see the failure, and looks for it in the wrong place. */
function hasHandler(dropped: ts.Expression): boolean {
  return calledName(dropped) === "catch";
}

/** Its function goes on to return a Result or a boolean. */
function reportsOutcome({ checker, containers }: Analysis, dropped: ts.Expression): boolean {
  const fn = enclosingFunction(dropped);
  if (fn && !is(fn.body, "Block")) return false;
  const outcome = fn && checker.signatureOf(fn)?.returnType().awaited();
  return !outcome || containers.of(outcome) !== undefined || outcome.members().some((type) => type.is("BooleanLike"));
}

/** The functions that a call may run, or the callback of `Promise.all(items.map(…))`. */
function makersOf(analysis: Analysis, call: ts.Expression): readonly FunctionNode[] {
  const chained = is(call, "CallExpression") ? memberAccess(invoked(call)) : undefined;
  if (chained && ["catch", "finally"].includes(chained.name)) return makersOf(analysis, chained.object);
  const [given] = is(call, "CallExpression") && promiseFunction(call) ? call.arguments : [];
  const list = given && valueOf(given);
  const [callback] = is(list, "CallExpression") && calledName(list) === "map" ? list.arguments : [];
  return isInline(callback) ? [callback] : functionsRunBy(analysis, call);
}

/** Beside an implementation that logs, there may be one that cannot fail, such as a store in memory. */
function allLog(analysis: Analysis, functions: readonly FunctionNode[], which: Failures, depth = 0): boolean {
  const silent = functions.filter((fn) => !logsEveryFailure(analysis, fn, which, depth));
  return silent.length < functions.length && silent.every((fn) => failuresReturnedBy(analysis, fn).length === 0);
}

/** One that neither fails nor logs may be a stub, whose type says what it will become. */
function logsEveryFailure(analysis: Analysis, fn: FunctionNode, which: Failures, depth: number): boolean {
  const failures = failuresReturnedBy(analysis, fn);
  if (failures.length === 0) return someNode(fn, logsFailure);
  const caught = failures.filter((failure) => pathUpFrom(failure).some((node) => is(node, "CatchClause")));
  return (which === "caught" && caught.length > 0 ? caught : failures).every((failure) => {
    if (isLoggedBefore(failure)) return true;
    return depth < deepest && allLog(analysis, makersOf(analysis, failure), which, depth + 1);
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
      ? someNode(each, logsFailure)
      : is(failure, "Identifier") && someNode(each, namesIt) && someNode(each, logsFailure),
  );
}
