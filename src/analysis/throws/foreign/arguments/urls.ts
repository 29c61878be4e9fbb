/** Addresses that `new URL` is sure to take. */
import { is, type ts } from "../../../../compiler/syntax.ts";
import { calledName } from "../../../../syntax/calls.ts";
import { inner, memberAccess } from "../../../../syntax/expressions.ts";
import { builtInName } from "../../../project/built-ins.ts";
import type { Analysis } from "../../../results/analysis.ts";
import { piecesOf, textsOf } from "../known-text.ts";
import type { CallTest, Input } from "../row.ts";
import { checkedBy, isAll } from "./given.ts";
import { rawPartsOf } from "./raw.ts";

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

/** The raw parts of an address. What a path is added to is a base from the configuration, and a path is never refused. */
export const rawAddress: Input = (analysis, call) => {
  const [address, base] = call.arguments ?? [];
  if (!address || textsOf(analysis, address)) return base ? [] : [call];
  const [start, next] = piecesOf(analysis, address).filter((piece) => piece !== "");
  const isJoined = typeof start === "object" && is(start, "CallExpression") && start.arguments.length > 1;
  const isExtended = typeof start === "object" && typeof next === "string" && /^[/?#]/.test(next);
  return isExtended || (isJoined && calledName(start)?.toLowerCase().includes("join"))
    ? []
    : rawPartsOf(analysis, address, call);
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
