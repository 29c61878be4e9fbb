/** Running an expression, and statements of ours, just before the statement that it is part of. */
import { isSafeToReorder, mayBeSwapped, readsInside } from "../analysis/flow/safe-to-reorder.ts";
import type { Analysis } from "../analysis/results/analysis.ts";
import { commentsIn } from "../compiler/comments.ts";
import { inOptionalChain, is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { childrenOf } from "../compiler/tree.ts";
import { inner, isAssignment, isWrapper, memberAccess } from "../syntax/expressions.ts";
import { type Edit, insert, replace } from "./edit.ts";
import { newLineAt, startsLine, styleOf } from "./style.ts";

/**
 * The statement, or the arrow function's expression body, in front of which an expression can run without a change in
 * what runs or in which order. Nothing where it is conditional, repeated, or preceded by anything that has an effect.
 */
export function hoistable(analysis: Analysis, expression: ts.Expression): ts.Statement | ts.Expression | undefined {
  const found = effectsBefore(analysis, expression);
  return found?.effects.length === 0 ? found.target : undefined;
}

/** As `hoistable`, but with the earlier operands that stand in the way, for a caller that can move those too. */
export function effectsBefore(
  analysis: Analysis,
  expression: ts.Expression,
): { target: ts.Statement | ts.Expression; effects: Node[] } | undefined {
  const effects: Node[] = [];
  for (let node: Node = expression; ; node = node.parent) {
    const { parent } = node;
    if (is(parent, "ArrowFunction"))
      return parent.body === node ? { target: node as ts.Expression, effects } : undefined;
    if (is(parent, "ExpressionStatement", "ReturnStatement", "ThrowStatement", "VariableStatement"))
      return { target: parent, effects };
    if (is(parent, "IfStatement", "SwitchStatement", "ForOfStatement", "ForInStatement")) {
      return parent.expression === node && !is(parent.parent, "LabeledStatement")
        ? { target: parent, effects }
        : undefined;
    }
    const earlier = runsBefore(node);
    const isArgument = is(parent, "CallExpression") && parent.expression !== node;
    if (!earlier || earlier.some((each) => readsInside(analysis, each))) return undefined;
    if (isArgument && mayBeSwapped(analysis, parent.expression)) return undefined;
    for (const each of earlier) if (!isSafeToReorder(analysis, each, expression)) effects.push(each);
  }
}

/** Puts lines of code in front of what `hoistable` gave, adding braces where there is room for one statement only. */
export function insertBefore(target: ts.Statement | ts.Expression, lines: readonly string[]): Edit[] {
  const { parent } = target;
  if (is(parent, "Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause")) {
    const fitsOneLine = !startsLine(target) && lines.every((line) => line.endsWith(";") && !line.includes("//"));
    const gap = fitsOneLine ? " " : newLineAt(target);
    return [
      insert(
        startWithDocumentation(target),
        lines.map((line, index) => line + breakBefore(lines[index + 1], gap)).join(""),
      ),
    ];
  }
  const { text } = target.getSourceFile();
  const [inside, outside] = [newLineAt(parent, 1), newLineAt(parent)];
  const isBody = is(parent, "ArrowFunction");
  const opening = ` {${lines.map((line) => breakBefore(line, inside) + line).join("")}${inside}${isBody ? "return " : ""}`;
  const closing = `${isBody ? styleOf(target.getSourceFile()).semicolon : ""}${outside}}`;
  const gap = { start: target.pos, end: target.getStart() };
  const hasComment = text.slice(gap.start, gap.end).trim() !== "";
  return [hasComment ? insert(gap.end, opening.trimStart()) : replace(gap, opening), insert(target.end, closing)];
}

/** A documentation comment stays with the variable that it describes, and in JavaScript gives a type. */
function startWithDocumentation(statement: Node): number {
  const file = statement.getSourceFile();
  const start = statement.getStart();
  const comment = is(statement, "VariableStatement")
    ? commentsIn(file, { start: statement.pos, end: start }).at(-1)
    : undefined;
  const isAttached =
    comment && file.text.startsWith("/**", comment.start) && /^\r?\n?[ \t]*$/.test(file.text.slice(comment.end, start));
  return isAttached ? comment.start : start;
}

/** An empty line gets no indentation. */
function breakBefore(line: string | undefined, gap: string): string {
  return line === "" ? gap.replace(/[ \t]+$/, "") : gap;
}

/** The parts of a node's parent that are evaluated before it. Nothing if the parent may skip or repeat it. */
function runsBefore(node: Node): readonly Node[] | undefined {
  const { parent } = node;
  const earlier = (): Node[] => childrenOf(parent).filter(({ end }) => end <= node.pos);
  if (isWrapper(parent)) return [];
  if (is(parent, "VariableDeclaration", "PropertyAssignment")) {
    return parent.initializer === node && !is(parent.name, "ComputedPropertyName") ? [] : undefined;
  }
  if (is(parent, "VariableDeclarationList")) return parent.declarations[0] === node ? [] : undefined;
  if (is(parent, "ConditionalExpression")) return parent.condition === node ? [] : undefined;
  if (is(parent, "BinaryExpression")) {
    if (parent.left === node) return isAssignment(parent) ? undefined : [];
    if (/^(&&|\|\||\?\?)/.test(operatorOf(parent))) return undefined;
    if (operatorOf(parent) !== "=") return [parent.left];
    return is(parent.left, "Identifier") ? [] : objectOf(parent.left);
  }
  if (is(parent, "CallExpression", "NewExpression", "PropertyAccessExpression", "ElementAccessExpression")) {
    if (parent.expression === node) return [];
    if (inOptionalChain(parent)) return undefined;
    if (!is(parent, "CallExpression", "NewExpression")) return [parent.expression];
    return [...objectOf(parent.expression), ...(parent.arguments ?? []).filter(({ end }) => end <= node.pos)];
  }
  if (is(parent, "ArrayLiteralExpression", "ObjectLiteralExpression", "TemplateExpression")) return earlier();
  const hasOneOperand = is(
    parent,
    "AwaitExpression",
    "YieldExpression",
    "VoidExpression",
    "TypeOfExpression",
    "PrefixUnaryExpression",
    "SpreadElement",
    "SpreadAssignment",
    "TemplateSpan",
  );
  return hasOneOperand ? [] : undefined;
}

/** Of a callee or an assignment's target, the part whose value could change. */
function objectOf(target: ts.Expression): Node[] {
  const place = inner(target);
  const access = memberAccess(place);
  if (access) return [access.object];
  if (is(place, "ElementAccessExpression")) return [place.expression, place.argumentExpression];
  return is(target, "SuperKeyword") ? [] : [target];
}
