import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { FlowLimitError } from "../compiler/flow-limit.ts";
import type { Range, ts } from "../compiler/syntax.ts";
import { applyEdits, type Edit, type Fix, replace } from "../edits/edit.ts";
import { explainFault } from "../engine/faults.ts";
import { rulePageUrl } from "../engine/rule-pages.ts";
import { type Finding, fixesOrNone, runRule } from "../engine/run-rule.ts";
import type { RuleOptions } from "../rules/presets.ts";
import type { Rule } from "../rules/rule.ts";
import { isArtefact } from "./components.ts";
import { type LintedFile, visitOf } from "./linted-file.ts";
import { ownProjects } from "./own-types.ts";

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
    create: (eslint, [given]) => ({ Program: () => check(rule, given, eslint) }),
  });
}

/** A throw would end ESLint's whole run with a stack, and cost every other file its findings. */
function check(rule: Rule, options: RuleOptions | undefined, eslint: EslintContext): void {
  const { linted, obstacle, told } = visitOf(eslint);
  const tell = (reason: string): void => {
    if (told.has(reason)) return;
    // A comment that names this rule may silence it, and then another must speak.
    if (!eslint.sourceCode.text.includes(eslint.id)) told.add(reason);
    eslint.report({ loc: { line: 1, column: 0 }, messageId: "fault", data: { reason } });
  };
  if (obstacle) tell(obstacle);
  if (!linted) return;
  try {
    const context = linted.context();
    for (const finding of runRule(rule, context, options)) {
      if (finding.isHint || (!linted.positions.areTheSame && isArtefact(context, linted, finding))) continue;
      report(eslint, linted, context.file, finding);
    }
    if (context.checker.hasGivenUp()) throw new FlowLimitError();
  } catch (error) {
    ownProjects.replaceBeforeNextFile();
    tell(explainFault(error));
  }
}

function report(eslint: EslintContext, linted: LintedFile, file: ts.SourceFile, finding: Finding): void {
  const { sourceCode } = eslint;
  const range = linted.positions.rangeOf(finding);
  if (!range) return;
  const fixes = fixesOrNone(finding).flatMap((fix) => {
    const edits = placed(fix, linted, file);
    if (!edits) return [];
    const spanned = linted.clashes.spansOf(finding, fix).flatMap((each) => linted.positions.rangeOf(each) ?? []);
    return [{ ...fix, apply: () => merged(linted.source, edits, spanned) }];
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
function placed({ edits }: Fix, { source, positions }: LintedFile, file: ts.SourceFile): Edit[] | undefined {
  const moved = edits.flatMap(({ start, end, text }) => {
    const range = positions.rangeOf({ start, end });
    const matches = range && source.slice(range.start, range.end) === file.text.slice(start, end);
    return matches ? [replace(range, text)] : [];
  });
  return moved.length === edits.length ? moved : undefined;
}

/** One replacement that makes the edits, and reaches over the other ranges without changing them. */
function merged(source: string, edits: readonly Edit[], spanned: readonly Range[]): TSESLint.RuleFix {
  const start = Math.min(...[...edits, ...spanned].map((each) => each.start));
  const end = Math.max(...[...edits, ...spanned].map((each) => each.end));
  return { range: [start, end], text: applyEdits(source.slice(0, end), edits).slice(start) };
}
