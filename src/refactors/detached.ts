/** Code that runs away from its module, where an import that we add would be out of reach. */
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor } from "../compiler/tree.ts";
import { memberAccess, outer } from "../syntax/expressions.ts";
import { type FunctionNode, isFunction, isInline } from "../syntax/functions.ts";
import { bindingOf, referencesTo } from "../syntax/scopes.ts";

/** These send a function's text to a browser, or hoist it above the imports. */
const detaching =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(Async)?Script|mock|hoisted)$/;

export function isDetached(place: Node): boolean {
  return ancestor(place, (node) => isFunction(node) && mentionsOf(node).some(takesText)) !== undefined;
}

function mentionsOf(fn: FunctionNode): readonly ts.Expression[] {
  const itself = isInline(fn) ? outer(fn) : undefined;
  const holder = itself?.parent ?? fn;
  const name = is(holder, "FunctionDeclaration", "VariableDeclaration") ? holder.name : undefined;
  const binding = is(name, "Identifier") ? bindingOf(name) : undefined;
  return binding ? referencesTo(binding) : itself ? [itself] : [];
}

function takesText(use: ts.Expression): boolean {
  const { parent } = use;
  if (is(parent, "TemplateSpan")) return !is(parent.parent.parent, "TaggedTemplateExpression");
  if (is(parent, "PropertyAccessExpression")) return parent.name.text === "toString";
  if (!is(parent, "CallExpression") || parent.expression === use) return false;
  const callee = parent.expression;
  return is(callee, "Identifier") ? callee.text === "String" : detaching.test(memberAccess(callee)?.name ?? "");
}
