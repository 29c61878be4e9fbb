import type { Analysis } from "../analysis/results/analysis.ts";
import { provenBy } from "../analysis/results/guards.ts";
import { nameFor } from "../analysis/results/libraries/index.ts";
import { operationTaking } from "../analysis/results/returns.ts";
import { ownerOf, routeOut, type Site } from "../analysis/throws/exits.ts";
import { isStub, kindOfThrow, raisesPanic, rethrowsAfterCleanUp, rethrowsTheRest } from "../analysis/throws/kinds.ts";
import { leakingThrows } from "../analysis/throws/leaks.ts";
import { allCallersCatch, isEndpoint, isMetFurtherOut } from "../analysis/throws/left/callers.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { returnErrorFix } from "../refactors/return-error.ts";
import { promiseFunction } from "../syntax/calls.ts";
import { isFunction } from "../syntax/functions.ts";
import { conditionsAt } from "../syntax/known-conditions.ts";
import { bindingOf } from "../syntax/scopes.ts";
import { type ContextOf, defineRule } from "./rule.ts";

export const noThrowInResult = defineRule({
  name: "no-throw-in-result",
  description: "Disallow throwing or rejecting where a Result is promised",
  preset: "recommended",
  offInTests: ["recommended", "migration"],
  fixes: ["suggestion"],
  messages: {
    thrown:
      "This throw bypasses the Result, so a caller that handles its errors will miss this one. Return the error instead.",
    rejected:
      "This rejection bypasses the Result, so a caller that handles its errors will miss this one. Return the error instead.",
    orThrow:
      "This turns an error into an exception, which bypasses the Result that is promised here. Propagate the error instead.",
  },
  options: {
    defects: {
      description: "Report a stub too, a handler that throws on what it caught, and a throw that every caller catches",
      default: true,
      recommended: false,
    },
  },
  create(context) {
    for (const site of leakingThrows(context)) bypassesResult(context, site);
  },
});

/** `throw new Error("odd")`, `Promise.reject(error)` or `half(n).orThrow()`, in a function that returns a Result. */
function bypassesResult(context: ContextOf<typeof noThrowInResult>, site: ts.ThrowStatement | ts.CallExpression): void {
  const messageId = is(site, "ThrowStatement") ? "thrown" : promiseFunction(site) ? "rejected" : "orThrow";
  const isHint = !context.options.defects && isMeant(context, site);
  context.report(site, messageId, {}, () => [returnErrorFix(context, site)], { isHint });
}

function isMeant(analysis: Analysis, site: Site): boolean {
  if (isStub(analysis, site) || rethrowsTheRest(analysis, site) || rethrowsAfterCleanUp(site)) return true;
  const fn = ownerOf(site);
  if (isEndpoint(fn) || standsForUnwrap(analysis, fn)) return true;
  const { throws, rejects } = routeOut(site, fn);
  const mode = throws ?? rejects;
  if (!mode) return false;
  if (allCallersCatch(analysis, fn, mode)) return true;
  if (!is(site, "ThrowStatement") || kindOfThrow(analysis, site) !== "defect") return false;
  if (refusesSuccess(analysis, site) || raisesPanic(analysis, site)) return true;
  // Whoever writes `Result<T, never>` and throws a plain Error is asserting.
  const { type } = fn as { type?: ts.TypeNode };
  const isInfallible = type && analysis.containers.awaitedIn(analysis.checker.writtenType(type))?.errors.length === 0;
  return isInfallible || isMetFurtherOut(analysis, fn, mode);
}

/** `mapLeft((error) => { throw error; })` is how a library without an unwrap gets back to exceptions. */
function standsForUnwrap(analysis: Analysis, fn: Node): boolean {
  const step = isFunction(fn) ? operationTaking(analysis, fn, "mapErr") : undefined;
  return step !== undefined && !nameFor(step.library, "unwrap") && !nameFor(step.library, "orThrow");
}

/** `if (result.ok) throw new Error("Expected a failure")`, in a function that is there to convert errors. */
function refusesSuccess(analysis: Analysis, site: ts.ThrowStatement): boolean {
  const [nearest] = conditionsAt(site);
  const proofs = nearest ? provenBy(analysis, nearest.test, nearest.outcome) : [];
  return proofs.some(
    ({ side, subject }) =>
      side === "ok" && is(subject, "Identifier") && is(bindingOf(subject)?.declaration, "Parameter"),
  );
}
