/**
 * Callers that would gain nothing if a failure came to them as an error rather than as a throw.
 *
 *     try { const row = await find(); … } catch (cause) { … } // catches it
 *     const row = await find(); if (!row.ok) throw row.error; // throws the error anyway
 */
import { hasModifier, is, type Node } from "../../../compiler/syntax.ts";
import { contains } from "../../../compiler/tree.ts";
import { argumentsOf, type Invocation, invoked, isInvocation } from "../../../syntax/calls.ts";
import { keyOfElement, outer } from "../../../syntax/expressions.ts";
import { type FunctionNode, holderOf, isAsync, isFunction } from "../../../syntax/functions.ts";
import { conditionsIn, pathUpFrom } from "../../../syntax/known-conditions.ts";
import { sameReference } from "../../../syntax/references.ts";
import { usesOf } from "../../../syntax/scopes.ts";
import { canCompleteNormally, statementsOf } from "../../flow/completion.ts";
import { nameOfFunction } from "../../project/callers.ts";
import { callsOf } from "../../project/calls-of.ts";
import type { Analysis } from "../../results/analysis.ts";
import { provenBy } from "../../results/guards.ts";
import { unwraps } from "../../results/libraries/library.ts";
import { assumedRoute, callAround, callbackRoute } from "../callbacks.ts";
import { calleeOf } from "../callee.ts";
import { isCaught, ownerOf, routeOut } from "../exits.ts";
import type { Mode } from "../hazard.ts";
import { isStopped } from "../promised.ts";

export function allCallersCatch(analysis: Analysis, fn: Node, mode: Mode): boolean {
  if (!isFunction(fn)) return false;
  if (isOptionCaught(analysis, fn)) return true;
  const calls = callsOf(analysis, fn);
  return !!calls?.length && calls.every((call) => isStopped(analysis, call, { throws: mode }));
}

const mostFrames = 4;
const mostCalls = 60;

/**
 * Each path up from a function comes to a handler, or to a caller that throws the Result's error as well. One that is
 * some calls away at a module's top level, as around `main`, only ends the program, and does not count.
 */
export function isMetFurtherOut(analysis: Analysis, start: Node, startMode: Mode): boolean {
  let budget = mostCalls;
  const seen = new Set<Node>();

  const isMetAt = (call: Invocation, mode: Mode | undefined, frames: number): boolean => {
    const owner = ownerOf(call);
    if (!mode || (!isFunction(owner) && frames > 1) || budget-- <= 0) return false;
    if (isStopped(analysis, call, { throws: mode }) || throwsItsError(analysis, call)) return true;
    const leaving = routeOut(call, owner)[mode];
    return leaving !== undefined && isMetAbove(owner, leaving, frames);
  };

  const isMetAbove = (fn: Node, mode: Mode, frames: number): boolean => {
    if (!isFunction(fn) || frames >= mostFrames) return false;
    if (seen.has(fn)) return true;
    seen.add(fn);
    const around = callAround(fn);
    if (around) {
      const route = callbackRoute(analysis, around.call, around.argument) ?? assumedRoute(analysis, around.call);
      return isMetAt(around.call, route?.[mode], frames);
    }
    const taker = callTakingOption(fn);
    if (taker && allCallersCatch(analysis, fn, mode)) return true;
    if (isEndpoint(fn)) return true;
    const calls = callsOf(analysis, fn);
    if (!calls?.length) return false;
    if (taker) return isMetAt(taker, mode, frames);
    return calls.every((call) => isMetAt(call, mode, frames + 1));
  };

  return isMetAbove(start, startMode, 0);
}

/** `@Controller() class { @Get() find() … }`: the framework that calls it has a handler for what it throws. */
export function isEndpoint(fn: Node): boolean {
  return is(fn, "MethodDeclaration") && [fn, fn.parent].every((each) => hasModifier(each, "Decorator"));
}

/** `retry({ run: () => … })`: of all the calls of `retry`, only this one runs the function. */
function callTakingOption(fn: FunctionNode): Invocation | undefined {
  const options = holderOf(fn).parent;
  const call = is(options, "ObjectLiteralExpression") ? outer(options).parent : undefined;
  return isInvocation(call) ? call : undefined;
}

/** `function route({ handler }) { try { return await run({ handler }); } catch … }` touches it only in a `try` block. */
function isOptionCaught(analysis: Analysis, fn: FunctionNode): boolean {
  const call = callTakingOption(fn);
  const [taker, another] = call ? calleeOf(analysis, invoked(call)).code : [];
  if (!call || !isFunction(taker) || another) return false;
  const pattern = taker.parameters[argumentsOf(call).findIndex((each) => contains(each, fn))]?.name;
  const key = nameOfFunction(fn)?.text;
  const option = is(pattern, "ObjectBindingPattern") && pattern.elements.find((each) => keyOfElement(each) === key);
  const uses = option ? usesOf(option.name) : [];
  const isAwaited = (use: Node): boolean => pathUpFrom(use).some((node) => is(node, "AwaitExpression"));
  return uses.length > 0 && uses.every((use) => isCaught(use) && (!isAsync(fn) || isAwaited(use)));
}

/** The call's Result is unwrapped, or the next statement throws if it has failed. */
function throwsItsError(analysis: Analysis, call: Invocation): boolean {
  const awaited = outer(call).parent;
  const { parent } = outer(is(awaited, "AwaitExpression") ? awaited : call);
  if (analysis.operations.of(parent.parent, ...unwraps)) return true;
  if (!is(parent, "VariableDeclaration") || !is(parent.name, "Identifier")) return false;
  const { name } = parent;
  const statement = parent.parent.parent;
  const block = is(statement.parent, "Block") ? statement.parent.statements : undefined;
  const next = block?.[block.indexOf(statement) + 1];
  if (!is(next, "IfStatement")) return false;
  const hasFailed = conditionsIn(next.expression, true)
    .flatMap(({ test, outcome }) => provenBy(analysis, test, outcome))
    .some(({ side, subject }) => side === "err" && sameReference(subject, name));
  const [only, more] = statementsOf(next.thenStatement);
  if (!hasFailed || !only || more) return false;
  return is(only, "ThrowStatement") || (is(only, "ExpressionStatement") && !canCompleteNormally(analysis, only));
}
