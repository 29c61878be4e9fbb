import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Range, ts } from "../../compiler/syntax.ts";
import type { Related } from "../../rules/rule.ts";
import type { Config, Severity } from "../config.ts";
import { type Diagnostic, lintFile } from "../lint.ts";
import { byPosition } from "../run-rule.ts";
import { attempt, logFault, type View } from "./view.ts";

/** What an editor names as the origin of a diagnostic. */
export const source = "resultwise";

export interface Squiggle extends Range {
  readonly severity: Severity | "hint";
  readonly message: string;
  /** None for a complaint about the set-up. */
  readonly rule?: string;
  readonly related: readonly Related[];
}

export function squigglesIn(view: View): Squiggle[] {
  const squiggles = findingsIn(view).map((finding) => squiggleOf(view, finding));
  return view.complaint === undefined ? squiggles : [complaintAbout(view.file.text, view.complaint), ...squiggles];
}

/** A warning on a text's first character. */
export function complaintAbout(text: string, message: string): Squiggle {
  return { start: 0, end: Math.min(1, text.length), severity: "warn", message, related: [] };
}

export const squiggleOf = (view: View, finding: Diagnostic): Squiggle =>
  (explained(finding).squiggle ??= {
    start: finding.start,
    end: finding.end,
    severity: finding.isHint ? "hint" : finding.severity,
    rule: finding.rule,
    message: finding.message,
    related: attempt(view.host, `explain ${finding.rule} in ${view.file.fileName}`, () => finding.related?.()) ?? [],
  });

const explained = memoize<Diagnostic, { squiggle?: Squiggle }>(() => ({}));

const knownIn = memoize<Program, Map<ts.SourceFile, { config: Config; findings: readonly Diagnostic[] }>>(
  () => new Map(),
);

/**
 * Findings and hints, in order of position. The rules run once for a file and a program, although an editor asks for
 * fixes at every move of the cursor.
 */
export function findingsIn({ program, file, config, host }: View): readonly Diagnostic[] {
  if (!config.diagnostics || file.isDeclarationFile) return [];
  const known = knownIn(program).get(file);
  if (known?.config === config) return known.findings;
  const report = lintFile(program, file, config, host.throwIfCancelled);
  for (const { rule, error } of report.faults) logFault(host, `run ${rule} on ${file.fileName}`, error);
  const findings = [...report.findings, ...report.hints].sort(byPosition);
  knownIn(program).set(file, { config, findings });
  return findings;
}
