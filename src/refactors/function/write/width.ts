/** Whether a formatter would break a line. Its settings are not known here, so the width is read from the code. */
import { memoize } from "../../../compiler/memoize.ts";
import { is, type Node } from "../../../compiler/syntax.ts";
import { indentationAt, lineStartAt, startsLine } from "../../../edits/style.ts";
import type { FunctionsPlan } from "../plan.ts";
import type { Tools } from "./tools.ts";

const narrowest = 80;
/** The share of lines that may be too long, since a formatter cannot break them. */
const unbreakable = 0.005;

/** One file says little, so all those that change are asked. */
const widthOf = memoize((plan: FunctionsPlan): number => {
  const files = new Set([...plan.bodies.keys()].map((owner) => owner.getSourceFile()));
  const widths = [...files]
    .flatMap(({ text }) => text.split(/\r?\n/))
    .filter((line) => !/\/\/|\*|["'`].{20}/.test(line))
    .map(({ length }) => length)
    .sort((a, b) => b - a);
  return Math.max(narrowest, Math.ceil((widths[Math.floor(widths.length * unbreakable)] ?? 0) / 10) * 10);
});

/** For code that gets `added` characters where it stands. */
export function overflows({ file, plan }: Tools, code: Node, added: number): boolean {
  const lineEnd = file.text.indexOf("\n", code.getStart());
  const isWrapped = startsLine(code) && is(code.parent, "VariableDeclaration", "BinaryExpression");
  const length = lineEnd - lineStartAt(file, code.getStart()) + added;
  return lineEnd >= 0 && (lineEnd < code.end || isWrapped || length > widthOf(plan));
}

/** For code that moves to a line of its own, in front of a statement. */
export function overflowsAlone({ file, plan }: Tools, statement: Node, length: number): boolean {
  return indentationAt(file, statement.getStart()).length + length > widthOf(plan);
}
