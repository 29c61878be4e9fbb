/** The places in a file where a Result could be taken for its value. Their types are fetched together. */
import type { Context } from "../../analysis/results/analysis.ts";
import { isGivenPlain } from "../../analysis/results/declared-plain.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { isGlobal } from "../../syntax/scopes.ts";
import { assertedToExist, isLookedInto } from "./assertions.ts";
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
  readonly asserted: readonly ts.Expression[];
  /** The `saved.isOk` of a condition or an assertion, in case it is a method. */
  readonly guardNames: readonly ts.PropertyAccessExpression[];
  readonly presences: readonly ts.Expression[];
  /** `isConverted` is true for the argument of `String(…)`. */
  readonly texts: readonly { node: ts.Expression; isConverted: boolean }[];
}

export function suspectsIn(context: Context): Suspects {
  const { checker, file, operations } = context;
  const predicates = nodesOf(file, "CallExpression").flatMap((call) => predicateOf(call) ?? []);
  const predicateParts = new Map(predicates.flatMap((each) => each.parts.map((part) => [part, each] as const)));
  const conditions = [...new Set([...testedForTruth(file), ...predicateParts.keys()])].filter(mayAlwaysBeObject);
  const subjects = assertedToExist(file).filter(mayAlwaysBeObject);
  const asserted = subjects.filter((each) => !isLookedInto(each, subjects));
  const guardNames = [...conditions, ...subjects]
    .filter((node) => is(node, "PropertyAccessExpression"))
    .filter(({ name }) => /^is[A-Z]/.test(name.text) && operations.mayName(name.text, "isOk", "isErr"));
  const presences = testedForPresence(file).filter(mayAlwaysBeObject);
  const converted = new Set(globalCallArguments(file, "String"));
  const texts = [...joinedToText(file), ...converted].filter(
    (node) => mayBeObject(node) && !isGivenPlain(context, node),
  );
  const named = predicates.filter(({ callback }) => !isFunction(callback));
  checker.prefetchTypes(() => [
    ...conditions,
    ...asserted,
    ...guardNames.map(({ expression }) => expression),
    ...presences,
    ...texts,
    ...named.map(({ operand }) => operand),
  ]);
  return {
    conditions: conditions.map((node) => ({ node, predicate: predicateParts.get(node) })),
    namedPredicates: named,
    asserted,
    guardNames,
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
