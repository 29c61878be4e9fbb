import { nameFor } from "../../analysis/results/libraries/index.ts";
import type { Node } from "../../compiler/syntax.ts";
import { defineRule } from "../rule.ts";
import { toChain } from "./checks-to-chain.ts";
import { toEarlyExits } from "./checks-to-exits.ts";
import { nestedChecksAt } from "./nested-checks.ts";

export const preferAndThen = defineRule({
  name: "prefer-and-then",
  description: "Prefer a flat chain of steps to nested success checks",
  preset: "strict",
  fixes: ["autofix", "suggestion"],
  messages: {
    nested:
      "These {{count}} nested success checks bury the main path, and put each failure far from its test. {{advice}}",
  },
  create(context) {
    const reported = new Set<Node>();
    return {
      IfStatement(check) {
        const levels = reported.has(check) ? undefined : nestedChecksAt(context, check);
        if (!levels?.[0]) return;
        for (const level of levels) reported.add(level.check);
        const { library } = levels[0].container;
        const names = (["andThen", "gen"] as const).flatMap((role) => nameFor(library, role) ?? []);
        const advice =
          names.length > 0 ? `Flatten them with \`${names.join("` or `")}\`.` : "Leave early on each failure instead.";
        context.report(check.expression, "nested", { count: String(levels.length), advice }, () => [
          toChain(context, levels),
          toEarlyExits(context, levels),
        ]);
      },
    };
  },
});
