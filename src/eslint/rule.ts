import { createRequire } from "node:module";
import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { analyse, type Context } from "../analysis/analysis.ts";
import { parseSettings } from "../analysis/settings.ts";
import { classicProgram, type ClassicTypeScript } from "../compiler/classic.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { Fix } from "../edits/edit.ts";
import { runRule } from "../engine/run-rule.ts";
import type { RuleOptions } from "../rules/presets.ts";
import type { Rule } from "../rules/rule.ts";

type EslintContext = Readonly<TSESLint.RuleContext<string, [RuleOptions?]>>;

export function toEslintRule(rule: Rule): TSESLint.RuleModule<string, [RuleOptions?]> {
  const options = Object.entries(rule.options ?? {});
  const properties = Object.fromEntries(
    options.map(([name, { description }]) => [name, { type: "boolean" as const, description }]),
  );
  return RuleCreator.withoutDocs<[RuleOptions?], string>({
    meta: {
      type: "problem",
      docs: { description: rule.description },
      messages: { ...rule.messages, suggestion: "{{title}}" },
      schema: options.length > 0 ? [{ type: "object", properties, additionalProperties: false }] : [],
      ...(rule.fixes?.includes("autofix") && { fixable: "code" }),
      hasSuggestions: rule.fixes?.includes("suggestion") ?? false,
    },
    defaultOptions:
      options.length > 0 ? [Object.fromEntries(options.map(([name, option]) => [name, option.default]))] : [],
    create: (eslint, [given]) => ({
      Program() {
        const { sourceCode } = eslint;
        const edit =
          ({ edits }: Fix) =>
          (): TSESLint.RuleFix[] =>
            edits.map(({ start, end, text }) => ({ range: [start, end], text }));
        for (const finding of runRule(rule, contextOf(eslint), given)) {
          const fixes = finding.fixes();
          const autofix = fixes.find((fix) => fix.keepsBehaviour);
          eslint.report({
            loc: { start: sourceCode.getLocFromIndex(finding.start), end: sourceCode.getLocFromIndex(finding.end) },
            messageId: finding.messageId,
            data: finding.data,
            fix: autofix ? edit(autofix) : null,
            suggest: fixes
              .filter((fix) => fix !== autofix)
              .map((fix) => ({ messageId: "suggestion", data: { title: fix.title }, fix: edit(fix) })),
          });
        }
      },
    }),
  });
}

function contextOf({ sourceCode, settings, filename }: EslintContext): Context {
  const { program: built, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  const file = esTreeNodeToTSNodeMap?.get(sourceCode.ast);
  if (!built || !file) {
    throw new SetupError(
      `resultwise needs type information for ${filename}. Use typescript-eslint's parser, and set languageOptions.parserOptions.projectService to true.`,
    );
  }
  const program = classicProgram(createRequire(import.meta.url)("typescript") as ClassicTypeScript, built);
  return { ...analyse(program, parseSettings(settings["resultwise"], "settings.resultwise")), file };
}
