/** What the arguments of a call to a built-in say about whether it can fail. */
import { is, operatorOf, type ts } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { calledName } from "../../../syntax/calls.ts";
import { inner, memberAccess, memberName } from "../../../syntax/expressions.ts";
import { conditionsAt } from "../../../syntax/known-conditions.ts";
import { bindingOf, valueOf } from "../../../syntax/scopes.ts";
import { builtInName } from "../../project/built-ins.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Call } from "../../results/operations.ts";
import { piecesOf, takes, textsOf } from "./known-text.ts";
import type { CallTest } from "./row.ts";
import { convertedBy, isVetted } from "./vetted.ts";

/** The first argument is constant, and `parse` takes it. */
export function accepted(parse: (text: string) => unknown): CallTest {
  return (analysis, { arguments: [first] = [] }) =>
    first === undefined || (textsOf(analysis, first)?.every((text) => takes(parse, text)) ?? false);
}

/** The first argument comes straight from one of these functions. */
export function madeBy(names: RegExp, call: Call): boolean {
  const first = call.arguments?.[0];
  return first !== undefined && names.test(calledName(valueOf(first)) ?? "");
}

/** The call is reached only after a test such as `URL.canParse(text)` of its first argument has passed. */
function checkedBy(names: RegExp, call: Call): boolean {
  const given = (each: Call): string | undefined => each.arguments?.map((argument) => argument.getText()).join();
  return conditionsAt(call).some(
    ({ test, outcome }) =>
      outcome && names.test(calledName(test) ?? "") && [given(call), call.arguments?.[0]?.getText()].includes(given(test as Call)),
  );
}

function isAll({ checker }: Analysis, expression: ts.Expression, test: (member: Type) => boolean): boolean {
  return checker.typeAt(inner(expression)).members().every(test);
}

export const constants: CallTest = (analysis, call) => 
  call.arguments?.every((each) => isEmptyObject(each) || textsOf(analysis, each)) ?? true;

function isEmptyObject(value: ts.Expression): boolean {
  return is(value, "ObjectLiteralExpression") && value.properties.length === 0;
}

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
    mayBeFraction(value) || madeBy(/^(Number|parseFloat|parseInt)$/, call);
  return !fraction || checkedBy(/^is(Safe)?Integer$/, call);
};

/** A quotient, or a parameter that is scaled up, as a price is to cents. */
function mayBeFraction(value: ts.Expression): boolean {
  if (!is(value, "BinaryExpression")) return false;
  const isParameter = (side: ts.Expression): boolean => is(side, "Identifier") && is(bindingOf(side)?.declaration, "Parameter");
  return operatorOf(value) === "/" || (operatorOf(value) === "*" && [value.left, value.right].some(isParameter));
}

export const validPattern: CallTest = (analysis, call) => {
  const [pattern, flags] = call.arguments ?? [];
  if (!pattern || isAll(analysis, pattern, (type) => type.symbol()?.name === "RegExp")) return true;
  const isHarmless = (piece: ts.Expression): boolean =>
    /escape|quote|^replace(All)?$/i.test(calledName(piece) ?? "") ||
    isJoinedFromHarmless(analysis, piece) ||
    memberAccess(piece)?.name === "source" ||
    isAll(analysis, piece, (type) => type.is("NumberLike", "StringLiteral"));
  const pieces = piecesOf(analysis, pattern);
  if (!pieces.every((piece) => typeof piece === "string" || isHarmless(piece))) return false;
  if (!pieces.every((piece) => typeof piece === "string")) return true;
  return takes((text) => new RegExp(text, flags && textsOf(analysis, flags)?.[0]), pieces.join(""));
};

