import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { FlowLimitError } from "../compiler/flow-limit.ts";
import type { Fix } from "../edits/edit.ts";
import { explainFault } from "../engine/faults.ts";
import { rulePageUrl } from "../engine/rule-pages.ts";
import { type Finding, fixesOrNone, runRule } from "../engine/run-rule.ts";
import type { RuleOptions } from "../rules/presets.ts";
import type { Rule } from "../rules/rule.ts";
import { isArtefact } from "./components.ts";
import { type LintedFile, lintedFile } from "./linted-file.ts";

type EslintContext = Readonly<TSESLint.RuleContext<string, [RuleOptions?]>>;

export function toEslintRule(rule: Rule): TSESLint.RuleModule<string, [RuleOptions?]> {
  const options = Object.entries(rule.options ?? {});
  const properties = Object.fromEntries(
    options.map(([name, { description }]) => [name, { type: "boolean" as const, description }]),
  );
  return RuleCreator.withoutDocs<[RuleOptions?], string>({
    meta: {
      type: rule.preset === "recommended" ? "problem" : "suggestion",
      docs: { description: rule.description, url: rulePageUrl(rule.name) },
      messages: { ...rule.messages, suggestion: "{{title}}", fault: "This file could not be checked. {{reason}}" },
      schema: options.length > 0 ? [{ type: "object", properties, additionalProperties: false }] : [],
      ...(rule.fixes?.includes("autofix") && { fixable: "code" }),
      hasSuggestions: rule.fixes?.includes("suggestion") ?? false,
    },
    defaultOptions:
      options.length > 0 ? [Object.fromEntries(options.map(([name, option]) => [name, option.default]))] : [],
    create: (eslint, [given]) => ({
      Program() {
        const linted = lintedFile(eslint);
        if (!linted) return;
        for (const finding of findingsOf(rule, given, eslint, linted)) report(eslint, linted, finding);
      },
    }),
  });
}

/** A throw would end ESLint's whole run, and cost every other file its findings. */
function findingsOf(
  rule: Rule,
  options: RuleOptions | undefined,
  eslint: EslintContext,
  linted: LintedFile,
): Finding[] {
  const fault = (error: unknown): void =>
    eslint.report({ loc: { line: 1, column: 0 }, messageId: "fault", data: { reason: explainFault(error) } });
  try {
    const findings = runRule(rule, linted.context, options).filter(({ isHint }) => !isHint);
    if (linted.context.checker.hasGivenUp()) fault(new FlowLimitError());
    return linted.positions.areTheSame ? findings : findings.filter((finding) => !isArtefact(linted, finding));
  } catch (error) {
    fault(error);
    return [];
  }
}

function report(eslint: EslintContext, linted: LintedFile, finding: Finding): void {
  const { sourceCode } = eslint;
  const range = linted.positions.rangeOf(finding);
  if (!range) return;
  const fixes = fixesOrNone(finding).flatMap((fix) => {
    const edits = editsOf(fix, linted);
    return edits ? [{ ...fix, apply: () => edits }] : [];
  });
  const autofix = fixes.find((fix) => fix.keepsBehaviour);
  eslint.report({
    loc: { start: sourceCode.getLocFromIndex(range.start), end: sourceCode.getLocFromIndex(range.end) },
    messageId: finding.messageId,
    data: finding.data,
    fix: autofix?.apply ?? null,
    suggest: fixes
      .filter((fix) => fix !== autofix)
      .map(({ title, apply }) => ({ messageId: "suggestion", data: { title }, fix: apply })),
  });
}

/** Nothing unless each edit replaces the same text in the file as it does for the compiler. */
function editsOf({ edits }: Fix, { context, source, positions }: LintedFile): TSESLint.RuleFix[] | undefined {
  const placed = edits.flatMap(({ start, end, text }): TSESLint.RuleFix[] => {
    const range = positions.rangeOf({ start, end });
    const matches = range && source.slice(range.start, range.end) === context.file.text.slice(start, end);
    return matches ? [{ range: [range.start, range.end], text }] : [];
  });
  return placed.length === edits.length ? placed : undefined;
}
