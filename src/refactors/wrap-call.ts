/**
 * Before:  const data = JSON.parse(text);
 * After:   const dataResult = Result.try(() => JSON.parse(text), toError);
 *          if (!dataResult.ok) return dataResult;
 *          const data = dataResult.value;
 */
import type { Context } from "../analysis/results/analysis.ts";
import { libraryFor } from "../analysis/results/file-library.ts";
import { catchers } from "../analysis/results/libraries/library.ts";
import { operationTaking } from "../analysis/results/returns.ts";
import { calleeOf } from "../analysis/throws/callee.ts";
import { isCaught } from "../analysis/throws/exits.ts";
import type { Hazard } from "../analysis/throws/hazard.ts";
import { allHazards } from "../analysis/throws/hazards.ts";
import { promisesResult } from "../analysis/throws/promised.ts";
import { is, type Node } from "../compiler/syntax.ts";
import { contains } from "../compiler/tree.ts";
import type { Edit, Fix } from "../edits/edit.ts";
import { promisedAt } from "../edits/propagate.ts";
import { type Invocation, invoked } from "../syntax/calls.ts";
import { inner } from "../syntax/expressions.ts";
import { enclosingFunction, isFunction, isGenerator, returnedExpressions } from "../syntax/functions.ts";
import type { Refactor } from "./refactor.ts";
import { type Attempt, startAttempt } from "./wrap/attempt.ts";
import { holdsControlFlow } from "./wrap/control-flow.ts";
import { callsMeantBy } from "./wrap/cursor.ts";
import { conversionsFor } from "./wrap/errors.ts";
import { type Extent, extentsOf } from "./wrap/extent.ts";
import { withCheck, withTryStatement, withYield } from "./wrap/forms.ts";
import { mapStepOf, wrapStep } from "./wrap/step.ts";

const plainTitle = "Wrap the call in a Result";
const noFormFits =
  "No wrapper fits here that would compile and keep the order of events. Give the call a statement of its own, or a try/catch.";

export const wrapCall: Refactor = {
  name: "wrap-call",
  offer(context, selection) {
    for (const call of callsMeantBy(context, selection)) {
      const fix = wrapFix(context, call);
      if (fix) return { title: fix.title, changes: () => new Map([[context.file.fileName, fix.edits]]) };
    }
    return undefined;
  },
  refusal(context, selection) {
    const call = callsMeantBy(context, selection).next().value;
    return call && { title: plainTitle, reason: objectionTo(context, call) ?? noFormFits };
  },
};

export function wrapFix(context: Context, call: Invocation): Fix | undefined {
  const hazards = allHazards(context).hazardsOf(call);
  if (objectionTo(context, call) !== undefined) return undefined;
  const fn = enclosingFunction(call);
  const handsOn = fn && !isCaught(call) && promisesResult(context, fn);
  const step = handsOn && mapStepOf(context, operationTaking(context, fn, "map"));
  if (step) return asFix(wrapStep(context, step, hazards), true);
  for (const extent of extentsOf(context, call)) {
    // To wrap the `await` of a stored promise would miss a throw on the way to that promise.
    if (!contains(extent.body, call) && hazards.some(({ mode }) => mode === "throws")) return undefined;
    if (holdsControlFlow(context, extent.body)) return undefined;
    // Where a `catch` clause or a caller expects the exception, it must still get it.
    const propagates = handsOn === true && !isCaught(extent.replaced);
    if (extent.toAsync && !propagates) return undefined;
    const edits = propagates
      ? propagating(context, extent, hazards)
      : withCheck(startAttempt(context, libraryFor(context), extent));
    if (edits) return asFix(edits, propagates);
  }
  return undefined;
}

/** For a throwing function that is passed to `map` by name. */
export function wrapCallbackFix(context: Context, step: Node, hazards: readonly Hazard[]): Fix | undefined {
  const map = mapStepOf(context, context.operations.of(step, "map"));
  return map && asFix(wrapStep(context, map, hazards), true);
}

function asFix(edits: Edit[] | undefined, propagates: boolean): Fix | undefined {
  return (
    edits && {
      id: "wrap",
      title: propagates ? "Wrap the call and return its error" : plainTitle,
      edits,
    }
  );
}

function propagating(context: Context, extent: Extent, hazards: readonly Hazard[]): Edit[] | undefined {
  const promised = promisedAt(context, extent.replaced);
  if (!promised) return undefined;
  const { fn, container, library, inGen } = promised;
  // A step in a chain may also fail as the chain does, or as the function that holds the chain does.
  const step = operationTaking(context, fn, "andThen", "orElse", "gen");
  const around = step ? [step.subject?.container, promisedAt(context, step.call)?.container] : [];
  const declared = [container, ...around].flatMap((each) => each?.errors ?? []);
  // A wrapper around code that gives a Result would nest one in another.
  const fitsWrapper = !context.containers.awaitedIn(context.checker.typeAt(extent.replaced));
  for (const conversion of conversionsFor(context, extent.replaced, declared, hazards)) {
    const attempt = (): Attempt => startAttempt(context, library, extent, conversion);
    const wrapper = fitsWrapper ? ((inGen ? withYield(attempt(), fn) : undefined) ?? withCheck(attempt())) : undefined;
    const edits = wrapper ?? withTryStatement(attempt());
    if (edits) return edits;
  }
  return undefined;
}

/** Why a call is not to be wrapped, whatever the form. */
function objectionTo(context: Context, call: Invocation): string | undefined {
  const callee = invoked(call);
  if (is(callee, "SuperKeyword") || (is(callee, "Identifier") && callee.text === "require"))
    return "This call means something only where it stands.";
  const fn = enclosingFunction(call);
  const isWrapped =
    fn && returnedExpressions(fn).some((each) => inner(each) === call) && operationTaking(context, fn, ...catchers);
  if (isWrapped) return "This call is wrapped already.";
  if (holdsControlFlow(context, call)) return "What this throws is control flow, such as a redirect, and must get out.";
  const { code, inLibrary } = calleeOf(context, callee);
  if (code.some((each) => isFunction(each) && isGenerator(each)))
    return "A generator fails while it is iterated, long after the call.";
  if (allHazards(context).hazardsOf(call).length > 0) return undefined;
  if (inLibrary || context.containers.awaitedIn(context.checker.typeAt(call))) return "This is a Result already.";
  return is(call.parent, "ThrowStatement") ? "This call only makes the error that is thrown." : undefined;
}
