/** Where the project, outside its tests, uses a function by its name. */
import { hasModifier, is, type ts } from "../../compiler/syntax.ts";
import { isModule, isTypeScript } from "../../syntax/file-kind.ts";
import { type FunctionNode, holderOf } from "../../syntax/functions.ts";
import { identifiersOf, isReference } from "../../syntax/scopes.ts";
import { productNames, targetAt } from "./mentions.ts";
import type { TypedProgram } from "./typed-program.ts";

/** The name by which a function is called. A constructor goes by that of its class. */
export function nameOfFunction(fn: FunctionNode): ts.Identifier | undefined {
  const holder = is(fn, "Constructor") ? fn.parent : holderOf(fn);
  const { name } = holder as ts.NamedDeclaration;
  return is(name, "Identifier") && !is(holder, "Parameter", "BindingElement") ? name : undefined;
}

/**
 * The expressions that name a function, as `parse` or `config.parse`. `isWanted` sees each namesake first, and spares
 * the checker those that it turns down. A use under another name is not found.
 */
export function usesOfFunction(
  typed: TypedProgram,
  fn: FunctionNode,
  isWanted: (use: ts.Expression) => boolean,
): ts.Expression[] {
  const name = nameOfFunction(fn);
  if (!name) return [];
  const only = staysInItsFile(name) ? name.getSourceFile() : undefined;
  const namesakes = productNames(typed.program, name.text, only).filter((each) => {
    const use = expressionNamedBy(each);
    return use !== undefined && isWanted(use);
  });
  typed.checker.prefetchSymbols(() => namesakes);
  return namesakes
    .filter((each) => targetAt(typed, each)?.declarations().includes(name.parent))
    .flatMap((each) => expressionNamedBy(each) ?? []);
}

/** A private member, or a function that its module does not export. In JavaScript an assignment can export one. */
function staysInItsFile(name: ts.Identifier): boolean {
  const file = name.getSourceFile();
  const { parent } = name;
  if (is(parent, "MethodDeclaration", "PropertyDeclaration")) return hasModifier(parent, "PrivateKeyword");
  const statement = is(parent, "VariableDeclaration") ? parent.parent.parent : parent;
  if (!is(statement, "VariableStatement", "FunctionDeclaration") || !isTypeScript(file) || !isModule(file))
    return false;
  const isExported = (each: ts.Identifier): boolean => is(each.parent, "ExportSpecifier", "ExportAssignment");
  return !hasModifier(statement, "ExportKeyword") && !identifiersOf(file).get(name.text)?.some(isExported);
}

function expressionNamedBy(name: ts.Identifier): ts.Expression | undefined {
  const { parent } = name;
  if (is(parent, "PropertyAccessExpression") && parent.name === name) return parent;
  return isReference(name) && !is(parent, "ExportSpecifier", "TypeReference", "TypeQuery") ? name : undefined;
}
