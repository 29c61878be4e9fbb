import { analyse } from "../../src/analysis/results/analysis.ts";
import { parseSettings } from "../../src/analysis/results/settings.ts";
import { normalise } from "../../src/edits/edit.ts";
import { runRule } from "../../src/engine/run-rule.ts";
import { refactors } from "../../src/refactors/index.ts";
import { rules } from "../../src/rules/index.ts";

const settings = parseSettings({}, "The test's settings");

/**
 * Asks of a file all that an editor could: every rule with every option on, the fixes of its first findings, and each
 * refactor at the given positions. Returns the findings by rule, and whatever threw or edited outside its file.
 */
export function exercise(program, path, { positions = [], mostFixed = Infinity } = {}) {
  const context = { ...analyse(program, settings), file: program.file(path) };
  const outcome = { findings: {}, edits: 0, faults: [] };
  const attempt = (name, run) => {
    try {
      run();
    } catch (error) {
      outcome.faults.push(`${name}: ${error.stack.split("\n").slice(0, 6).join("\n")}`);
    }
  };
  const check = (ranges, { text }) => {
    const stray = ranges.find(({ start, end }) => !(0 <= start && start <= end && end <= text.length));
    if (stray) throw new RangeError(`${JSON.stringify(stray)} is no range of the file`);
  };
  const checkEdits = (edits, file) => {
    check(edits, file);
    outcome.edits += normalise(edits).length;
  };

  for (const rule of rules) {
    attempt(rule.name, () => {
      const options = Object.entries(rule.options ?? {}).map(([name, option]) => [
        name,
        option.strict ?? !option.default,
      ]);
      const findings = runRule(rule, context, Object.fromEntries(options));
      check(findings, context.file);
      if (findings.length > 0) outcome.findings[rule.name] = findings.length;
      for (const finding of findings.slice(0, mostFixed)) {
        for (const { edits } of finding.fixes()) checkEdits(edits, context.file);
      }
    });
  }
  for (const refactor of refactors) {
    for (const position of positions) {
      attempt(`${refactor.name} at ${position}`, () => {
        const changes = refactor.offer(context, { start: position, end: position })?.changes() ?? [];
        for (const [changed, edits] of changes) checkEdits(edits, program.file(changed));
      });
    }
  }
  return outcome;
}
