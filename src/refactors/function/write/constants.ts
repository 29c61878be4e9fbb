/**
 * Expressions that move into a constant in front of their statement. A long one keeps its indentation that way.
 *
 *     const choices = branches.map((branch) => { … });
 *     return ok(choices);
 */
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { newLineAt, startsLine, styleOf } from "../../../edits/style.ts";
import { isAssignment, lastName, memberName, outer } from "../../../syntax/expressions.ts";
import type { Tools } from "./tools.ts";

export interface Constant {
  readonly name: string;
  readonly code: () => string;
}

export function constantFor(
  { draft, reprint }: Tools,
  value: ts.Expression,
  wishes: readonly [string, ...string[]],
): Constant {
  const name = draft.name(value, wishes);
  const { parent } = value;
  if (is(parent, "PropertyAssignment") && parent.name.getText() === name) reprint.change(parent, () => name);
  return { name, code: reprint.change(value, () => name) };
}

/** The variable or property that takes a value. */
export function receiverOf(value: ts.Expression): string | undefined {
  const { parent } = outer(value);
  if (isAssignment(parent)) return lastName(parent.left);
  return is(parent, "VariableDeclaration", "PropertyAssignment") ? memberName(parent) : undefined;
}

/** A call that would be indented once more inside another. A formatter leaves a literal where it is. */
export function isLong(value: Node, mostLines = 2): boolean {
  const call = is(value, "AwaitExpression") ? value.expression : value;
  return is(call, "CallExpression", "NewExpression") && call.getText().split("\n").length > mostLines;
}

/** Moves what a `return` gives or awaits into a constant, if there is room for one, and tells whether it did. */
export function nameReturned(
  tools: Tools,
  value: ts.Expression,
  wishes: readonly [string, ...string[]],
  prefix = "",
): boolean {
  const { parent: statement } = is(value.parent, "AwaitExpression") ? value.parent : value;
  if (!is(statement, "ReturnStatement") || !is(statement.parent, "Block") || !startsLine(statement)) return false;
  const { name, code } = constantFor(tools, value, wishes);
  const keyword = { start: statement.getStart(), end: statement.getStart() + "return".length };
  const gap = styleOf(tools.file).semicolon + newLineAt(statement);
  tools.reprint.change(statement, () => `const ${name} = ${prefix}${code()}${gap}return`, keyword);
  return true;
}
