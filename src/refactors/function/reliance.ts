/** Whether the callers of a function that returns a Result would notice an error that it used to throw. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { isPromise } from "../../analysis/results/containers.ts";
import { combinators } from "../../analysis/results/libraries/library.ts";
import { operationTaking, returnedResult } from "../../analysis/results/returns.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { outer } from "../../syntax/expressions.ts";
import { enclosingFunction, isInTry } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { callsOf } from "./callers.ts";
import { familyOf, isDecorated } from "./members.ts";
import { type NamedFunction, namedFunctionAt } from "./named.ts";
import { memberObstacle } from "./stand-ins.ts";

/** The Result is followed up through every function that may hand it on, since any of their callers may catch. */
export function mayReturnMore(analysis: Analysis, first: NamedFunction): boolean {
  const callers = new Set([first]);
  for (const caller of callers) {
    const calls = hasHiddenCallers(analysis, caller) ? undefined : callsOf(analysis, caller);
    if (!calls || calls instanceof Skip) return false;
    for (const call of calls) {
      const place = throughSteps(analysis, call);
      const fn = place && enclosingFunction(place);
      const next = namedFunctionAt(fn);
      // What runs a callback may catch for it, as a transaction does.
      if (!place || (fn && !next)) return false;
      if (next && returnedResult(analysis, next.fn)) callers.add(next);
    }
  }
  return true;
}

/** A decorator, or a call through another type. */
function hasHiddenCallers(analysis: Analysis, caller: NamedFunction): boolean {
  const { parent: owner } = caller.holder;
  if (is(owner, "ObjectLiteralExpression") || isDecorated(caller)) return true;
  if (!is(owner, "ClassDeclaration", "ClassExpression")) return false;
  const family = familyOf(analysis, caller);
  return family instanceof Skip || family.length > 1 || memberObstacle(analysis, family) !== undefined;
}

/** The call, or the `andThen` or `gen` that gives its Result. Nothing if the failure is dropped or caught on the way. */
function throughSteps(analysis: Analysis, start: ts.CallExpression): ts.CallExpression | undefined {
  for (let call = start; !isInTry(call) && isLookedAt(analysis, call);) {
    const fn = enclosingFunction(call);
    const step = fn && operationTaking(analysis, fn, "andThen", "orElse", "gen")?.call;
    if (!is(step, "CallExpression")) return call;
    call = step;
  }
  return undefined;
}

/** Only the plain ways count. A promise that is kept or chained may be caught anywhere. */
function isLookedAt(analysis: Analysis, call: ts.CallExpression): boolean {
  let use = outer(call);
  if (is(use.parent, "AwaitExpression")) use = outer(use.parent);
  const { parent } = use;
  if (is(parent, "ReturnStatement", "ArrowFunction")) return true;
  if (is(parent, "YieldExpression")) return parent.asteriskToken !== undefined;
  if (analysis.checker.typeAt(use).members().some(isPromise)) return false;
  if (is(parent, "VariableDeclaration")) return !is(parent.name, "Identifier") || usesOf(parent.name).length > 0;
  if (!is(parent, "PropertyAccessExpression")) return is(parent, "CallExpression", "NewExpression");
  const step = analysis.operations.of(parent.parent, ...combinators);
  return step
    ? step.role === "tapErr" || isLookedAt(analysis, step.call as ts.CallExpression)
    : parent.name.text !== "then";
}
