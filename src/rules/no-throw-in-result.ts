import { leakingThrows } from "../analysis/throws/leaks.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { returnErrorFix } from "../refactors/return-error.ts";
import { promiseFunction } from "../syntax/calls.ts";
import { defineRule } from "./rule.ts";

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
  create(context) {
    const leaks = new Set(leakingThrows(context));
    const check = (site: ts.ThrowStatement | ts.CallExpression): void => {
      if (!leaks.has(site)) return;
      const messageId = is(site, "ThrowStatement") ? "thrown" : promiseFunction(site) ? "rejected" : "orThrow";
      context.report(site, messageId, {}, () => [returnErrorFix(context, site)]);
    };
    return { ThrowStatement: check, CallExpression: check };
  },
});
