import { isStub, rethrowsTheRest } from "../analysis/throws/kinds.ts";
import { leakingThrows } from "../analysis/throws/leaks.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { returnErrorFix } from "../refactors/return-error.ts";
import { promiseFunction } from "../syntax/calls.ts";
import { type ContextOf, defineRule } from "./rule.ts";

export const noThrowInResult = defineRule({
  name: "no-throw-in-result",
  description: "Disallow throwing or rejecting where a Result is promised",
  preset: "recommended",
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
      description: "Report a stub too, and a handler that returns some errors and throws the rest on",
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
  const isHint = !context.options.defects && (isStub(context, site) || rethrowsTheRest(context, site));
  context.report(site, messageId, {}, () => [returnErrorFix(context, site)], { isHint });
}
