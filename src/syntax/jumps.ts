/** Where `break`, `continue` and `switch` send control. */
import type { Analysis } from "../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";

export type Loop = ts.ForStatement | ts.ForInStatement | ts.ForOfStatement | ts.WhileStatement | ts.DoStatement;

export function isLoop(node: Node | undefined): node is Loop {
  return is(node, "ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement", "DoStatement");
}

/** The loop, `switch` or labelled statement that a `break` leaves, or the loop that a `continue` repeats. */
export function jumpTarget(jump: ts.BreakOrContinueStatement): Node | undefined {
  const { label } = jump;
  const breaks = is(jump, "BreakStatement");
  if (!label) return ancestor(jump, (node) => isLoop(node) || (breaks && is(node, "SwitchStatement")));
  let target = ancestor(jump, (node) => is(node, "LabeledStatement") && node.label.text === label.text);
  while (!breaks && is(target, "LabeledStatement")) target = target.statement;
  return target;
}

/** Whether the types leave a `switch` no value that misses all of its `case` clauses. */
export function coversEveryCase(analysis: Analysis, statement: ts.SwitchStatement): boolean {
  const members = analysis.checker.typeAt(statement.expression).constraint()?.members();
  if (!members?.every((member) => member.is("Unit"))) return false;
  const covered = new Set(labelTypes(analysis, statement).map(caseKey));
  return members.every((member) => covered.has(caseKey(member)));
}

export function labelTypes({ checker }: Analysis, { caseBlock }: ts.SwitchStatement): Type[] {
  const labels = caseBlock.clauses.flatMap((clause) => (is(clause, "CaseClause") ? [clause.expression] : []));
  checker.prefetchTypes(() => labels);
  return labels.map((label) => checker.typeAt(label));
}

/** What compares equal for a literal and the enum member that has its value. */
export function caseKey(type: Type): unknown {
  return type.literal() ?? type.text();
}

export function defaultClauseOf({ caseBlock }: ts.SwitchStatement): ts.DefaultClause | undefined {
  return caseBlock.clauses.find((clause) => is(clause, "DefaultClause"));
}
