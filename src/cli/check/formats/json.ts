/** The shape of `eslint --format json`. */
import { normalize } from "node:path";
import { applyEdits, type Fix } from "../../../edits/edit.ts";
import { autofixOf, type FileReport, type Outcome, type Problem, totalsOf } from "../report.ts";

export function json({ files }: Outcome): string {
  return `${JSON.stringify(files.map(resultOf))}\n`;
}

function resultOf({ path, text, problems }: FileReport): object {
  const all = totalsOf(problems);
  const fixable = totalsOf(problems.filter(autofixOf));
  return {
    filePath: normalize(path),
    messages: problems.map((problem) => messageOf(problem, text)),
    suppressedMessages: [],
    errorCount: all.errors,
    fatalErrorCount: problems.filter(({ rule }) => !rule).length,
    warningCount: all.warnings,
    fixableErrorCount: fixable.errors,
    fixableWarningCount: fixable.warnings,
    ...(problems.length > 0 && { source: text }),
    usedDeprecatedRules: [],
  };
}

function messageOf(problem: Problem, text: string): object {
  const { rule, severity, message, line, column, messageId, endLine, endColumn } = problem;
  const autofix = autofixOf(problem);
  const suggestions = problem.fixes
    .filter((fix) => fix !== autofix)
    .map((fix) => ({
      messageId: "suggestion",
      data: { title: fix.title },
      fix: asOneEdit(fix, text),
      desc: fix.title,
    }));
  return {
    ...(rule ? { ruleId: `resultwise/${rule}` } : { ruleId: null, fatal: true }),
    severity: severity === "error" ? 2 : 1,
    ...{ message, line, column, messageId, endLine, endColumn },
    ...(autofix && { fix: asOneEdit(autofix, text) }),
    ...(suggestions.length > 0 && { suggestions }),
  };
}

function asOneEdit({ edits }: Fix, text: string): { range: [number, number]; text: string } {
  const from = edits[0]?.start ?? 0;
  const to = edits.at(-1)?.end ?? 0;
  const within = edits.map((edit) => ({ ...edit, start: edit.start - from, end: edit.end - from }));
  return { range: [from, to], text: applyEdits(text.slice(from, to), within) };
}
