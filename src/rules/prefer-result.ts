import { convertible, convertTryTitle } from "../refactors/convert-try.ts";
import { tryCatchesOf } from "../refactors/try/plan.ts";
import { planWorthwhile } from "../refactors/try/policy.ts";
import { defineRule } from "./rule.ts";

export const preferResult = defineRule({
  name: "prefer-result",
  description: "Use a Result in place of a try statement that can be converted without a change in behaviour",
  preset: "migration",
  fixes: ["suggestion"],
  messages: {
    convertible:
      "This try statement hides from the types that its code can fail. Convert it, or run `resultwise migrate`.",
  },
  create: (context) => ({
    SourceFile(file) {
      for (const [statement, edits] of convertible(context, tryCatchesOf(file), planWorthwhile)) {
        const start = statement.getStart();
        context.report({ start, end: start + "try".length }, "convertible", {}, () => [
          { id: "convert-try", title: convertTryTitle, edits: edits() },
        ]);
      }
    },
  }),
});
