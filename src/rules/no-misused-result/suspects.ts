/** The places in a file where a Result could be taken for its value. Their types are fetched together. */
import type { Context } from "../../analysis/results/analysis.ts";
import { isGivenPlain } from "../../analysis/results/declared-plain.ts";
import type { Node, ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { isGlobal } from "../../syntax/scopes.ts";
import { decidingParts, globalCallArguments, joinedToText, testedForPresence, testedForTruth } from "./coercions.ts";
import { mayAlwaysBeObject, mayBeObject } from "./may-be-absent.ts";

/** A call such as `filter(callback)`. */
export interface Predicate {
  readonly name: string;
  readonly nameNode: Node;
  readonly callback: ts.Expression;
  /** What decides the answer of a callback that is written in place. */
  readonly parts: readonly ts.Expression[];
  /** What tells the type under test, where the callback is only named. */
  readonly operand: ts.Expression;
}

export interface Suspects {
  readonly conditions: readonly { node: ts.Expression; predicate: Predicate | undefined }[];
  readonly namedPredicates: readonly Predicate[];
  readonly presences: readonly ts.Expression[];
  /** `isConverted` is true for the argument of `String(…)`. */
  readonly texts: readonly { node: ts.Expression; isConverted: boolean }[];
}

export function suspectsIn(context: Context): Suspects {
  const { checker, file } = context;
  const predicates = nodesOf(file, "CallExpression").flatMap((call) => predicateOf(call) ?? []);
  const predicateParts = new Map(predicates.flatMap((each) => each.parts.map((part) => [part, each] as const)));
  const conditions = [...new Set([...testedForTruth(file), ...predicateParts.keys()])].filter(mayAlwaysBeObject);
  const presences = testedForPresence(file).filter(mayAlwaysBeObject);
  const converted = new Set(globalCallArguments(file, "String"));
  const texts = [...joinedToText(file), ...converted].filter(
    (node) => mayBeObject(node) && !isGivenPlain(context, node),
  );
  const named = predicates.filter(({ callback }) => !isFunction(callback));
  checker.prefetchTypes(() => [...conditions, ...presences, ...texts, ...named.map(({ operand }) => operand)]);
  return {
    conditions: conditions.map((node) => ({ node, predicate: predicateParts.get(node) })),
    namedPredicates: named,
    presences,
    texts: texts.map((node) => ({ node, isConverted: converted.has(node) })),
  };
}

const takePredicates = new Set(["every", "filter", "find", "findIndex", "findLast", "findLastIndex", "some"]);

function predicateOf({ expression, arguments: [first] }: ts.CallExpression): Predicate | undefined {
  const access = first && memberAccess(expression);
  if (!access || !takePredicates.has(access.name)) return undefined;
  const callback = inner(first);
  const parts = isFunction(callback) ? decidingParts(returnedExpressions(callback)) : [];
  return { ...access, callback, parts, operand: isGlobal(callback, "Boolean") ? access.object : callback };
}
