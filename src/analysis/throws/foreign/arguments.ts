/** What the arguments of a call to a built-in say about whether it can fail. */
import { is, operatorOf, type ts } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { calledName } from "../../../syntax/calls.ts";
import { inner, memberAccess, memberName } from "../../../syntax/expressions.ts";
import { conditionsAt } from "../../../syntax/known-conditions.ts";
import { valueOf } from "../../../syntax/scopes.ts";
import { builtInName } from "../../project/built-ins.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Call } from "../../results/operations.ts";
import { piecesOf, takes, textsOf } from "./known-text.ts";

export type CallTest = (analysis: Analysis, call: Call) => boolean;

/** The first argument is constant, and `parse` takes it. */
export function accepted(parse: (text: string) => unknown): CallTest {
  return (analysis, { arguments: [first] = [] }) =>
    first === undefined || (textsOf(analysis, first)?.every((text) => takes(parse, text)) ?? false);
}

/** The first argument comes straight from one of these functions. */
function madeBy(names: RegExp, call: Call): boolean {
  const first = call.arguments?.[0];
  return first !== undefined && names.test(calledName(valueOf(first)) ?? "");
}

/** The call is reached only after a test such as `URL.canParse(text)` of its first argument has passed. */
function checkedBy(names: RegExp, call: Call): boolean {
  const argument = call.arguments?.[0]?.getText();
  return conditionsAt(call).some(
    ({ test, outcome }) =>
      outcome && names.test(calledName(test) ?? "") && (test as Call).arguments?.[0]?.getText() === argument,
  );
}

function isAll({ checker }: Analysis, expression: ts.Expression, test: (member: Type) => boolean): boolean {
  return checker.typeAt(inner(expression)).members().every(test);
}

export const constants: CallTest = (analysis, call) => call.arguments?.every((each) => textsOf(analysis, each)) ?? true;

export const validJson: CallTest = (analysis, call) =>
  madeBy(/^stringify$/, call) || accepted(JSON.parse)(analysis, call);

export const validEncoding: CallTest = (analysis, call) =>
  madeBy(/^encodeURI(Component)?$/, call) || accepted(decodeURIComponent)(analysis, call);

export const validLatin1: CallTest = (analysis, call) =>
  madeBy(/^(encodeURI(Component)?|unescape|fromCharCode|atob)$/, call) || accepted(btoa)(analysis, call);

/** A number is nearly always whole where it is handed to `BigInt`, so one counts only if it looks like a fraction. */
export const validInteger: CallTest = (analysis, call) => {
  const [first] = call.arguments ?? [];
  if (!first || isAll(analysis, first, (type) => type.is("BigIntLike", "BooleanLike"))) return true;
  if (checkedBy(/^test$/, call)) return true;
  if (textsOf(analysis, first)) return accepted(BigInt)(analysis, call);
  if (!isAll(analysis, first, (type) => type.is("NumberLike", "BigIntLike", "BooleanLike"))) return false;
  const value = valueOf(first);
  const fraction =
    (is(value, "BinaryExpression") && operatorOf(value) === "/") || madeBy(/^(Number|parseFloat|parseInt)$/, call);
  return !fraction || checkedBy(/^is(Safe)?Integer$/, call);
};

export const validPattern: CallTest = (analysis, call) => {
  const [pattern, flags] = call.arguments ?? [];
  if (!pattern || isAll(analysis, pattern, (type) => type.symbol()?.name === "RegExp")) return true;
  const isHarmless = (piece: ts.Expression): boolean =>
    /escape|quote|^replace(All)?$|^join$/i.test(calledName(piece) ?? "") ||
    memberAccess(piece)?.name === "source" ||
    isAll(analysis, piece, (type) => type.is("NumberLike", "StringLiteral"));
  const pieces = piecesOf(analysis, pattern);
  if (!pieces.every((piece) => typeof piece === "string" || isHarmless(piece))) return false;
  if (!pieces.every((piece) => typeof piece === "string")) return true;
  return takes((text) => new RegExp(text, flags && textsOf(analysis, flags)?.[0]), pieces.join(""));
};

const wellFormedUrls = /^(Request\.url|Response\.url|(URL|Location)\.(href|origin)|URL\.(toString|toJSON))$/;

