/**
 * Code that cannot throw and calls nothing, whatever values it meets. Types are not trusted here, since a catch clause
 * also catches what happens when they are wrong.
 */
import { memoize } from "../compiler/memoize.ts";
import { hasModifier, is, keywordOf, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { ancestor, childrenOf, everyPart } from "../compiler/tree.ts";
import { inner, isWrapper } from "./expressions.ts";
import { enclosingFunction, isAsync, isGenerator } from "./functions.ts";
import { bindingOf, rootDeclaration, usesOf } from "./scopes.ts";

export function cannotThrow(root: Node): boolean {
  return everyPart(root, partsThatMayThrow);
}

/** The parts of a node that are left to check. Nothing where the node itself may throw. */
export function partsThatMayThrow(node: Node): readonly (Node | undefined)[] | undefined {
  if (isLiteral(node) || is(node, "EmptyStatement", "BreakStatement", "ContinueStatement")) return [];
  if (is(node, "Identifier")) return isInitialised(node) ? [] : undefined;
  if (is(node, "ReturnStatement") && awaitsItsValue(node)) return undefined;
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
  if (is(root, "FunctionDeclaration")) return true;
  // In a cycle of imports, the other module may not have run yet.
  if (is(root, "ImportSpecifier", "ImportClause") || root.end > identifier.pos) return false;
  const isHoisted = hoistedAround(identifier, binding.scope) !== undefined;
  return !isHoisted || is(root, "Parameter") || root.end <= firstHoistedUse(binding.scope);
}

/** The function declaration of a scope that holds a node, and may be called before the code above it has run. */
function hoistedAround(node: Node, scope: Node): Node | undefined {
  const found = ancestor(node, (each) => each === scope || (each.parent === scope && is(each, "FunctionDeclaration")));
  return found === scope ? undefined : found;
}

/** Where a scope's own code first mentions one of its function declarations. None of them can run before that. */
const firstHoistedUse = memoize((scope: Node): number =>
  childrenOf(scope)
    .flatMap((each) => (is(each, "FunctionDeclaration") ? usesOf(each.name) : []))
    .filter((use) => !is(use.parent, "ExportSpecifier") && !hoistedAround(use, scope))
    .reduce((first, { pos }) => Math.min(first, pos), Infinity),
);

/** An async generator awaits what it returns, and so may throw there. */
function awaitsItsValue(statement: ts.ReturnStatement): boolean {
  const fn = statement.expression && !isLiteral(statement.expression) ? enclosingFunction(statement) : undefined;
  return fn !== undefined && isAsync(fn) && isGenerator(fn);
}
