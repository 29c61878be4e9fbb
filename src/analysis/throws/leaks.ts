/** The places in a file where a failure gets past a promised Result. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { type Invocation, invoked, isInvocation, promiseFunction } from "../../syntax/calls.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction } from "../../syntax/functions.ts";
import type { Context } from "../results/analysis.ts";
import { holdsBack } from "../results/callback-use.ts";
import { combinators } from "../results/libraries/library.ts";
import { callAround, callbackRoute } from "./callbacks.ts";
import { deliberateFailures, mayBeFunction, sourcesOfCallback } from "./calls.ts";
import { leaves, ownerOf, routeOut, settlementsOf, type Site, sitesIn } from "./exits.ts";
import { type Hazard, unchanged } from "./hazard.ts";
import { unreportedHazards } from "./hazards.ts";
import { raisesControlFlow } from "./kinds.ts";
import { leftToThrow } from "./left/index.ts";
import { readsOwnData } from "./own-data.ts";
import {
  isCaughtOutside,
  isRejectionCaught,
  isResultStep,
  isStopped,
  promisesResult,
  promisingAmong,
} from "./promised.ts";
import { failsInReporting } from "./reporting.ts";
import { transactionAround } from "./transactions.ts";
import { isUnreachable } from "./unreachable.ts";

/** The calls whose failures leave a function that promises a Result, or with `everywhere` any function. */
export function leakingCalls(context: Context, everywhere: boolean): Map<Invocation, readonly Hazard[]> {
  const owners = new Set(
    nodesOf(context.file, "CallExpression", "NewExpression", "TaggedTemplateExpression").map(ownerOf),
  );
  const promising = promisingAmong(context, owners);
  const functions = everywhere
    ? [...owners].filter(isFunction).filter((fn) => answersForItself(context, fn))
    : promising;
  const calls = functions.flatMap((fn) =>
    sitesIn(fn).flatMap((site) =>
      isInvocation(site) && !isDeliberate(context, site) && canLeave(site, fn) ? [site] : [],
    ),
  );
  const graph = unreportedHazards(context);
  graph.solve(calls);

  const leaks = new Map<Invocation, readonly Hazard[]>();
  const settled = new Set<Node>();
  for (const call of calls.filter((each) => graph.hazardsOf(each).length > 0).sort((a, b) => a.end - b.end)) {
    const owner = ownerOf(call);
    const hazards = graph.hazardsOf(call).filter((hazard) => isFailure(hazard) && getsOut(context, call, hazard.mode));
    // The links of one promise chain reject at one `await`, and one wrapper serves them all.
    const at =
      hazards.every(({ mode }) => mode === "rejects") && settlementsOf(call).find((each) => leaves(each, owner))?.at;
    if (hazards.length === 0 || (at && settled.has(at)) || isExcused(context, call)) continue;
    if (at) settled.add(at);
    leaks.set(call, asMet(context, call, hazards));
  }
  return leaks;
}

/** The throwing functions that are passed by name to a combinator, as in `text.map(JSON.parse)`. */
export function leakingCallbacks(context: Context): Map<ts.Expression, readonly Hazard[]> {
  const isNamed = (argument: ts.Expression): boolean => mayBeFunction(argument) && !isFunction(inner(argument));
  const calls = nodesOf(context.file, "CallExpression").filter((call) => call.arguments.some(isNamed));
  const leaks = new Map<ts.Expression, readonly Hazard[]>();
  for (const step of context.operations.among(calls, ...combinators)) {
    for (const callback of step.arguments.filter((each) => isNamed(each) && !holdsBack(step, each))) {
      const hazards = unreportedHazards(context)
        .hazardsFrom(sourcesOfCallback(context, callback, unchanged))
        .filter(isFailure);
      if (hazards.length === 0 || !isResultStep(context, step) || transactionAround(context, callback)) continue;
      const route = callbackRoute(context, step.call, callback);
      if (!route || !isStopped(context, step.call, route)) leaks.set(callback, hazards);
    }
  }
  return leaks;
}

/** The `throw` statements, `Promise.reject` calls and `orThrow` calls that leave a function that promises a Result. */
export function leakingThrows(context: Context): (ts.ThrowStatement | ts.CallExpression)[] {
  const { file } = context;
  const sites = [
    ...nodesOf(file, "ThrowStatement"),
    ...nodesOf(file, "CallExpression").filter((call) => isDeliberate(context, call)),
  ];
  const escaping = sites.filter((site) => canLeave(site, ownerOf(site)));
  const promising = new Set<Node>(promisingAmong(context, new Set(escaping.map(ownerOf))));
  return escaping.filter((site) => {
    if (!promising.has(ownerOf(site))) return false;
    const failures = is(site, "CallExpression") ? (deliberateFailures(context, site) ?? []) : undefined;
    const escapes = failures?.some(({ from }) => "mode" in from && getsOut(context, site, from.mode)) ?? true;
    const isRaise = is(site, "ThrowStatement") || promiseFunction(site) === "reject";
    return escapes && !(isRaise && raisesControlFlow(context, site)) && !isExcused(context, site);
  });
}

function asMet(context: Context, call: Invocation, hazards: readonly Hazard[]): Hazard[] {
  const expected = hazards.filter(
    (each) => each.kind === "expected" && !readsOwnData(context, each) && !failsInReporting(context, call, each),
  );
  const left = leftToThrow(context, call, expected);
  return hazards.map((each) =>
    left.includes(each)
      ? { ...each, kind: "defect", isLeftToThrow: true }
      : { ...each, kind: expected.includes(each) ? "expected" : "defect" },
  );
}

function isFailure({ kind }: Hazard): boolean {
  return kind !== "control";
}

/** The types rule it out, or its throw is what rolls a transaction back. */
function isExcused(context: Context, site: Site): boolean {
  return isUnreachable(context, site) || transactionAround(context, site) !== undefined;
}

function getsOut(context: Context, site: Site, mode: Hazard["mode"]): boolean {
  const owner = ownerOf(site);
  const outside = routeOut(site, owner)[mode];
  return outside === "rejects" ? !isRejectionCaught(context, owner) : outside !== undefined;
}

function canLeave(site: Site, fn: Node): boolean {
  const { throws, rejects } = routeOut(site, fn);
  return throws !== undefined || rejects !== undefined;
}

function isDeliberate({ operations }: Context, call: Invocation): boolean {
  return (
    promiseFunction(call) === "reject" ||
    (memberAccess(invoked(call)) !== undefined && operations.of(call, "orThrow") !== undefined)
  );
}

/** The failures of a callback that is run at once are reported on the call that runs it, if that is in a function. */
function answersForItself(context: Context, fn: FunctionNode): boolean {
  if (promisesResult(context, fn)) return true;
  const around = callAround(fn);
  const isRunAtOnce =
    around && isFunction(ownerOf(around.call)) && callbackRoute(context, around.call, around.argument);
  return !isRunAtOnce && !isCaughtOutside(context, fn);
}
