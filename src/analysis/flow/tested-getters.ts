/**
 * What a test of one call proves of the same call made again. Only a method that reads like a getter is trusted.
 *
 *     note.deletedAt().isSome() ? note.deletedAt().unwrap() : undefined
 */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { inner } from "../../syntax/expressions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";
import type { Analysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import type { Side } from "../results/libraries/library.ts";

export function sideOfGetter(analysis: Analysis, call: Node): Side | undefined {
  if (!isGetterCall(call)) return undefined;
  const text = call.getText();
  const isSame = (other: Node): boolean =>
    isGetterCall(other) && other.getText() === text && sameReference(other.expression, call.expression);
  return conditionsAt(call)
    .filter(({ test }) => test.getText().includes(text))
    .flatMap(({ test, outcome }) => provenBy(analysis, test, outcome))
    .find(({ subject }) => isSame(inner(subject)))?.side;
}

/** `note.deletedAt()`, or `context.get("user")` */
function isGetterCall(node: Node): node is ts.CallExpression {
  const path = is(node, "CallExpression") && node.arguments.every(isLiteral) ? prefixesOf(node.expression) : undefined;
  return path !== undefined && path.length > 1;
}
