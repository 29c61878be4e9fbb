/** What a declaration says about the value that it names. */
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, keywordOf, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { inner, isAssignment, memberAccess, writerOf } from "../../syntax/expressions.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";

export function baseClassOf({ heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return heritageClauses?.find((clause) => clause.getText().startsWith("extends"))?.types[0]?.expression;
}

export function choicesOf(node: ts.Expression): ts.Expression[] | undefined {
  if (is(node, "ConditionalExpression")) return [node.whenTrue, node.whenFalse];
  return is(node, "BinaryExpression") && ["??", "||"].includes(operatorOf(node)) ? [node.left, node.right] : undefined;
}

export function valueGivenBy(declaration: Node): ts.Expression | undefined {
  if (is(declaration, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration"))
    return declaration.initializer;
  if (is(declaration, "ShorthandPropertyAssignment")) return declaration.name;
  if (is(declaration, "ExportAssignment")) return declaration.expression;
  // `exports.parse = …` in JavaScript. The compilers differ in which node they call the declaration.
  return [declaration, declaration.parent].find(isAssignment)?.right;
}

export function isReassigned(declaration: Node): boolean {
  if (!is(declaration, "VariableDeclaration") || !is(declaration.name, "Identifier")) return false;
  if (is(declaration.parent, "VariableDeclarationList") && keywordOf(declaration.parent) === "const") return false;
  return usesOf(declaration.name).some(writerOf);
}

/** A method that an implementation replaces: one without a body, or one that only throws. */
export function isPlaceholder(declaration: Node): boolean {
  if (is(declaration, "MethodSignature", "PropertySignature") || hasModifier(declaration, "AbstractKeyword"))
    return true;
  if (!is(declaration, "MethodDeclaration") || hasModifier(declaration, "StaticKeyword")) return false;
  const [first] = declaration.body?.statements ?? [];
  return is(first, "ThrowStatement") && is(declaration.parent, "ClassDeclaration");
}

/** The `load` of the literal or the class in `const store: Store = …`, which the written type hides. */
export function implementationOf({ checker }: Analysis, object: ts.Expression, name: string): Sym | undefined {
  const isNamed = is(object, "Identifier") && !is(bindingOf(object)?.declaration, "Parameter");
  const holder = isNamed ? object : memberAccess(object)?.nameNode;
  const symbol = holder && checker.symbolAt(holder)?.target();
  const declaration = symbol?.is("Variable") ? symbol.declarations()[0] : undefined;
  const value =
    is(declaration, "VariableDeclaration") && !isReassigned(declaration) ? declaration.initializer : undefined;
  return value && is(inner(value), "ObjectLiteralExpression", "NewExpression")
    ? checker.typeAt(inner(value)).property(name)
    : undefined;
}
