/** A Result that is taken apart into its value and its error: `const [user, error] = find(id).toTuple()`. */
import { is, type ts } from "../../compiler/syntax.ts";
import { inner } from "../../syntax/expressions.ts";
import type { Analysis } from "./analysis.ts";

/** The Result that an expression is the tuple of, and the place of its error there. */
export function tupleOf(
  { operations }: Analysis,
  expression: ts.Expression,
): { result: ts.Expression; errorAt: number } | undefined {
  const value = inner(expression);
  const call = is(value, "AwaitExpression") ? inner(value.expression) : value;
  const operation = operations.of(call, "valueAndError", "errorAndValue");
  return operation?.subject && { result: operation.subject.node, errorAt: operation.role === "valueAndError" ? 1 : 0 };
}
