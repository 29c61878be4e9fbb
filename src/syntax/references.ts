/** Expressions that name a place where a value is kept: `result`, `this.last`, `results[index]`. */
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { inner, memberAccess } from "./expressions.ts";
import { bindingOf } from "./scopes.ts";

/** The object and the key of one step of a reference. The key is a name, or a variable that holds one. */
export function stepOf(node: ts.Expression): { object: ts.Expression; key: string | ts.Identifier } | undefined {
  const access = memberAccess(node);
  if (access) return { object: inner(access.object), key: access.name };
  if (!is(node, "ElementAccessExpression") || !is(node.argumentExpression, "Identifier")) return undefined;
  return { object: inner(node.expression), key: node.argumentExpression };
}

/** A reference and the shorter ones that it starts with, longest first. Nothing for any other expression. */
export function prefixesOf(expression: ts.Expression): ts.Expression[] | undefined {
  let node = inner(expression);
  const prefixes = [node];
  for (let step = stepOf(node); step; step = stepOf(node)) prefixes.push((node = step.object));
  return is(node, "Identifier", "ThisKeyword") ? prefixes : undefined;
}

/** Whether two expressions name the same place. */
export function sameReference(first: ts.Expression, second: ts.Expression): boolean {
  let [a, b] = [inner(first), inner(second)];
  for (let [stepA, stepB] = [stepOf(a), stepOf(b)]; stepA && stepB; [stepA, stepB] = [stepOf(a), stepOf(b)]) {
    const same = typeof stepA.key === "string" || typeof stepB.key === "string";
    if (same ? stepA.key !== stepB.key : !sameVariable(stepA.key as Node, stepB.key as Node)) return false;
    [a, b] = [stepA.object, stepB.object];
  }
  return sameVariable(a, b) || (is(a, "ThisKeyword") && is(b, "ThisKeyword"));
}

function sameVariable(a: Node, b: Node): boolean {
  return is(a, "Identifier") && is(b, "Identifier") && a.text === b.text && bindingOf(a) === bindingOf(b);
}
