import { missingArms } from "../analysis/flow/missing-arms.ts";
import { missingFromChain, missingFromSwitch } from "../analysis/flow/missing-cases.ts";
import { caseName, listed } from "../analysis/results/describe-types.ts";
import { is } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { addArms, addBranches, addSwitchCases } from "../refactors/add-cases.ts";
import { defaultClauseOf } from "../syntax/jumps.ts";
import { defineRule } from "./rule.ts";

export const exhaustiveMatch = defineRule({
  name: "exhaustive-match",
  description: "Require the handling of a Result or of its error to cover every case",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    missingCase: "This switch does not handle {{missing}}, which would pass unnoticed. Add the missing cases.",
    missingBranch:
      "This chain does not handle {{missing}}, which would pass unnoticed. Add the missing branches, or an `else`.",
    missingArm: "This `{{name}}` has no arm for {{missing}}, and throws in that case. Add the missing arms.",
    hiddenByDefault:
      "Only the default handles {{missing}}, as it would any case that is added later. Give each its own case.",
  },
  options: {
    allowDefault: {
      description: "Accept a `default` clause or a wildcard arm for the cases that are left",
      default: true,
      strict: false,
    },
  },
  create(context) {
    const { file, operations, options, report } = context;

    for (const operation of operations.among(nodesOf(file, "CallExpression"), "match", "matchError")) {
      const gap = missingArms(context, operation);
      if (!gap || gap.missing.length === 0 || (gap.wildcard && options.allowDefault)) continue;
      const data = { name: operation.name, missing: listed(gap.missing) };
      report(operation.nameNode, gap.wildcard ? "hiddenByDefault" : "missingArm", data, () => [addArms(context, gap)]);
    }

    return {
      SwitchStatement(statement) {
        const hasDefault = defaultClauseOf(statement) !== undefined;
        const missing = hasDefault && options.allowDefault ? [] : missingFromSwitch(context, statement);
        if (missing.length === 0) return;
        const data = { missing: listed(missing.map(caseName)) };
        report(statement.expression, hasDefault ? "hiddenByDefault" : "missingCase", data, () => [
          addSwitchCases(context, statement, missing),
        ]);
      },
      IfStatement(statement) {
        const isFirst = !is(statement.parent, "IfStatement") || statement.parent.elseStatement !== statement;
        const gap = isFirst ? missingFromChain(context, statement) : undefined;
        if (!gap || gap.missing.length === 0) return;
        const data = { missing: listed(gap.missing.map(caseName)) };
        report(statement.expression, "missingBranch", data, () => [addBranches(context, gap)]);
      },
    };
  },
});