export const validUrl: CallTest = (analysis, call) => {
  const [address, base] = call.arguments ?? [];
  if (!address || checkedBy(/^canParse$/, call) || isAbsoluteUrl(analysis, address)) return true;
  if (!base || !isAbsoluteUrl(analysis, base)) return false;
  // Against a sound base, only an address that brings a host of its own can be refused.
  const [start, ...rest] = piecesOf(analysis, address).filter((piece) => piece !== "");
  if (typeof start !== "string") return start === undefined;
  return rest.length === 0 ? URL.canParse(start, "https://example.com") : /^(\.|\/(?!\/)|[?#]|[\w-]+\/)/.test(start);
};

function isAbsoluteUrl(analysis: Analysis, expression: ts.Expression): boolean {
  const texts = textsOf(analysis, expression);
  if (texts) return texts.every((text) => URL.canParse(text));
  const pieces = piecesOf(analysis, expression).filter((piece) => piece !== "");
  const [start] = pieces;
  if (start !== undefined && typeof start !== "string") return isWellFormedUrl(analysis, start);
  // Whatever follows the host is escaped, never refused. A number may stand for the port.
  const known = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    return isAll(analysis, piece, (type) => type.is("NumberLike")) ? "1" : "\0";
  });
  const [head = "", ...unknown] = known.join("").split("\0");
  return URL.canParse(head) && (unknown.length === 0 || /^(file:\/\/|\w+:\/\/[^/?#]+[/?#])/.test(head));
}

function isWellFormedUrl(analysis: Analysis, value: ts.Expression): boolean {
  if (isAll(analysis, value, (type) => /^(URL|Location)$/.test(type.symbol()?.name ?? ""))) return true;
  const access = memberAccess(is(value, "CallExpression") ? inner(value.expression) : value);
  if (is(access?.object, "MetaProperty")) return true;
  const member = access && analysis.checker.symbolAt(access.nameNode);
  return member !== undefined && wellFormedUrls.test(builtInName(analysis, member) ?? "");
}

/** `new Date(text).toISOString()`. Any other date is taken to be valid. */
export const dateFromText: CallTest = (analysis, call) => {
  const date = memberAccess(inner(call.expression))?.object;
  return date !== undefined && isDateFromText(analysis, date);
};

export function isDateFromText(analysis: Analysis, date: ts.Expression): boolean {
  const made = inner(date);
  if (!is(made, "NewExpression") || made.arguments?.length !== 1) return false;
  const [text] = made.arguments;
  if (!text || !isAll(analysis, text, (type) => type.is("StringLike"))) return false;
  return !accepted((each) => new Date(each).toISOString())(analysis, made);
}

/** The options, which come second, give this one a string that could be anything. */
export function freeTextOption(name: string): CallTest {
  return (analysis, { arguments: [, options] = [] }) =>
    is(options, "ObjectLiteralExpression") &&
    options.properties.some((property) => {
      if (memberName(property) !== name) return false;
      const value = is(property, "PropertyAssignment") ? property.initializer : property.name;
      return !textsOf(analysis, value as ts.Expression);
    });
}

export const holdsBigInt: CallTest = ({ checker }, { arguments: [value, replacer] = [] }) => {
  if (!value || (replacer && !checker.typeAt(replacer).is("Null", "Undefined"))) return false;
  return holds(checker.typeAt(value), (type) => type.is("BigIntLike"), "toJSON");
};

export const mayHoldFunction: CallTest = ({ checker }, { arguments: [value] = [] }) => {
  const type = value && checker.typeAt(value);
  return type !== undefined && (type.is("Unknown") || holds(type, (each) => each.callSignatures().length > 0));
};

const mostTypes = 24;

/** Searches the nearest fields and elements of a type, but not those of a type that has the method `unless`. */
function holds(root: Type, test: (type: Type) => boolean, unless?: string): boolean {
  const types = new Set(root.members());
  for (const type of types) {
    if (test(type)) return true;
    if (types.size > mostTypes || !type.is("Object") || (unless && type.property(unless))) continue;
    const fields = (): Type[] => type.properties().flatMap((each) => (each.is("Property") ? [each.type()] : []));
    for (const held of type.elements() ?? fields()) for (const member of held.members()) types.add(member);
  }
  return false;
}
