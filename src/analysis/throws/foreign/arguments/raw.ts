/**
 * Tells raw input from a value that the program already answers for. Only a bug makes the second kind malformed.
 *
 *     BigInt(text); // raw
 *     BigInt(row.cents); // a field of a typed record
 *     if (isInteger(text)) BigInt(text); // examined by a guard
 *     OrderId.parse(`order-${uuid()}`); // made here
 */
import { is, type Node, type ts } from "../../../../compiler/syntax.ts";
import { contains } from "../../../../compiler/tree.ts";
import type { Type } from "../../../../compiler/type.ts";
import { argumentsOf, calledName, invoked, isInvocation } from "../../../../syntax/calls.ts";
import { alternativesOf, inner, keyOfElement, memberAccess } from "../../../../syntax/expressions.ts";
import { isFunction, isInline, returnedExpressions } from "../../../../syntax/functions.ts";
import { conditionsAt } from "../../../../syntax/known-conditions.ts";
import { sameReference } from "../../../../syntax/references.ts";
import { bindingOf, valueOf } from "../../../../syntax/scopes.ts";
import { isPlatformFile } from "../../../project/built-ins.ts";
import type { Analysis } from "../../../results/analysis.ts";
import { calleeOf } from "../../callee.ts";
import { valueGivenBy } from "../../definitions.ts";
import { piecesOf, textsOf } from "../known-text.ts";
import type { Input } from "../row.ts";
import { convertedBy, isAll } from "./given.ts";

/** The text, and perhaps its base or flags. */
export const firstTwoArguments = argumentsUpTo(2);

export const firstArgument = argumentsUpTo(1);

/** A call whose constants are refused fails on every run, which is worth a finding. */
function argumentsUpTo(count: number): Input {
  return (analysis, call) => {
    const given = argumentsOf(call).slice(0, count);
    const isConstant = given.every((argument) => textsOf(analysis, argument));
    return isConstant ? [call] : given.flatMap((argument) => rawPartsOf(analysis, argument, call));
  };
}

export const allArguments: Input = (analysis, call) =>
  argumentsOf(call).flatMap((argument) => rawPartsOf(analysis, argument, call));

const deepest = 8;

/** The raw values from which a value is made, as they stand at `place`. */
export function rawPartsOf(analysis: Analysis, expression: ts.Expression, place: Node, depth = 0): ts.Expression[] {
  if (isExamined(inner(expression), place)) return [];
  const value = valueOf(expression);
  const parts = depth > deepest ? undefined : ingredientsOf(analysis, value);
  return parts?.flatMap((part) => rawPartsOf(analysis, part, place, depth + 1)) ?? [value];
}

/** What a value is made from. Nothing for one that is raw in itself. */
function ingredientsOf(analysis: Analysis, value: ts.Expression): readonly ts.Expression[] | undefined {
  const type = analysis.checker.typeAt(value);
  if (type.is("Any", "Unknown")) return undefined;
  const choices = alternativesOf(value);
  if (choices) return choices;
  if (is(value, "TemplateExpression")) return texts(analysis, piecesOf(analysis, value));
  if (is(value, "BinaryExpression")) return [value.left, value.right];
  if (is(value, "NewExpression")) return [];
  if (is(value, "ArrayLiteralExpression")) return value.elements;
  if (is(value, "SpreadElement")) return [value.expression];
  if (is(value, "ObjectLiteralExpression"))
    return value.properties.flatMap((each) =>
      is(each, "SpreadAssignment") ? each.expression : (valueGivenBy(each) ?? []),
    );
  if (is(value, "CallExpression")) return ingredientsOfCall(analysis, value, type);
  const isOwn = isBranded(type) || isTypedField(analysis, value) || isSetUp(value) || isConstant(analysis, value);
  if (isOwn) return [];
  const list = listHolding(value);
  return list && [list];
}

