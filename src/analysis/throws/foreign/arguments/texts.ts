/** Texts that `JSON.parse`, the decoders, `BigInt` and `RegExp` are sure to take. */
import { is, operatorOf, type ts } from "../../../../compiler/syntax.ts";
import type { Type } from "../../../../compiler/type.ts";
import { calledName } from "../../../../syntax/calls.ts";
import { memberAccess } from "../../../../syntax/expressions.ts";
import { bindingOf, valueOf } from "../../../../syntax/scopes.ts";
import type { Analysis } from "../../../results/analysis.ts";
import { piecesOf, takes, textsOf } from "../known-text.ts";
import type { CallTest } from "../row.ts";
import { accepted, checkedBy, isAll, madeBy, receiverOf } from "./given.ts";

export const validJson: CallTest = (analysis, call) =>
  madeBy(/^stringify$/, call) || accepted(JSON.parse)(analysis, call);

export const validEncoding: CallTest = (analysis, call) =>
  madeBy(/^encodeURI(Component)?$/, call) || accepted(decodeURIComponent)(analysis, call);

export const validLatin1: CallTest = (analysis, call) =>
  madeBy(/^(encodeURI(Component)?|unescape|fromCharCode|atob)$/, call) || accepted(btoa)(analysis, call);

/** A number is nearly always whole where it is handed to `BigInt`, so one counts only if it looks like a fraction. */
export const validInteger: CallTest = (analysis, call) => {
  const [first] = call.arguments ?? [];
  const isWhole = (type: Type): boolean => type.parts().some((part) => part.is("BigIntLike", "BooleanLike"));
  if (!first || isAll(analysis, first, isWhole)) return true;
  if (checkedBy(/^test$/, call)) return true;
  if (textsOf(analysis, first)) return accepted(BigInt)(analysis, call);
  if (!isAll(analysis, first, (type) => type.is("NumberLike", "BigIntLike", "BooleanLike"))) return false;
  const value = valueOf(first);
  const fraction = mayBeFraction(value) || madeBy(/^(Number|parseFloat|parseInt)$/, call);
  return !fraction || checkedBy(/^is(Safe)?Integer$/, call);
};

/** A quotient, or a parameter that is scaled up, as a price is to cents. */
function mayBeFraction(value: ts.Expression): boolean {
  if (!is(value, "BinaryExpression")) return false;
  const isParameter = (side: ts.Expression): boolean =>
    is(side, "Identifier") && is(bindingOf(side)?.declaration, "Parameter");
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
  if (calledName(made) === "map") return true;
  const elements = analysis.checker
    .typeAt(list)
    .elements()
    ?.flatMap((type) => type.members());
  return elements?.every((type) => type.is("StringLiteral", "NumberLike")) ?? false;
}
