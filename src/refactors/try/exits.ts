/** The ways in which control leaves part of a try block. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { isFunction, walkOwnCode } from "../../syntax/functions.ts";
import { jumpTarget } from "../../syntax/jumps.ts";

export type Jump = ts.ReturnStatement | ts.BreakStatement | ts.ContinueStatement;

/** The `return`, `break` and `continue` statements that leave these statements. */
export function jumpsOutOf(statements: readonly ts.Statement[]): Jump[] {
  const jumps: Jump[] = [];
  for (const statement of statements) {
    walkOwnCode(statement, (node) => {
      if (is(node, "ReturnStatement")) jumps.push(node);
      if (!is(node, "BreakStatement", "ContinueStatement")) return;
      const target = jumpTarget(node);
      if (!target || !contains(statement, target)) jumps.push(node);
    });
  }
  return jumps;
}

export function isSameJump(a: Jump, b: Jump): boolean {
  return a.kind === b.kind && (is(a, "ReturnStatement") || is(b, "ReturnStatement") || jumpTarget(a) === jumpTarget(b));
}

/** Whether reaching the end of the statement does just what the jump does, leaving a returned value aside. */
export function endsLike(statement: ts.TryStatement, jump: Jump): boolean {
  const { parent } = outermostEndingWith(statement);
  if (is(jump, "ReturnStatement")) return isFunction(parent);
  return is(jump, "ContinueStatement") && parent === jumpTarget(jump);
}

/** The `return null` or the like that runs right after the statement. */
export function literalReturnAfter(statement: ts.TryStatement): ts.ReturnStatement | undefined {
  // A `finally` on the way could throw or jump, but would do so after a `return` as well.
  const last = outermostEndingWith(statement);
  const siblings: readonly Node[] = is(last.parent, "Block") ? last.parent.statements : [];
  const next = siblings[siblings.indexOf(last) + 1];
  return is(next, "ReturnStatement") && (!next.expression || isLiteral(next.expression)) ? next : undefined;
}

function outermostEndingWith(statement: ts.Statement): Node {
  let node: Node = statement;
  for (;;) {
    const { parent } = node;
    const ends =
      (is(parent, "Block") && parent.statements.at(-1) === node) ||
      (is(parent, "TryStatement") && parent.finallyBlock !== node) ||
      is(parent, "IfStatement", "CatchClause");
    if (!ends) return node;
    node = parent;
  }
}
