/** The functions in which a Result is promised, so that a throw goes past every caller's handling. */
import { memoize, tabulate } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { someNode } from "../../compiler/tree.ts";
import { calledName, type Invocation, invoked, isInvocation, promiseFunction } from "../../syntax/calls.ts";
import { inner } from "../../syntax/expressions.ts";
import {
  type FunctionNode,
  isAsync,
  isFunction,
  isGenerator,
  returnedExpressions,
  someOwnNode,
} from "../../syntax/functions.ts";
import { prefixesOf } from "../../syntax/references.ts";
import { bindingOf, rootDeclaration, valueOf } from "../../syntax/scopes.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { isCaughtByLibrary, stepTaking } from "../results/callback-use.ts";
import { returnsPlain } from "../results/declared-plain.ts";
import { plainFlagOf, plainFlags } from "../results/in-house.ts";
import { catchers, combinators } from "../results/libraries/library.ts";
import type { Operation } from "../results/operations.ts";
import { outcomeType, returnedResult } from "../results/returns.ts";
import { assumedRoute, callAround, callbackRoute } from "./callbacks.ts";
import { calleeOf } from "./callee.ts";
import { isCaught, ownerOf, settlementsOf } from "./exits.ts";
import { isDependency } from "./foreign/packages/index.ts";
import type { Route } from "./hazard.ts";

/** Whether a function returns a Result or is a step in a chain of them, and nothing around it catches what it throws. */
export function promisesResult(analysis: Analysis, node: Node): node is FunctionNode {
  return isFunction(node) && judgeOf(analysis)(node);
}

/** Those of some functions that promise a Result, with their types fetched together. */
export function promisingAmong(analysis: Analysis, nodes: Iterable<Node>): FunctionNode[] {
  const functions = [...nodes].filter(isFunction);
  analysis.checker.prefetchTypes(() => functions.flatMap(evidenceOf));
  analysis.operations.among(
    functions.flatMap((fn) => {
      const call = callAround(fn)?.call;
      return is(call, "CallExpression") ? [call] : [];
    }),
    ...combinators,
  );
  return functions.filter((fn) => promisesResult(analysis, fn));
}

/** Whether a step is of a Result rather than an Option. */
export function isResultStep(analysis: Analysis, operation: Operation | undefined): boolean {
  if (!operation) return false;
  if (operation.subject) return operation.subject.container.family === "result";
  return analysis.containers.awaitedIn(outcomeType(analysis, operation))?.family !== "option";
}

const judgeOf = perAnalysis((analysis) =>
  tabulate((fn: FunctionNode): boolean => {
    const promises =
      isResultStep(analysis, stepTaking(analysis, fn)) ||
      (isGenerator(fn) ? isRunAsResult(analysis, fn) : returnsResult(analysis, fn));
    return promises && !isCaughtOutside(analysis, fn);
  }),
);

/** As `returnedResult`, which costs two round trips for each function, and so is asked only where nothing else tells. */
function returnsResult(analysis: Analysis, fn: FunctionNode): boolean {
  const { checker, containers } = analysis;
  const types = evidenceOf(fn)
    .filter((node) => !returnsPlain(analysis, node))
    .map((node) => checker.typeAt(node));
  if (types.some((type) => type.is("Any", "Unknown"))) return false;
  if (types.some((type) => containers.awaitedIn(type)?.family === "result"))
    return !returnsOtherObjects(analysis, fn) && !handsOnOutcome(analysis, fn);
  // The sides of a plain Result are recognised only together, in the function's own type.
  const mayBeSide = (value: Node): boolean =>
    is(value, "Identifier") ? plainFlagOf(checker.typeAt(value)) !== undefined : writesFlag.test(value.getText());
  return !fn.type && evidenceOf(fn).some(mayBeSide) && returnedResult(analysis, fn) !== undefined;
}

/** A generator that hands failures on with `yield*`, for a wrapper of the project's own to run. */
function isRunAsResult(analysis: Analysis, fn: FunctionNode): boolean {
  const { checker, containers } = analysis;
  const givesResult = (node: Node): boolean => containers.awaitedIn(checker.typeAt(node))?.family === "result";
  if (!fn.body || !someOwnNode(fn.body, (node) => is(node, "YieldExpression") && node.asteriskToken)) return false;
  if (someOwnNode(fn.body, (node) => is(node, "YieldExpression") && !node.asteriskToken)) return false;
  if (returnedExpressions(fn).some(givesResult)) return true;
  // Its own value is plain, so only a wrapper that we can read shows that it makes a Result of it, and does not catch.
  const around = callAround(fn);
  return (
    around !== undefined &&
    givesResult(around.call) &&
    callbackRoute(analysis, around.call, around.argument) !== undefined
  );
}

/** A handler that ends one path in `return res.json(…)` and another in a Result promises its caller nothing. */
function returnsOtherObjects({ checker, containers }: Analysis, fn: FunctionNode): boolean {
  const isOther = (type: Type): boolean =>
    type.is("Object", "Intersection") && !containers.awaitedIn(type) && plainFlagOf(type) === undefined;
  const evidence = evidenceOf(fn);
  return (
    !fn.type && evidence.length > 1 && evidence.some((node) => checker.typeAt(node).awaited().members().some(isOther))
  );
}

