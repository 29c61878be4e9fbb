import type { Context } from "../analysis/results/analysis.ts";
import { type Kind, type Node, type Range, rangeOf } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { type Fix, normalise } from "../edits/edit.ts";
import type { RuleOptions } from "../rules/presets.ts";
import type { Details, Rule } from "../rules/rule.ts";

export interface Finding extends Range, Details {
  readonly rule: string;
  readonly messageId: string;
  readonly data: Readonly<Record<string, string>>;
  readonly message: string;
  /** Builds the fixes, best first. Their edits are in order and do not touch. */
  fixes(): Fix[];
}

/** Runs one rule on one file. `checkpoint` is called between nodes, and may throw to cancel the run. */
export function runRule(rule: Rule, context: Context, given: RuleOptions = {}, checkpoint?: () => void): Finding[] {
  const findings: Finding[] = [];
  const options = Object.fromEntries(
    Object.entries(rule.options ?? {}).map(([name, option]) => [name, given[name] ?? option.default]),
  );
  const visitor = rule.create({
    ...context,
    options,
    report(at, messageId, data = {}, fixes = () => [], details = {}) {
      const { start, end } = "kind" in at ? rangeOf(at) : at;
      findings.push({
        ...details,
        rule: rule.name,
        start,
        end,
        messageId,
        data,
        message: (rule.messages[messageId] ?? messageId).replace(
          /\{\{(\w+)\}\}/g,
          (hole, name: string) => data[name] ?? hole,
        ),
        fixes: () => fixes().flatMap((fix) => (fix ? [{ ...fix, edits: normalise(fix.edits) }] : [])),
      });
    },
  });
  for (const [kind, visit] of Object.entries(visitor ?? {}) as [Kind, (node: Node) => void][]) {
    for (const node of nodesOf(context.file, kind)) {
      checkpoint?.();
      visit(node);
    }
  }
  return findings.sort(byPosition);
}

export function byPosition(a: Range, b: Range): number {
  return a.start - b.start;
}

/** A finding's fixes, or none where building them fails: the finding itself still holds. */
export function fixesOrNone(finding: Finding): Fix[] {
  try {
    return finding.fixes();
  } catch {
    return [];
  }
}
