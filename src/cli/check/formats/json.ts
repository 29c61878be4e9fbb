/** The shape of `eslint --format json`. */
import { normalize } from "node:path";
import { applyEdits, type Edit, type Fix } from "../../../edits/edit.ts";
import { autofixOf, type FileReport, type Outcome, type Problem, totalsOf } from "../report.ts";

export function json({ files }: Outcome): string {
  return `${JSON.stringify(files.map(resultOf))}\n`;
}

function resultOf({ path, text, problems }: FileReport): object {
  const all = totalsOf(problems);
  const split = tooWide(problems, text);
  const fixable = totalsOf(
    problems.filter(({ fixes }) => autofixOf({ fixes: fixes.filter((fix) => !split.has(fix)) })),
  );
  return {
    filePath: normalize(path),
    messages: problems.map((problem) => messageOf(problem, text, split)),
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

/** How often the fixes of a file may repeat its whole text, between them. */
const mostCopies = 50;

/**
 * ESLint's shape has one edit for a fix, so one that also adds an import repeats all the code between. With thousands
 * of them the report would grow with the square of the file. These are the widest, which go beyond `mostCopies`.
 */
function tooWide(problems: readonly Problem[], text: string): Set<Fix> {
  let room = mostCopies * text.length;
  const narrowFirst = problems.flatMap(({ fixes }) => fixes).sort((a, b) => repeatedBy(a) - repeatedBy(b));
  return new Set(narrowFirst.filter((fix) => (room -= repeatedBy(fix)) < 0));
}

/** The length of the unchanged text between a fix's edits. */
function repeatedBy({ edits }: Fix): number {
  return edits.reduce((sum, { start }, index) => sum + start - (edits[index - 1]?.end ?? start), 0);
}

function messageOf(problem: Problem, text: string, split: ReadonlySet<Fix>): object {
  const { rule, severity, message, line, column, messageId, endLine, endColumn } = problem;
  const joined = problem.fixes.filter((fix) => !split.has(fix));
  const autofix = autofixOf({ fixes: joined });
  const suggestions = joined
    .filter((fix) => fix !== autofix)
    .map((fix) => suggestion(fix, { fix: asOneEdit(fix, text) }));
  const splitSuggestions = problem.fixes
    .filter((fix) => split.has(fix))
    .map((fix) => suggestion(fix, { edits: fix.edits.map(eslintEdit) }));
  return {
    ...(rule ? { ruleId: `resultwise/${rule}` } : { ruleId: null, fatal: true }),
    severity: severity === "error" ? 2 : 1,
    ...{ message, line, column, messageId, endLine, endColumn },
    ...(autofix && { fix: asOneEdit(autofix, text) }),
    ...(suggestions.length > 0 && { suggestions }),
    ...(splitSuggestions.length > 0 && { splitSuggestions }),
  };
}

function suggestion({ title }: Fix, change: object): object {
  return { messageId: "suggestion", data: { title }, ...change, desc: title };
}

function asOneEdit({ edits }: Fix, text: string): object {
  const start = edits[0]?.start ?? 0;
  const end = edits.at(-1)?.end ?? 0;
  const within = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return eslintEdit({ start, end, text: applyEdits(text.slice(start, end), within) });
}

function eslintEdit({ start, end, text }: Edit): object {
  return { range: [start, end], text };
}