/** `words.map(escape).join("|")`, or a list that is written out. */
function isJoinedFromHarmless(analysis: Analysis, piece: ts.Expression): boolean {
  const list = is(piece, "CallExpression") && calledName(piece) === "join" ? receiverOf(piece) : undefined;
  if (!list) return false;
  const made = valueOf(list);
  if (is(made, "ArrayLiteralExpression")) return made.elements.every((each) => textsOf(analysis, each));
  const areLiterals = analysis.checker.typeAt(list).elements()?.every((type) => type.members().every((each) => each.is("StringLiteral", "NumberLike")));
  return calledName(made) === "map" || (areLiterals ?? false);
}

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

/** The `text` of `new Date(text)` or `parseISO(text)`. Any other date is taken to be valid. */
function textOfDate(analysis: Analysis, date: ts.Expression | undefined): ts.Expression | undefined {
  const made = date && valueOf(date);
  const isParsed = is(made, "NewExpression") || (is(made, "CallExpression") && calledName(made) === "parseISO");
  const [text, more] = isParsed ? (made.arguments ?? []) : [];
  if (!isParsed || !text || more || !isAll(analysis, text, (type) => type.is("StringLike"))) return undefined;
  return accepted((each) => new Date(each).toISOString())(analysis, made) ? undefined : text;
}

/** A guard has looked at the date, as `isNaN(date.getTime())` does, or its text is not raw. */
function isVettedDate(analysis: Analysis, date: ts.Expression | undefined, call: Call): boolean {
  const text = textOfDate(analysis, date);
  return [date, text].some((each) => each && isVetted(analysis, each, call));
}

const receiverOf = (call: Call): ts.Expression | undefined => memberAccess(inner(call.expression))?.object;

export const dateFromText: CallTest = (analysis, call) => textOfDate(analysis, receiverOf(call)) !== undefined;
export const vettedDate: CallTest = (analysis, call) => isVettedDate(analysis, receiverOf(call), call);
export const dateArgumentFromText: CallTest = (analysis, call) => textOfDate(analysis, call.arguments?.[0]) !== undefined;
export const vettedDateArgument: CallTest = (analysis, call) => isVettedDate(analysis, call.arguments?.[0], call);

/** One of the options, which come second. */
function optionOf(call: Call, name: string): ts.Expression | undefined {
  const options = call.arguments?.[1];
  const property = is(options, "ObjectLiteralExpression") && options.properties.find((each) => memberName(each) === name);
  if (!property) return undefined;
  return is(property, "PropertyAssignment") ? property.initializer : (property.name as ts.Expression);
}

/** The option is a string that could be anything. */
export function freeTextOption(name: string): CallTest {
  return (analysis, call) => {
    const value = optionOf(call, name);
    return value !== undefined && !textsOf(analysis, value);
  };
}

export function vettedOption(name: string): CallTest {
  return (analysis, call) => {
    const value = optionOf(call, name);
    return value !== undefined && isVetted(analysis, value, call);
  };
}

/** The first argument is no string, or is one that is constant or written from a number. */
export const noText: CallTest = (analysis, { arguments: [first] = [] }) => {
  const isText = (value: ts.Expression): boolean => !isAll(analysis, value, (type) => !type.is("StringLike", "Any"));
  if (!first || !isText(first) || textsOf(analysis, first)) return true;
  const converted = convertedBy(valueOf(first));
  return converted !== undefined && !isText(converted);
};

/** The failure goes to the callback. */
export const takesCallback: CallTest = ({ checker }, call) => {
  const last = call.arguments?.at(-1);
  return last !== undefined && checker.typeAt(last).callSignatures().length > 0;
};

/** The `parse` of `csv-parse/sync`, as opposed to the one that makes a stream. */
export const givesRecords: CallTest = ({ checker }, call) => !checker.typeAt(call).property("pipe");

export const givesNoPromise: CallTest = ({ checker }, call) => !checker.typeAt(call).isThenable();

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
    for (const held of type.elements() ?? (type.alias()?.name === "Record" ? type.aliasArguments().slice(1) : fields())) for (const member of held.members()) types.add(member);
  }
  return false;
}
