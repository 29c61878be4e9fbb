/** Where the project, outside its tests, uses a function by its name. */
import { is, type ts } from "../../compiler/syntax.ts";
import { type FunctionNode, holderOf } from "../../syntax/functions.ts";
import { isReference } from "../../syntax/scopes.ts";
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
  const namesakes = productNames(typed.program, name.text).filter((each) => {
    const use = expressionNamedBy(each);
    return use !== undefined && isWanted(use);
  });
  typed.checker.prefetchSymbols(() => namesakes);
  return namesakes
    .filter((each) => targetAt(typed, each)?.declarations().includes(name.parent))
    .flatMap((each) => expressionNamedBy(each) ?? []);
}

function expressionNamedBy(name: ts.Identifier): ts.Expression | undefined {
  const { parent } = name;
  if (is(parent, "PropertyAccessExpression") && parent.name === name) return parent;
  return isReference(name) && !is(parent, "ExportSpecifier", "TypeReference", "TypeQuery") ? name : undefined;
}
