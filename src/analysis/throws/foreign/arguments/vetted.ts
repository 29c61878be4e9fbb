/**
 * Tells raw input from a value that the program already answers for. Only a bug makes the second kind malformed.
 *
 *     BigInt(text); // raw
 *     BigInt(row.cents); // a field of a typed record
 *     if (isInteger(text)) BigInt(text); // examined by a guard
 */
import { is, type Node, type ts } from "../../../../compiler/syntax.ts";
import { argumentsOf, invoked, isInvocation } from "../../../../syntax/calls.ts";
import { alternativesOf, inner, keyOfElement, memberAccess } from "../../../../syntax/expressions.ts";
import { conditionsAt } from "../../../../syntax/known-conditions.ts";
import { sameReference } from "../../../../syntax/references.ts";
import { bindingOf, valueOf } from "../../../../syntax/scopes.ts";
import { isPlatformFile } from "../../../project/built-ins.ts";
import type { Analysis } from "../../../results/analysis.ts";
import { calleeOf } from "../../callee.ts";
import { piecesOf, textsOf } from "../known-text.ts";
import type { CallTest } from "../row.ts";
import { convertedBy, isAll } from "./given.ts";

/** Nothing in the call's first two arguments, which hold the text and perhaps its base or flags, is raw. */
export const vettedArguments = vettedUpTo(2);

export const vettedFirst = vettedUpTo(1);

/** A call whose constants are refused fails on every run, which is worth a finding. */
function vettedUpTo(count: number): CallTest {
  return (analysis, call) => {
    const variable = argumentsOf(call)
      .slice(0, count)
      .filter((argument) => !textsOf(analysis, argument));
    return variable.length > 0 && variable.every((argument) => isVetted(analysis, argument, call));
  };
}

const deepest = 6;

export function isVetted(analysis: Analysis, expression: ts.Expression, place: Node, depth = 0): boolean {
  if (depth > deepest) return false;
  const all = (parts: readonly ts.Expression[]): boolean =>
    parts.every((part) => isVetted(analysis, part, place, depth + 1));
  if (isExamined(inner(expression), place)) return true;
  const value = valueOf(expression);
  if (analysis.checker.typeAt(value).is("Any", "Unknown")) return false;
  const choices = alternativesOf(value);
  if (choices) return all(choices);
  if (is(value, "TemplateExpression")) return all(piecesOf(analysis, value).filter((each) => typeof each !== "string"));
  if (is(value, "BinaryExpression")) return all([value.left, value.right]);
  const converted = convertedBy(value);
  if (converted) return all([converted]);
  if (is(value, "CallExpression") && calleeOf(analysis, invoked(value)).code.length > 0) {
    // The project's own function makes the text, so it is raw only if it is made from raw text.
    return all(
      value.arguments.filter((each) => !isAll(analysis, each, (type) => !type.is("StringLike", "Any", "Unknown"))),
    );
  }
  return isTypedField(analysis, value) || isModuleConstant(value) || textsOf(analysis, value) !== undefined;
}

/** An imported value is the same on every run, so a bad one fails the first. */
function isModuleConstant(value: ts.Expression): boolean {
  return is(value, "Identifier") && is(bindingOf(value)?.declaration, "ImportSpecifier", "ImportClause");
}

/** A declared property. `process.env.PORT` and `query["page"]` have none, and the platform's own hold what it was sent. */
function isTypedField(analysis: Analysis, value: ts.Expression): boolean {
  const { checker } = analysis;
  const element = is(value, "Identifier") ? bindingOf(value)?.declaration : undefined;
  const isDestructured = is(element, "BindingElement") && is(element.parent, "ObjectBindingPattern");
  const access = memberAccess(value);
  const [holder, name] = isDestructured ? [element.parent, keyOfElement(element)] : [access?.object, access?.name];
  if (!holder || name === undefined) return false;
  return checker
    .typeAt(holder)
    .members()
    .some((member) => {
      const field = member.is("Object", "Intersection", "Instantiable") && member.constraint()?.property(name);
      return field && !field.files().some((path) => isPlatformFile(analysis, path));
    });
}

/** The value itself, or the `date.getTime()` of it. */
function isReadFrom(argument: ts.Expression, value: ts.Expression): boolean {
  const receiver = is(argument, "CallExpression") ? memberAccess(invoked(argument))?.object : undefined;
  return sameReference(receiver ?? argument, value);
}

/** A condition on the way to `place` depends on a call that was given the value. A test for its presence is not one. */
function isExamined(value: ts.Expression, place: Node): boolean {
  if (!is(value, "Identifier", "PropertyAccessExpression")) return false;
  const isAboutValue = (test: ts.Expression, depth: number): boolean => {
    const node = valueOf(test);
    if (depth > deepest) return false;
    if (is(node, "AwaitExpression", "PropertyAccessExpression")) return isAboutValue(node.expression, depth + 1);
    if (!isInvocation(node)) return false;
    const given = argumentsOf(node);
    // `URL.canParse(text, base)` says nothing of the text alone.
    const isGiven = given.length === 1 && given.some((each) => isReadFrom(each, value));
    return isGiven || isAboutValue(invoked(node), depth + 1);
  };
  return conditionsAt(place).some(({ test }) => isAboutValue(test, 0));
}
