/** What `check` found, as plain data that can pass between threads. */
import type { Range } from "../../compiler/syntax.ts";
import type { Fix } from "../../edits/edit.ts";
import type { Severity } from "../../engine/config.ts";
import type { Acceptance, Intent } from "../../rules/rule.ts";

/** What a format prints. */
export interface Outcome {
  readonly files: readonly FileReport[];
  /** What may have hidden findings, or kept a fix from being written. */
  readonly notices: readonly string[];
}

export interface ProjectNotes extends Pick<Outcome, "notices"> {
  /** The libraries and in-house types whose Results were seen. */
  readonly libraries: readonly string[];
  /** The imported packages that have a Result which the rules cannot see. */
  readonly unknownLibraries: readonly string[];
}

/** All that a run found, and in how many projects. */
export interface Run extends Outcome, ProjectNotes {
  readonly projects: number;
}

export interface FileReport {
  readonly path: string;
  /** Empty where the file has no problems. */
  readonly text: string;
  readonly problems: readonly Problem[];
  /** The tool, not the code, is at fault for a part that went unchecked. One of the problems says which. */
  readonly incomplete?: true;
  /** How many fixes were written to it. */
  readonly fixed?: number;
  /** The kind of each of its hints. These fail no check. */
  readonly hints?: readonly HintKind[];
}

export type HintKind = Intent | "defect";

/** Lines and columns count from 1, and columns count UTF-16 units, as in ESLint and SARIF. */
export interface Place extends Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Problem extends Place {
  /** Absent where the problem is that the file could not be parsed or checked. */
  readonly rule?: string;
  readonly messageId?: string;
  readonly severity: Severity;
  readonly message: string;
  /** Suggestions are here only if the format shows them. */
  readonly fixes: readonly Fix[];
  readonly anchor?: Anchor;
  /** A setting that would accept it. */
  readonly acceptedBy?: Acceptance;
  /** The other places that explain it, such as each step from a call to its `throw`. */
  readonly related?: readonly RelatedPlace[];
}

export interface RelatedPlace extends Place {
  readonly path: string;
  readonly message: string;
}

/** Where a finding is, in terms that outlast a change of line numbers. */
export interface Anchor {
  /** The names of the declarations around it, joined by dots. */
  readonly within: string;
  /** The start of its code, without comments or layout. */
  readonly code: string;
}

export interface Totals {
  readonly errors: number;
  readonly warnings: number;
  readonly fixable: number;
}

export function autofixOf({ fixes }: Pick<Problem, "fixes">): Fix | undefined {
  return fixes.find((fix) => fix.keepsBehaviour);
}

export function totalsOf(problems: readonly Problem[]): Totals {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  return { errors, warnings: problems.length - errors, fixable: problems.filter(autofixOf).length };
}

/** The problem of a file that is not known to be clean. */
export function fault(message: string): Problem {
  return { start: 0, end: 0, line: 1, column: 1, endLine: 1, endColumn: 1, severity: "error", message, fixes: [] };
}

export function uncheckedFile(path: string, message: string): FileReport {
  return { path, text: "", problems: [fault(message)], incomplete: true };
}
