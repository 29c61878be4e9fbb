/**
 * Tells a schema that checks input from one that brands or asserts what the program has made itself.
 *
 *     Order.parse(await request.json()); // input
 *     OrderId.parse(`order-${uuid()}`); // its own
 */
import { is, type Node, type ts } from "../../../../compiler/syntax.ts";
import type { Type } from "../../../../compiler/type.ts";
import { argumentsOf } from "../../../../syntax/calls.ts";
import { valueOf } from "../../../../syntax/scopes.ts";
import type { Analysis } from "../../../results/analysis.ts";
import { valueGivenBy } from "../../definitions.ts";
import type { CallTest } from "../row.ts";
import { isVetted } from "./vetted.ts";

export const ownValue: CallTest = (analysis, call) => {
  const [first, second] = argumentsOf(call);
  // `parse(schema, value)`. Every Standard Schema has this property.
  const value = first && second && analysis.checker.typeAt(first).property("~standard") ? second : first;
  return value !== undefined && isOwnValue(analysis, value, call, 0);
};

const deepest = 6;

function isOwnValue(analysis: Analysis, expression: ts.Expression, place: Node, depth: number): boolean {
  const value = valueOf(expression);
  if (depth > deepest) return false;
  if (is(value, "ObjectLiteralExpression")) {
    return value.properties.every((property) => {
      const given = is(property, "SpreadAssignment") ? property.expression : valueGivenBy(property);
      return !given || isOwnValue(analysis, given, place, depth + 1);
    });
  }
  const isComputed = is(value, "CallExpression", "TemplateExpression", "BinaryExpression");
  // `null` is how `searchParams.get` and its kind say that the outside sent nothing.
  const isScalar = (type: Type): boolean => type.isPrimitive() && !type.members().some((each) => each.is("Null"));
  return (
    is(value, "NewExpression") ||
    (isComputed && isScalar(analysis.checker.typeAt(value))) ||
    isVetted(analysis, expression, place)
  );
}
