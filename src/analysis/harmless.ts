/**
 * Code that cannot throw and calls nothing, whatever values it meets. Types are not trusted here, since a catch clause
 * also catches what happens when they are wrong.
 */
import { hasModifier, is, keywordOf, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { childrenOf, everyPart } from "../compiler/tree.ts";
import { inner, isWrapper } from "./expressions.ts";
import { bindingOf, rootDeclaration } from "./scopes.ts";

export function isHarmless(root: Node): boolean {
  return everyPart(root, harmlessParts);
}

/** What must be harmless for the node to be. Nothing where the node itself may throw. */
export function harmlessParts(node: Node): readonly (Node | undefined)[] | undefined {
  if (isLiteral(node) || is(node, "EmptyStatement", "BreakStatement", "ContinueStatement")) return [];
  if (is(node, "Identifier")) return isInitialised(node) ? [] : undefined;
  if (isWrapper(node) || is(node, "ExpressionStatement", "ReturnStatement", "TypeOfExpression", "VoidExpression")) {
    return [node.expression];
  }
  if (is(node, "Block", "IfStatement", "ArrayLiteralExpression", "ObjectLiteralExpression")) return childrenOf(node);
  if (is(node, "PropertyAssignment")) return is(node.name, "ComputedPropertyName") ? undefined : [node.initializer];
  if (is(node, "ShorthandPropertyAssignment")) return [node.name];
  if (is(node, "ConditionalExpression")) return [node.condition, node.whenTrue, node.whenFalse];
  if (is(node, "PrefixUnaryExpression")) return operatorOf(node) === "!" ? [node.operand] : undefined;
  if (!is(node, "BinaryExpression")) return undefined;
  const operator = operatorOf(node);
  if (operator === "=") return isAssignable(node.left) ? [node.right] : undefined;
  const converts = ["==", "!="].includes(operator) ? !is(node.right, "NullKeyword") : undefined;
  return converts === false || ["===", "!==", "&&", "||", "??"].includes(operator)
    ? [node.left, node.right]
    : undefined;
}

/** A primitive that is written out. */
export function isLiteral(node: Node): boolean {
  if (is(node, "Identifier")) return ["undefined", "NaN", "Infinity"].includes(node.text) && !bindingOf(node);
  if (is(node, "PrefixUnaryExpression")) return operatorOf(node) === "-" && is(node.operand, "NumericLiteral");
  return is(
    node,
    "StringLiteral",
    "NoSubstitutionTemplateLiteral",
    "NumericLiteral",
    "BigIntLiteral",
    "TrueKeyword",
    "FalseKeyword",
    "NullKeyword",
  );
}

/** Whether the expression names a variable or parameter that takes any value without complaint. */
export function isAssignable(target: ts.Expression): target is ts.Identifier {
  if (!is(target, "Identifier") || !isInitialised(target)) return false;
  const declaration = bindingOf(target)?.declaration;
  const root = declaration && rootDeclaration(declaration);
  if (is(root?.parent, "VariableDeclarationList")) return ["let", "var"].includes(keywordOf(root.parent));
  return is(root, "Parameter", "VariableDeclaration");
}

/** `undefined` or `void 0`. */
export function isUndefined(expression: ts.Expression): boolean {
  const value = inner(expression);
  if (is(value, "VoidExpression")) return isLiteral(value.expression);
  return is(value, "Identifier") && value.text === "undefined" && isLiteral(value);
}

function isInitialised(identifier: ts.Identifier): boolean {
  const binding = bindingOf(identifier);
  // Reading a global that is missing throws, and so does reading a variable whose declaration was jumped over.
  if (!binding || is(binding.scope, "CaseBlock")) return false;
  const root = rootDeclaration(binding.declaration);
  const statement = is(root.parent, "VariableDeclarationList") ? root.parent.parent : root;
  if (hasModifier(statement, "DeclareKeyword")) return false;
  return is(root, "FunctionDeclaration") || root.end <= identifier.pos;
}
