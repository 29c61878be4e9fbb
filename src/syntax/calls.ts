/** Calls of every form, as far as their syntax tells. */
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { inner, lastName, memberAccess } from "./expressions.ts";
import { isGlobal } from "./scopes.ts";

export type Invocation = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function isInvocation(node: Node | undefined): node is Invocation {
  return is(node, "CallExpression", "NewExpression", "TaggedTemplateExpression");
}

export function invoked(call: Invocation): ts.Expression {
  return inner(is(call, "TaggedTemplateExpression") ? call.tag : call.expression);
}

export function argumentsOf(call: Invocation): readonly ts.Expression[] {
  return is(call, "TaggedTemplateExpression") ? [] : (call.arguments ?? []);
}

/** The `all` of `Promise.all(…)`, and so on, where `Promise` is the global. */
export function promiseFunction(call: Node | undefined): string | undefined {
  const access = is(call, "CallExpression") ? memberAccess(invoked(call)) : undefined;
  return access && isGlobal(access.object, "Promise") ? access.name : undefined;
}

/** The name of the function or method that an expression calls. */
export function calledName(expression: ts.Expression): string | undefined {
  return is(expression, "CallExpression") ? lastName(invoked(expression)) : undefined;
}

export function isSuperCall(node: Node): boolean {
  return is(node, "CallExpression") && is(node.expression, "SuperKeyword");
}

/** A call whose arguments stand in the places of the parameters, unlike those of `parse.call(…)` or a tagged template. */
export function isDirectCall(node: Node | undefined): node is ts.CallExpression | ts.NewExpression {
  return is(node, "CallExpression", "NewExpression") && !/^(call|apply)$/.test(calledName(node) ?? "");
}
