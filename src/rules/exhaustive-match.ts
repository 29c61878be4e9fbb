import { missingArms } from "../analysis/flow/missing-arms.ts";
import { missingFromChain, missingFromSwitch } from "../analysis/flow/missing-cases.ts";
import { caseName, listed } from "../analysis/results/describe-types.ts";
import type { Operation } from "../analysis/results/operations.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { addArms, addBranches, addSwitchCases } from "../refactors/add-cases.ts";
import { isAssignment } from "../syntax/expressions.ts";
import { defaultClauseOf } from "../syntax/jumps.ts";
import { statementsBefore } from "../syntax/known-conditions.ts";
import { type ContextOf, defineRule } from "./rule.ts";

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
    const matches = context.operations.among(nodesOf(context.file, "CallExpression"), "match", "matchError");
    for (const match of matches) matchLacksArm(context, match);
    return {
      SwitchStatement: (statement) => switchLacksCase(context, statement),
      IfStatement: (statement) => chainLacksBranch(context, statement),
    };
  },
});

type Check = ContextOf<typeof exhaustiveMatch>;

/** `result.match({ ok: show })` */
function matchLacksArm(context: Check, match: Operation): void {
  const gap = missingArms(context, match);
  if (!gap || gap.missing.length === 0 || (gap.wildcard && context.options.allowDefault)) return;
  const data = { name: match.name, missing: listed(gap.missing) };
  context.report(match.nameNode, gap.wildcard ? "hiddenByDefault" : "missingArm", data, () => [addArms(context, gap)]);
}

/** `switch (result.error.kind) { case "full": … }` */
function switchLacksCase(context: Check, statement: ts.SwitchStatement): void {
  const hasDefault = defaultClauseOf(statement) !== undefined;
  const isCovered = context.options.allowDefault && (hasDefault || refinesStartValue(statement));
  const missing = isCovered ? [] : missingFromSwitch(context, statement);
  if (missing.length === 0) return;
  const data = { missing: listed(missing.map(caseName)) };
  context.report(statement.expression, hasDefault ? "hiddenByDefault" : "missingCase", data, () => [
    addSwitchCases(context, statement, missing),
  ]);
}

/** `let text = "Failed"; switch (…) { case "full": text = "No room"; break; }` has its default in front. */
function refinesStartValue(statement: ts.SwitchStatement): boolean {
  const [before] = statementsBefore(statement);
  const [variable] = is(before, "VariableStatement") ? before.declarationList.declarations : [];
  const assignsIt = (each: ts.Statement): boolean =>
    is(each, "ExpressionStatement") &&
    isAssignment(each.expression) &&
    each.expression.left.getText() === variable?.name.getText();
  const steps = statement.caseBlock.clauses.flatMap(({ statements }) =>
    statements.filter((each) => !is(each, "BreakStatement")),
  );
  return (
    is(variable?.initializer, "StringLiteral", "TemplateExpression") &&
    variable.initializer.getWidth() > 2 &&
    steps.length > 0 &&
    steps.every(assignsIt)
  );
}

/** `if (error instanceof Full) … else if (error instanceof Locked) …` */
function chainLacksBranch(context: Check, statement: ts.IfStatement): void {
  const isFirst = !is(statement.parent, "IfStatement") || statement.parent.elseStatement !== statement;
  const gap = isFirst ? missingFromChain(context, statement) : undefined;
  if (!gap || gap.missing.length === 0) return;
  const data = { missing: listed(gap.missing.map(caseName)) };
  context.report(statement.expression, "missingBranch", data, () => [addBranches(context, gap)]);
}