/** A middleware's `return next()` gives the framework's own outcome back to it, and the framework catches as well. */
function handsOnOutcome(analysis: Analysis, fn: FunctionNode): boolean {
  const around = fn.type ? undefined : callAround(fn);
  const callsParameter = (value: Node): boolean => {
    const made = valueOf(value as ts.Expression);
    const call = is(made, "AwaitExpression") ? inner(made.expression) : made;
    const root = isInvocation(call) ? prefixesOf(invoked(call))?.at(-1) : undefined;
    const declaration = is(root, "Identifier") ? bindingOf(root)?.declaration : undefined;
    return declaration !== undefined && rootDeclaration(declaration).parent === fn;
  };
  if (!around || !evidenceOf(fn).every(callsParameter)) return false;
  const isPlain = (value: Node): boolean =>
    analysis.checker
      .typeAt(value)
      .awaited()
      .members()
      .every((member) => plainFlagOf(member) !== undefined && isDependency(member.symbol()));
  return evidenceOf(fn).every(isPlain);
}

const writesFlag = new RegExp(`\\b(${plainFlags.join("|")}): *(true|false)\\b`);

/** The written return type, or else the returned values, leaving out what syntax shows to be no Result. */
const evidenceOf = memoize((fn: FunctionNode): readonly Node[] => {
  if (isGenerator(fn) || is(fn, "Constructor", "SetAccessor")) return [];
  if (!fn.type) return returnedExpressions(fn).filter((each) => !isPlainly(inner(each)));
  const isPrimitive = /^(Promise<)?(void|string|number|boolean|never|unknown|any)>?$/.test(fn.type.getText());
  return isPrimitive || is(fn.type, "ArrayType", "TypePredicate", "FunctionType") ? [] : [fn.type];
});

function isPlainly(value: Node): boolean {
  return is(
    value,
    "StringLiteral",
    "TemplateExpression",
    "ArrayLiteralExpression",
    "ArrowFunction",
    "PrefixUnaryExpression",
    "TrueKeyword",
    "FalseKeyword",
    "NullKeyword",
    "JsxElement",
    "JsxFragment",
    "JsxSelfClosingElement",
  );
}

const mostNested = 8;

/** A callback of a try-wrapper, or one whose caller catches, is in a `try` block or is followed by `.catch`. */
export function isCaughtOutside(analysis: Analysis, fn: Node, depth = 0): boolean {
  if (!isFunction(fn) || depth > mostNested) return false;
  if (isCaughtByLibrary(analysis, fn)) return true;
  const around = callAround(fn);
  if (!around) return false;
  const known = callbackRoute(analysis, around.call, around.argument);
  if (!known && mayCatchFor(analysis, around.call)) return true;
  const route = known ?? assumedRoute(analysis, around.call);
  if (route && isStopped(analysis, around.call, route, depth)) return true;
  // The promises that `map` collects reject where they are waited for together.
  const collects = calledName(around.call) === "map" && (isAsync(fn) || depth > 0);
  return collects && settlementsOf(around.call).some(({ at }) => isGatheredSafely(analysis, at.parent, depth));
}

/** A runner of the project's whose way to its callback we lose, but which returns a Result and has a `catch` near it. */
function mayCatchFor(analysis: Analysis, call: Invocation): boolean {
  const [runner] = calleeOf(analysis, invoked(call)).code;
  if (!is(runner, "MethodDeclaration") || !someNode(runner.parent, (node) => is(node, "CatchClause"))) return false;
  return returnsResult(analysis, runner);
}

/** As `isCaughtOutside`, for the promise that a function returns. One that is not `async` may still throw past it. */
export function isRejectionCaught(analysis: Analysis, fn: Node): boolean {
  return isCaughtOutside(analysis, fn, 1);
}

/** Whether whatever comes out of a call along a route is handled in the code around it. */
export function isStopped(analysis: Analysis, call: Invocation, route: Route, depth = 0): boolean {
  const isHandled = (at: Node): boolean => isCaught(at) || isCaughtOutside(analysis, ownerOf(at), depth + 1);
  // A clause that throws again may roll back first, which a returned error would skip. The call answers for it.
  if (!route.throws || route.isRethrown) return true;
  if (route.throws === "throws" && !(route.rejects && analysis.checker.typeAt(call).isThenable()))
    return isHandled(call);
  return settlementsOf(call).some(({ kind, at }) => {
    if (kind === "passed") return isInvocation(at.parent) && analysis.operations.of(at.parent, ...catchers);
    return (
      kind === "handled" || (kind === "awaited" ? isHandled(at) : isCaughtOutside(analysis, ownerOf(at), depth + 1))
    );
  });
}

function isGatheredSafely(analysis: Analysis, call: Node, depth: number): boolean {
  const name = promiseFunction(call);
  return (
    name === "allSettled" ||
    (name !== undefined && isStopped(analysis, call as Invocation, { throws: "rejects" }, depth + 1))
  );
}
