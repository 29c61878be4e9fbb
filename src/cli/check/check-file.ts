import { FlowLimitError } from "../../compiler/flow-limit.ts";
import type { Program } from "../../compiler/program.ts";
import type { Range, ts } from "../../compiler/syntax.ts";
import type { Fix } from "../../edits/edit.ts";
import type { Config } from "../../engine/config.ts";
import { explainFault, isStackOverflow } from "../../engine/faults.ts";
import { lintFile } from "../../engine/lint.ts";
import { type Finding, fixesOrNone } from "../../engine/run-rule.ts";
import { rules } from "../../rules/index.ts";
import type { Related } from "../../rules/rule.ts";
import { anchorOf } from "./anchor.ts";
import type { Fixable } from "./autofix.ts";
import { fault, type FileReport, type Place, type Problem, type RelatedPlace, uncheckedFile } from "./report.ts";

/** The parts of a report that cost time, and that only some runs need. */
export interface Detail {
  readonly suggestions: boolean;
  readonly anchors: boolean;
}

/** Throws where the stack has overflowed, after which the checker's answers cannot be trusted. */
export function checkFile(program: Program, path: string, config: Config, detail: Detail): FileReport {
  const file = program.file(path);
  if (!file) return uncheckedFile(path, `TypeScript could not read this file. Check that it exists and is readable.`);
  const { findings, hints, faults } = lintFile(program, file, config);
  for (const { error } of faults) if (isStackOverflow(error)) throw error;
  const problems = [
    ...faults.map(({ rule, error }) => fault(`${rule} could not check this file. ${explainFault(error)}`)),
    ...syntaxProblem(program, file),
    ...findings.map((finding): Problem => ({
      ...placeOf(file, finding),
      rule: finding.rule,
      messageId: finding.messageId,
      severity: finding.severity,
      message: finding.message,
      fixes: detail.suggestions ? fixesOrNone(finding) : autofixesOf(finding),
      ...(detail.anchors && { anchor: anchorOf(file, finding) }),
      ...(finding.acceptedBy && { acceptedBy: finding.acceptedBy }),
      ...(finding.related && { related: finding.related().map(relatedPlace) }),
    })),
  ];
  return {
    path,
    text: problems.length > 0 ? file.text : "",
    problems,
    ...(hints.length > 0 && { hints: hints.map(({ meantAs }) => meantAs ?? "defect") }),
    ...(faults.length > 0 && { incomplete: true }),
  };
}

const rulesWithAutofix = new Set(rules.filter(({ fixes }) => fixes?.includes("autofix")).map(({ name }) => name));

export function fixablesIn(program: Program, path: string, config: Config): Fixable[] {
  const file = program.file(path);
  if (!file || program.syntaxErrors(path).length > 0) return [];
  const { findings } = lintFile(program, file, config);
  if (program.checker.hasGivenUp()) throw new FlowLimitError();
  return findings.flatMap((finding) => {
    const [fix] = autofixesOf(finding);
    return fix ? [{ start: finding.start, end: finding.end, edits: fix.edits }] : [];
  });
}

function autofixesOf(finding: Finding): Fix[] {
  return rulesWithAutofix.has(finding.rule) ? fixesOrNone(finding).filter((fix) => fix.keepsBehaviour) : [];
}

/** The parser guesses at what follows a syntax error, so findings there may be missing. */
function syntaxProblem(program: Program, file: ts.SourceFile): Problem[] {
  const [first] = program.syntaxErrors(file.fileName).toSorted((a, b) => a.start - b.start);
  if (!first) return [];
  const message = file.text.includes("\0")
    ? "This file is not UTF-8, and has no byte-order mark to say what it is. Save it as UTF-8."
    : `Parsing error: ${first.message}`;
  return [{ ...fault(message), ...placeOf(file, first) }];
}

function relatedPlace(related: Related): RelatedPlace {
  return { path: related.file.fileName, message: related.message, ...placeOf(related.file, related) };
}

function placeOf(file: ts.SourceFile, { start, end }: Range): Place {
  const from = file.getLineAndCharacterOfPosition(start);
  const to = file.getLineAndCharacterOfPosition(end);
  return {
    start,
    end,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}
