/**
 * Before:  const data = JSON.parse(text);
 * After:   const result = Result.try(() => JSON.parse(text));
 *          if (!result.ok) return result;
 *          const data = result.value;
 */
import type { Context } from "../analysis/analysis.ts";
import { inner, isWrapper } from "../analysis/expressions.ts";
import { libraryFor } from "../analysis/file-library.ts";
import { enclosingFunction, returnedExpressions, runsApart } from "../analysis/functions.ts";
import { operationTaking } from "../analysis/returns.ts";
import { calleeOf } from "../analysis/throws/callee.ts";
import { type Invocation, invoked, isCaught, isInvocation } from "../analysis/throws/exits.ts";
import type { Hazard } from "../analysis/throws/hazard.ts";
import { allHazards } from "../analysis/throws/hazards.ts";
import { catchers, promisesResult } from "../analysis/throws/promised.ts";
import { is, type Node, type Range } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import type { Edit, Fix } from "../edits/edit.ts";
import { promisedAt } from "../edits/propagate.ts";
import { Writer } from "../edits/writer.ts";
import type { Refactor } from "./refactor.ts";
import { conversionsFor } from "./wrap/errors.ts";
import { type Extent, extentsOf } from "./wrap/extent.ts";
import { StatementWrap } from "./wrap/statement.ts";
import { mapStepOf, wrapStep } from "./wrap/step.ts";

export const wrapCall: Refactor = {
  name: "wrap-call",
  offer(context, selection) {
    const call = callAt(context, selection);
    const fix = call && wrapFix(context, call);
    return fix && { title: fix.title, changes: () => new Map([[context.file.fileName, fix.edits]]) };
  },
};

export function wrapFix(context: Context, call: Invocation): Fix | undefined {
  const hazards = allHazards(context).hazardsOf(call);
  if (!isWorthWrapping(context, call, hazards)) return undefined;
  const fn = enclosingFunction(call);
  const handsOn = fn && !isCaught(call) && promisesResult(context, fn);
  const step = handsOn && mapStepOf(operationTaking(context, fn, "map"));
  if (step) return asFix(wrapStep(context, step, hazards), true);
  for (const extent of extentsOf(context, call)) {
    // Where a `catch` clause or a caller expects the exception, it must still get it.
    const propagates = handsOn === true && !isCaught(extent.replaced);
    const edits = propagates
      ? propagating(context, extent, hazards)
      : new StatementWrap(context, new Writer(context, libraryFor(context)), extent).withCheck();
    if (edits) return asFix(edits, propagates);
  }
  return undefined;
}

/** For a throwing function that is passed to `map` by name. */
export function wrapCallbackFix(context: Context, step: Node, hazards: readonly Hazard[]): Fix | undefined {
  const map = mapStepOf(context.operations.of(step, "map"));
  return map && asFix(wrapStep(context, map, hazards), true);
}

function asFix(edits: Edit[] | undefined, propagates: boolean): Fix | undefined {
  return (
    edits && {
      id: "wrap",
      title: propagates ? "Wrap the call and return its error" : "Wrap the call in a Result",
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
  for (const conversion of conversionsFor(context, extent.replaced, declared, hazards)) {
    const attempt = (): StatementWrap => new StatementWrap(context, new Writer(context, library), extent, conversion);
    const edits =
      (inGen ? attempt().withYield(fn) : undefined) ?? attempt().withCheck() ?? attempt().withTryStatement(fn);
    if (edits) return edits;
  }
  return undefined;
}

function isWorthWrapping(context: Context, call: Invocation, hazards: readonly Hazard[]): boolean {
  const callee = invoked(call);
  // These two mean something only where they stand.
  if (is(callee, "SuperKeyword") || (is(callee, "Identifier") && callee.text === "require")) return false;
  const fn = enclosingFunction(call);
  const isWrapped =
    fn && returnedExpressions(fn).some((each) => inner(each) === call) && operationTaking(context, fn, ...catchers);
  if (isWrapped || is(call.parent, "ThrowStatement")) return false;
  const isResultAlready =
    calleeOf(context, callee).inLibrary || context.containers.awaitedIn(context.checker.typeAt(call));
  return hazards.length > 0 || !isResultAlready;
}

/** The innermost call around the selection, or else the one that a selected statement or `await` comes down to. */
function callAt({ file }: Context, selection: Range): Invocation | undefined {
  const selected = nodeAt(file, selection);
  let held: Node | undefined = selected;
  while (held && !isInvocation(held)) {
    if (is(held, "VariableStatement") && selection.end === held.end)
      held = held.declarationList.declarations[0]?.initializer;
    else held = isWrapper(held) || is(held, "AwaitExpression", "ExpressionStatement") ? held.expression : undefined;
  }
  if (held) return held;
  for (let node: Node | undefined = selected; node && !runsApart(node); node = node.parent)
    if (isInvocation(node)) return node;
  return undefined;
}
