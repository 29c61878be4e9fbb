/**
 * Tells a schema's check of outside input from one that asserts what the program has typed or put together.
 *
 *     User.parse(body); // outside input
 *     Path.parse(join(folder, name)); // an assertion
 *     const toId = (text: string) => Id.parse(text); // a cast to a brand
 */
import { is, type ts } from "../../../../compiler/syntax.ts";
import type { Type } from "../../../../compiler/type.ts";
import { argumentsOf } from "../../../../syntax/calls.ts";
import { memberAccess } from "../../../../syntax/expressions.ts";
import { isFunction } from "../../../../syntax/functions.ts";
import { bindingOf, valueOf } from "../../../../syntax/scopes.ts";
import type { Analysis } from "../../../results/analysis.ts";
import type { Call } from "../../../results/operations.ts";
import { returnedResult } from "../../../results/returns.ts";
import type { Input } from "../row.ts";
import { isBranded, rawPartsOf } from "./raw.ts";

/** The value of `schema.parse(value)`, or of `parse(schema, value)`. Every Standard Schema has the property. */
export const checkedValue: Input = (analysis, call) => {
  const [first, second] = argumentsOf(call);
  const value = first && second && analysis.checker.typeAt(first).property("~standard") ? second : first;
  if (!value) return [];
  return rawPartsOf(analysis, value, call).filter((part) => isFromOutside(analysis, part, valueOf(value), call));
};

function isFromOutside(analysis: Analysis, part: ts.Expression, whole: ts.Expression, call: Call): boolean {
  const members = analysis.checker.typeAt(part).members();
  if (members.some((each) => each.is("Any", "Unknown"))) return true;
  if (is(part, "Identifier"))
    return (part === whole || is(whole, "ObjectLiteralExpression")) && !onlyBrands(analysis, part, call);
  // `searchParams.get("id")`, `process.env.PORT` and `Object.fromEntries(form)` may give anything.
  const isText = (type: Type): boolean =>
    type.is("StringLike", "NumberLike") || (type.is("Undefined") && !memberAccess(part));
  return !members.every(isText) && !members.some(isRecord);
}

function onlyBrands(analysis: Analysis, name: ts.Identifier, call: Call): boolean {
  const parameter = bindingOf(name)?.declaration;
  if (!is(parameter, "Parameter") || !isFunction(parameter.parent)) return false;
  return isBranded(analysis.checker.typeAt(call)) && !returnedResult(analysis, parameter.parent);
}

function isRecord(type: Type): boolean {
  return type.is("Object", "Intersection") && !type.elements() && type.properties().length > 0;
}
