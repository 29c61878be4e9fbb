import type { Operation } from "../../analysis/results/operations.ts";
import { stepName } from "../../analysis/throws/calls.ts";
import { ownerOf, sitesIn } from "../../analysis/throws/exits.ts";
import { explain, type Hazard, mostTelling } from "../../analysis/throws/hazard.ts";
import { leakingCallbacks, leakingCalls } from "../../analysis/throws/leaks.ts";
import { promisesResult } from "../../analysis/throws/promised.ts";
import { type Node, type Range, rangeOf, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Fix } from "../../edits/edit.ts";
import { wrapCallbackFix, wrapFix } from "../../refactors/wrap-call.ts";
import { wrapAllFix } from "../../refactors/wrap/all.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import { type ContextOf, defineRule, type Details } from "../rule.ts";
import { exemptionFor, stepsOf } from "./details.ts";
import { swallowedSignals } from "./swallowed.ts";

export const wrapThrowingCall = defineRule({
  name: "wrap-throwing-call",
  description: "Require a call that can throw or reject to be wrapped where a Result is promised",
  preset: "recommended",
  offInTests: ["recommended", "migration"],
  fixes: ["suggestion"],
  messages: {
    escapes: "{{why}}, which would bypass the Result. Wrap the call to return it as an error.",
    callback: "{{why}}, which would bypass the Result. Wrap the callback to return it as an error.",
    uncaught: "{{why}}, and nothing here handles it. Wrap the call or catch the failure.",
    bridge:
      "{{why}}: an error that was a Result is thrown again, and would bypass this one. Convert `{{callee}}` to return it.",
    swallowed:
      "{{why}} to steer the framework, and this wrapper would catch that as an error. Move the call out, or throw it again from the error mapper.",
  },
  options: {
    everywhere: { description: "Report in every function, whether or not it returns a Result", default: false },
    defects: {
      description: "Report failures that only a bug leads to, such as a failed assertion",
      default: true,
      recommended: false,
    },
    leftToThrow: {
      description: "Without `defects`, still report a failure that the code around is built to meet as a throw",
      default: false,
    },
  },
  create(context) {
    const calls = leakingCalls(context, context.options.everywhere);
    for (const [call, hazards] of calls) leakingCall(context, call, hazards, calls);
    for (const [callback, hazards] of leakingCallbacks(context)) leakingCallback(context, callback, hazards);
    for (const [wrapper, signal] of swallowedSignals(context)) swallowedSignal(context, wrapper, signal);
  },
});

type Check = ContextOf<typeof wrapThrowingCall>;
type Leaks = ReadonlyMap<Invocation, readonly Hazard[]>;

/** `return ok(JSON.parse(text));` */
function leakingCall(context: Check, call: Invocation, hazards: readonly Hazard[], all: Leaks): void {
  const { nearest, data, details } = describe(context, call, hazards);
  const callee = isBridge(context, nearest) ? stepName(invoked(call)) : undefined;
  if (!promisesResult(context, ownerOf(call))) {
    context.report(placeOf(call), "uncaught", data, () => [wrapFix(context, call)], details);
  } else if (callee && !contains(call, nearest.trail.at(-1) ?? call)) {
    context.report(placeOf(call), "bridge", { ...data, callee }, undefined, details);
  } else {
    const fixes = (): (Fix | undefined)[] => [wrapFix(context, call), wrapWithOthers(context, call, all)];
    context.report(placeOf(call), "escapes", data, fixes, details);
  }
}

/** One wrap for all the calls of a function that are reported, and for this one. */
function wrapWithOthers(context: Check, call: Invocation, all: Leaks): Fix | undefined {
  const fn = ownerOf(call);
  const isReported = (hazard: Hazard): boolean => context.options.defects || isExpected(context, hazard);
  const calls = sitesIn(fn)
    .filter(isInvocation)
    .filter((site) => site === call || all.get(site)?.some(isReported));
  return isFunction(fn) ? wrapAllFix(context, fn, calls) : undefined;
}

/** `text.map(JSON.parse)` */
function leakingCallback(context: Check, callback: ts.Expression, hazards: readonly Hazard[]): void {
  const { data, details } = describe(context, callback, hazards);
  context.report(callback, "callback", data, () => [wrapCallbackFix(context, callback.parent, hazards)], details);
}

/** `Result.try(() => user ?? redirect("/login"))` */
function swallowedSignal(context: Check, wrapper: Operation, signal: Hazard): void {
  const why = explain({ ...signal, chain: signal.chain.length > 0 ? signal.chain : ["The callback"] });
  context.report(wrapper.nameNode, "swallowed", { why }, undefined, { related: () => stepsOf(signal, wrapper.call) });
}

/** An expected failure is told in preference to a defect, which alone makes only a hint unless the option asks for more. */
function describe(context: Check, place: Node, hazards: readonly Hazard[]) {
  const expected = hazards.filter((hazard) => isExpected(context, hazard));
  const left = hazards.filter(({ isLeftToThrow }) => isLeftToThrow);
  const told = [expected, left].find(({ length }) => length > 0) ?? hazards;
  const nearest = mostTelling(told)[0] as Hazard;
  const isHint = expected.length === 0 && !context.options.defects;
  const details: Details = {
    isHint,
    meantAs: isHint && left.length > 0 ? "leftToThrow" : undefined,
    related: () => stepsOf(nearest, place),
    acceptedBy: isHint ? undefined : exemptionFor(context, context.options.defects ? hazards : expected),
  };
  // A value that is thrown on has a union for its type, of which any member may be all that comes.
  const siblings = told.filter(({ trail }) => trail.at(-1) === nearest.trail.at(-1));
  const others = new Set(siblings.map(({ classes }) => classes[0])).size > 2 ? " or another error" : "";
  const why = explain({ ...nearest, chain: nearest.chain.length > 0 ? nearest.chain : ["This call"] }) + others;
  return { nearest, data: { fail: nearest.mode === "throws" ? "throw" : "reject", why }, details };
}

function isExpected({ options }: Check, { kind, isLeftToThrow = false }: Hazard): boolean {
  return kind === "expected" || (isLeftToThrow && options.leftToThrow);
}

/** The failure starts at an `orThrow()`, such as a migration leaves. To wrap that again would lose its type. */
function isBridge({ operations }: Check, { trail }: Hazard): boolean {
  return operations.of(trail.at(-1), "orThrow") !== undefined;
}

/** A call of several lines is marked by its name, so that the callbacks in it stay readable. */
function placeOf(call: Invocation): Node | Range {
  if (!call.getText().includes("\n")) return call;
  const callee = invoked(call);
  const head = { start: call.getStart(), end: callee.end };
  if (!call.getSourceFile().text.slice(head.start, head.end).includes("\n")) return head;
  return rangeOf(memberAccess(callee)?.nameNode ?? call);
}
