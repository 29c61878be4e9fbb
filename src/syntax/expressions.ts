/** Questions about an expression that its syntax alone answers. */
import { is, type Node, operatorOf, textOf, type ts } from "../compiler/syntax.ts";

type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression;

/** Parentheses and type syntax: they leave the value as it is. */
export function isWrapper(node: Node | undefined): node is Wrapper {
  return is(
    node,
    "ParenthesizedExpression",
    "AsExpression",
    "TypeAssertionExpression",
    "SatisfiesExpression",
    "NonNullExpression",
  );
}

/** The expression inside any parentheses, assertions and `!`. */
export function inner(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression)) expression = expression.expression;
  return expression;
}

/** The expression with any parentheses, assertions and `!` around it. */
export function outer(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression.parent) && expression.parent.expression === expression) expression = expression.parent;
  return expression;
}

export function withoutParentheses(expression: ts.Expression): ts.Expression {
  while (is(expression, "ParenthesizedExpression")) expression = expression.expression;
  return expression;
}

/** `a.b` and `a["b"]` alike. */
export function memberAccess(
  expression: ts.Expression,
): { object: ts.Expression; name: string; nameNode: Node } | undefined {
  if (is(expression, "PropertyAccessExpression")) {
    return { object: expression.expression, name: textOf(expression.name), nameNode: expression.name };
  }
  if (!is(expression, "ElementAccessExpression")) return undefined;
  const key = expression.argumentExpression;
  if (!is(key, "StringLiteral", "NoSubstitutionTemplateLiteral", "NumericLiteral")) return undefined;
  return { object: expression.expression, name: key.text, nameNode: key };
}

/** The `b` of `b` and of `a.b`. */
export function lastName(expression: ts.Expression): string | undefined {
  return is(expression, "Identifier") ? expression.text : memberAccess(expression)?.name;
}

/** The name of an object's or class's member, unless it is computed. */
export function memberName({ name }: { readonly name?: Node | undefined }): string | undefined {
  return is(name, "Identifier", "PrivateIdentifier", "StringLiteral", "NumericLiteral") ? name.text : undefined;
}

/** The expressions of which `?:`, `&&`, `||` or `??` gives one. Nothing for any other node. */
export function alternativesOf(node: Node): ts.Expression[] | undefined {
  if (is(node, "ConditionalExpression")) return [node.whenTrue, node.whenFalse];
  return is(node, "BinaryExpression") && ["&&", "||", "??"].includes(operatorOf(node))
    ? [node.left, node.right]
    : undefined;
}

/** `a, b` */
export function isSequence(node: Node): boolean {
  return is(node, "BinaryExpression") && operatorOf(node) === ",";
}

/** `=`, `+=`, `??=` and the rest. */
export function isAssignment(node: Node | undefined): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return is(node, "BinaryExpression") && /^(?![=!]=|[<>]=$).*=$/.test(operatorOf(node));
}

/** The assignment, `++`, `delete` or loop that writes to this expression, through any destructuring pattern. */
export function writerOf(expression: ts.Expression): Node | undefined {
  for (let node: Node = expression; ; node = node.parent) {
    const { parent } = node;
    if (isAssignment(parent)) return parent.left === node ? parent : undefined;
    if (is(parent, "ForInStatement", "ForOfStatement")) return parent.initializer === node ? parent : undefined;
    if (is(parent, "DeleteExpression")) return parent;
    if (is(parent, "PrefixUnaryExpression", "PostfixUnaryExpression")) {
      return ["++", "--"].includes(operatorOf(parent)) ? parent : undefined;
    }
    const inPattern =
      isWrapper(parent) ||
      is(parent, "ArrayLiteralExpression", "ObjectLiteralExpression", "SpreadElement", "SpreadAssignment") ||
      (is(parent, "ShorthandPropertyAssignment") && parent.name === node) ||
      (is(parent, "PropertyAssignment") && parent.initializer === node);
    if (!inPattern) return undefined;
  }
}

/** The property, or the tuple's place, that an element of a pattern is read from. */
export function keyOfElement(element: ts.BindingElement): string | undefined {
  const pattern = element.parent;
  return is(pattern, "ArrayBindingPattern")
    ? String(pattern.elements.indexOf(element))
    : memberName({ name: element.propertyName ?? element.name });
}
