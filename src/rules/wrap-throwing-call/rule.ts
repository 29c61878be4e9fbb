import { ownerOf } from "../../analysis/throws/exits.ts";
import { explain, type Hazard, mostTelling } from "../../analysis/throws/hazard.ts";
import { leakingCallbacks, leakingCalls } from "../../analysis/throws/leaks.ts";
import { promisesResult } from "../../analysis/throws/promised.ts";
import { type Node, type Range, rangeOf } from "../../compiler/syntax.ts";
import { wrapCallbackFix, wrapFix } from "../../refactors/wrap-call.ts";
import { type Invocation, invoked } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { defineRule } from "../rule.ts";

export const wrapThrowingCall = defineRule({
  name: "wrap-throwing-call",
  description: "Require a call that can throw or reject to be wrapped where a Result is promised",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    escapes:
      "This call can {{fail}}, and the failure would bypass the Result: {{why}}. Wrap the call to return it as an error.",
    callback:
      "This callback can {{fail}}, and the failure would bypass the Result: {{why}}. Wrap it to return that as an error.",
    uncaught: "This call can {{fail}}, and nothing here handles it: {{why}}. Wrap the call or catch the failure.",
  },
  options: {
    everywhere: { description: "Report in every function, whether or not it returns a Result", default: false },
  },
  create(context) {
    const calls = leakingCalls(context, context.options.everywhere);
    for (const [callback, hazards] of leakingCallbacks(context)) {
      context.report(callback, "callback", reasonFor(hazards), () => [
        wrapCallbackFix(context, callback.parent, hazards),
      ]);
    }
    const check = (call: Invocation): void => {
      const hazards = calls.get(call);
      if (!hazards) return;
      const messageId = promisesResult(context, ownerOf(call)) ? "escapes" : "uncaught";
      context.report(placeOf(call), messageId, reasonFor(hazards), () => [wrapFix(context, call)]);
    };
    return { CallExpression: check, NewExpression: check, TaggedTemplateExpression: check };
  },
});

function reasonFor(hazards: readonly Hazard[]): Record<string, string> {
  const nearest = mostTelling(hazards)[0] as Hazard;
  return { fail: nearest.mode === "throws" ? "throw" : "reject", why: explain(nearest) };
}

/** A call of several lines is marked by its name, so that the callbacks in it stay readable. */
function placeOf(call: Invocation): Node | Range {
  if (!call.getText().includes("\n")) return call;
  const callee = invoked(call);
  const head = { start: call.getStart(), end: callee.end };
  if (!call.getSourceFile().text.slice(head.start, head.end).includes("\n")) return head;
  return rangeOf(memberAccess(callee)?.nameNode ?? call);
}