function ingredientsOfCall(analysis: Analysis, call: ts.CallExpression, type: Type): ts.Expression[] | undefined {
  if (calledName(call) === "toString" && call.arguments.length > 0) return [];
  const converted = convertedBy(call);
  if (converted) return [converted];
  const given = texts(analysis, call.arguments);
  const { code, builtIn = "" } = calleeOf(analysis, invoked(call));
  const receiver = memberAccess(invoked(call))?.object;
  // A package's `slugify(text)` makes text from text, where `request.header("id")` and `readFileSync(path)` fetch it.
  const reshapes = !builtIn && !receiver && type.is("StringLike") && given[0] === call.arguments[0];
  if (code.length > 0 || reshapes) return given;
  if (receiver && /^(String|(Readonly)?Array)\./.test(builtIn)) return [receiver, ...given];
  // `uuid()` and `Date.now()`. `null` is how `searchParams.get` and its kind say that the outside sent nothing.
  const isMade = type.isPrimitive() && !type.members().some((each) => each.is("Null"));
  return isMade && call.arguments.every((each) => !given.includes(each)) ? [] : undefined;
}

/** Those of some values that may be text. A number among them makes no text malformed. */
function texts(analysis: Analysis, values: readonly (string | ts.Expression)[]): ts.Expression[] {
  return values
    .filter((each) => typeof each !== "string")
    .filter((each) => !isAll(analysis, each, (type) => !type.is("StringLike", "Any", "Unknown")));
}

function isConstant(analysis: Analysis, value: ts.Expression): boolean {
  return isAll(analysis, value, (type) => type.is("Null", "Undefined")) || textsOf(analysis, value) !== undefined;
}

/** `string & { __brand: "Id" }` has passed a check on its way to that type. */
export function isBranded(type: Type): boolean {
  return type.is("Intersection") && type.parts().some((part) => part.is("StringLike"));
}

/** The `ids` of `for (const id of ids)`, of `ids.map((id) => …)` and of `const [id] = ids`. */
function listHolding(value: ts.Expression): ts.Expression | undefined {
  const declaration = is(value, "Identifier") ? bindingOf(value)?.declaration : undefined;
  const around = declaration?.parent.parent;
  if (is(declaration, "VariableDeclaration")) return is(around, "ForOfStatement") ? around.expression : undefined;
  if (is(declaration, "BindingElement"))
    return is(declaration.parent, "ArrayBindingPattern") && is(around, "VariableDeclaration")
      ? around.initializer
      : undefined;
  if (!is(declaration, "Parameter")) return undefined;
  const index = declaration.parent.parameters.indexOf(declaration);
  const method = is(around, "CallExpression") ? memberAccess(invoked(around)) : undefined;
  if (method && index < 2 && /^(sort|toSorted|reduce(Right)?)$/.test(method.name)) return method.object;
  return index === 0 ? listVisitedBy(around) : undefined;
}

/** The `ids` of `ids.map(…)`. */
export function listVisitedBy(call: Node | undefined): ts.Expression | undefined {
  const method = is(call, "CallExpression") ? memberAccess(invoked(call)) : undefined;
  return method && /^(map|flatMap|forEach|filter|find|some|every)$/.test(method.name) ? method.object : undefined;
}

/** An imported value, or the `config` of `(config) => async (request) => …`, is the same on every call, so a bad one fails the first. */
function isSetUp(value: ts.Expression): boolean {
  const declaration = is(value, "Identifier") ? bindingOf(value)?.declaration : undefined;
  if (!is(declaration, "Parameter")) return is(declaration, "ImportSpecifier", "ImportClause");
  const { parent: factory } = declaration;
  const isMade = (made: ts.Expression): boolean =>
    isInline(made) && made.parameters.length > 0 && contains(made, value);
  return isFunction(factory) && returnedExpressions(factory).map(inner).some(isMade);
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
export function isExamined(value: ts.Expression, place: Node): boolean {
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
