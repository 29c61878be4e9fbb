import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Range, ts } from "../../compiler/syntax.ts";
import type { Config, Severity } from "../config.ts";
import { type Diagnostic, lintFile } from "../lint.ts";
import { logFault, type View } from "./view.ts";

/** What an editor names as the origin of a diagnostic. */
export const source = "resultwise";

export interface Squiggle extends Range {
  readonly severity: Severity;
  readonly message: string;
  /** None for a complaint about the configuration. */
  readonly rule?: string;
}

export function squigglesIn(view: View): Squiggle[] {
  const squiggles = findingsIn(view).map(squiggleOf);
  if (view.complaint === undefined) return squiggles;
  return [
    { start: 0, end: Math.min(1, view.file.text.length), severity: "warn", message: view.complaint },
    ...squiggles,
  ];
}

export function squiggleOf({ start, end, severity, rule, message }: Diagnostic): Squiggle {
  return { start, end, severity, rule, message: `${message} (${rule})` };
}

const knownIn = memoize<Program, Map<ts.SourceFile, { config: Config; findings: readonly Diagnostic[] }>>(
  () => new Map(),
);

/** The rules run once for a file and a program, although an editor asks for fixes at every move of the cursor. */
export function findingsIn({ program, file, config, host }: View): readonly Diagnostic[] {
  if (!config.diagnostics || file.isDeclarationFile) return [];
  const known = knownIn(program).get(file);
  if (known?.config === config) return known.findings;
  const { findings, faults } = lintFile(program, file, config, host.throwIfCancelled);
  for (const { rule, error } of faults) logFault(host, `run ${rule} on ${file.fileName}`, error);
  knownIn(program).set(file, { config, findings });
  return findings;
}
