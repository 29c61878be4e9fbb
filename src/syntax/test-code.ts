/** Test code in a file of any name, where a throw is how a test fails. */
import { is, type Node } from "../compiler/syntax.ts";
import { ancestor } from "../compiler/tree.ts";
import { isInline } from "./functions.ts";
import { bindingOf } from "./scopes.ts";

export function isTestCode(place: Node): boolean {
  return ancestor(place, (node) => isInSourceTest(node) || isRunnersCallback(node)) !== undefined;
}

/** Vitest's `if (import.meta.vitest) { … }` */
function isInSourceTest(node: Node): boolean {
  return is(node, "IfStatement") && /^import\.meta\.vitest( !==? \w+)?$/.test(node.expression.getText());
}

const runnerFunctions = /^(describe|it|test|(before|after)(All|Each))$/;
const runners = /^(vitest|mocha|@jest\/globals|@playwright\/test|node:test|bun:test)$/;

/** `it("signs", () => …)`, as in a suite that several test files share. */
function isRunnersCallback(node: Node): boolean {
  const callee = isInline(node) && is(node.parent, "CallExpression") ? node.parent.expression : undefined;
  if (!is(callee, "Identifier") || !runnerFunctions.test(callee.text)) return false;
  const declaration = bindingOf(callee)?.declaration;
  const source = declaration && ancestor(declaration, (each) => is(each, "ImportDeclaration"))?.moduleSpecifier;
  return !declaration || (is(source, "StringLiteral") && runners.test(source.text));
}
