/** Where `break`, `continue` and `switch` send control. */
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor } from "../compiler/tree.ts";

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

export function defaultClauseOf({ caseBlock }: ts.SwitchStatement): ts.DefaultClause | undefined {
  return caseBlock.clauses.find((clause) => is(clause, "DefaultClause"));
}
