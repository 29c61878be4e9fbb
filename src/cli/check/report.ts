/** What `check` found, as plain data. */
import type { Range } from "../../compiler/syntax.ts";
import type { Fix } from "../../edits/edit.ts";
import type { Severity } from "../../engine/config.ts";

export interface FileReport {
  readonly path: string;
  /** Empty where the file has no problems. */
  readonly text: string;
  readonly problems: readonly Problem[];
}

/** Lines and columns count from 1, and columns count UTF-16 units, as in ESLint and SARIF. */
export interface Place extends Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Problem extends Place {
  /** Absent where the problem is that the file could not be checked in full. */
  readonly rule?: string;
  readonly messageId?: string;
  readonly severity: Severity;
  readonly message: string;
  /** Suggestions are here only if the format shows them. */
  readonly fixes: readonly Fix[];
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
