import { analyse } from "../analysis/results/analysis.ts";
import { FlowLimitError } from "../compiler/flow-limit.ts";
import type { Program } from "../compiler/program.ts";
import type { ts } from "../compiler/syntax.ts";
import { type Config, enabledRules, type Severity } from "./config.ts";
import { byPosition, type Finding, runRule } from "./run-rule.ts";
import { withoutSuppressed } from "./suppressions.ts";

export interface Diagnostic extends Finding {
  readonly severity: Severity;
}

export interface Report {
  readonly findings: readonly Diagnostic[];
  /** What a rule only hints at, such as a defect under `recommended`. These fail no check. */
  readonly hints: readonly Diagnostic[];
  /** The rules that could not finish. A file that has any is not known to be clean. */
  readonly faults: readonly { readonly rule: string; readonly error: unknown }[];
}

/**
 * Runs the configured rules on a file. A rule that fails costs the others nothing. `throwIfCancelled` is called often,
 * and what it throws passes through.
 */
export function lintFile(program: Program, file: ts.SourceFile, config: Config, throwIfCancelled?: () => void): Report {
  const context = { ...analyse(program, config.settings), file };
  program.checker.beginFile(file);
  const faults: { rule: string; error: unknown }[] = [];
  const findings = enabledRules(config, program, file.fileName).flatMap(({ rule, severity, options }) => {
    try {
      const found = runRule(rule, context, options, throwIfCancelled);
      if (faults.length === 0 && program.checker.hasGivenUp())
        faults.push({ rule: rule.name, error: new FlowLimitError() });
      return found.map((finding) => ({ ...finding, severity }));
    } catch (error) {
      throwIfCancelled?.();
      faults.push({ rule: rule.name, error });
      return [];
    }
  });
  const shown = withoutSuppressed(file, findings.sort(byPosition));
  return { findings: shown.filter(({ isHint }) => !isHint), hints: shown.filter(({ isHint }) => isHint), faults };
}
