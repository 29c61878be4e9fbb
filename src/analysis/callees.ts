import { is, type ts } from "../compiler/syntax.ts";
import { inner } from "./expressions.ts";
import type { FunctionNode } from "./functions.ts";
import { bindingOf, constantValue } from "./scopes.ts";

/** The function that an expression is, or that it names in its own file. */
export function functionNamedBy(expression: ts.Expression): FunctionNode | undefined {
  let node = inner(expression);
  if (is(node, "Identifier")) {
    const declaration = bindingOf(node)?.declaration;
    if (is(declaration, "FunctionDeclaration")) return declaration;
    node = inner(constantValue(node) ?? node);
  }
  return is(node, "ArrowFunction", "FunctionExpression") ? node : undefined;
}
