/** Which of the functions that a call is given it runs at once, and what it makes of their failures. */
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { argumentsOf, type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { outer } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction, isGenerator, isInline } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { operationRunning } from "../results/callback-use.ts";
import { errorsPassedTo } from "../results/returns.ts";
import { calleeOf } from "./callee.ts";
import { ownerOf, routeOut, routeThroughRethrow } from "./exits.ts";
import { builtInCallbackRoute } from "./foreign/built-ins.ts";
import { followedBy, type Route, unchanged } from "./hazard.ts";

/** A callback may be handed down through this many functions. */
const deepest = 4;

/** The call that a function is written as an argument of, or is called by on the spot. */
export function callAround(fn: FunctionNode): { call: Invocation; argument: ts.Expression } | undefined {
  if (!isInline(fn)) return undefined;
  const argument = outer(fn);
  return isInvocation(argument.parent) ? { call: argument.parent, argument } : undefined;
}

/** From the failures of an argument, or of the callee itself, to those of the call. Nothing if it is not known to run. */
export function callbackRoute(
  analysis: Analysis,
  call: Invocation,
  argument: ts.Expression,
  depth = 0,
): Route | undefined {
  const index = argumentsOf(call).indexOf(argument);
  if (index < 0) return unchanged;
  const { builtIn, inLibrary, code } = calleeOf(analysis, invoked(call));
  if (builtIn) return builtInCallbackRoute(builtIn);
  if (inLibrary) {
    const operation = operationRunning(analysis, call, argument);
    if (!operation) return undefined;
    const handlesFailure =
      isInline(argument) && errorsPassedTo(analysis, argument, "mapErr", "orElse", "tapErr", "match");
    if (handlesFailure && operation.subject?.container.canFail === false) return undefined;
    return analysis.checker.typeAt(call).isThenable()
      ? { throws: "rejects", rejects: "rejects" }
      : { throws: "throws" };
  }
  const [fn] = code;
  if (!isFunction(fn) || isGenerator(fn) || depth > deepest) return undefined;
  const parameter = fn.parameters.filter(({ name }) => !is(name, "Identifier") || name.text !== "this")[index];
  if (!parameter) return undefined;
  const holdsFunction = isFunction(argument) || depth > 0;
  const [known, key] = [routesOf(analysis)(parameter), `${depth} ${holdsFunction}`];
  if (!known.has(key)) known.set(key, parameterRoute(analysis, fn, parameter, holdsFunction, depth + 1));
  return known.get(key);
}

/** A function that we cannot see into, such as a lock's or a transaction's, is taken to hand its callback's failures on. */
export function assumedRoute(analysis: Analysis, call: Invocation): Route | undefined {
  return calleeOf(analysis, invoked(call)).builtIn ? undefined : unchanged;
}

// Without it, functions that each hand a callback to many others would cost the product of their fan-outs.
const routesOf = perAnalysis(() => memoize<Node, Map<string, Route | undefined>>(() => new Map()));

function parameterRoute(
  analysis: Analysis,
  fn: FunctionNode,
  { name, type, dotDotDotToken }: ts.ParameterDeclaration,
  holdsFunction: boolean,
  depth: number,
): Route | undefined {
  const routes = (dotDotDotToken ? [] : usesOf(name)).flatMap((reference) => {
    const use = outer(reference);
    const call = use.parent;
    if (!isInvocation(call)) return [];
    // Most parameters are data, and following those from call to call would cost more than all the rest.
    if (invoked(call) !== reference && !holdsFunction && !is(type, "FunctionType")) return [];
    const route = callbackRoute(analysis, call, use, depth);
    return (route && routeUpTo(analysis, call, fn, route, depth)) ?? [];
  });
  if (routes.length === 0) return undefined;
  const open = routes.filter((each) => each.throws ?? each.rejects);
  return {
    throws: open.find((each) => each.throws)?.throws,
    rejects: open.find((each) => each.rejects)?.rejects,
    isRethrown: open.every((each) => each.isRethrown) || undefined,
  };
}

/** Continues a route from a call out of `fn`, through any callbacks that the call is written in. */
function routeUpTo(analysis: Analysis, call: Invocation, fn: Node, route: Route, depth: number): Route | undefined {
  const owner = ownerOf(call);
  const sofar = followedBy(route, routeThroughRethrow(call, owner) ?? routeOut(call, owner));
  if (owner === fn) return sofar;
  const around = isFunction(owner) && depth <= deepest ? callAround(owner) : undefined;
  const through = around && callbackRoute(analysis, around.call, around.argument, depth + 1);
  return through && routeUpTo(analysis, around.call, fn, followedBy(sofar, through), depth + 1);
}
