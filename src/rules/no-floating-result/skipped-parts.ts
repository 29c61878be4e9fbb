/** Results inside a larger value, of which the code takes only another part: `const [buffer] = write()`. */
import { fallible, type Loss, lossesIn, makesValue, outcomesOf, readsOf } from "../../analysis/flow/lost-failures.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { tupleOf } from "../../analysis/results/tuples.ts";
import { inOptionalChain, is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import { isVisibleOutside } from "./unread-variables.ts";

/** The `save()` of `const [, user] = await Promise.all([save(), load()])`. */
export function skippedByPattern(pattern: ts.ArrayBindingPattern): ts.Expression[] {
  return listedFor(pattern)?.filter((_, index) => skips(pattern, index)) ?? [];
}

/** The promises of an `allSettled` that is dropped. It sets rejections aside, and a failed Result is none. */
export function settledIn(dropped: ts.Expression): ts.Expression[] {
  return outcomesOf(dropped).flatMap((call) =>
    is(call, "CallExpression") && promiseFunction(call) === "allSettled" ? call.arguments.slice(0, 1) : [],
  );
}

/** The call that a pattern takes apart, unless `skippedByPattern` can point at the elements themselves. */
export function destructuredCall(pattern: ts.ArrayBindingPattern): ts.Expression | undefined {
  const { initializer } = pattern.parent;
  const [call, another] = initializer && is(pattern.parent, "VariableDeclaration") ? outcomesOf(initializer) : [];
  return call && !another && makesValue(call) && !listedFor(pattern) ? call : undefined;
}

/** `const [buffer] = write()`, where the second of the pair is a Result. */
export function lossInPair(analysis: Analysis, pattern: ts.ArrayBindingPattern, call: ts.Expression): Loss | undefined {
  const type = analysis.checker.typeAt(call);
  const layers = fallible(analysis, type)?.layers;
  const pair = layers?.includes("promise") ? type.awaited() : type;
  for (const [index, element] of (layers && pair.elements()?.entries()) ?? []) {
    const carrier = skips(pattern, index) ? fallible(analysis, element) : undefined;
    // An array has no numbered properties.
    if (carrier && pair.property(String(index))) return { node: call, carrier };
  }
  return undefined;
}

/** `const [total] = count().toTuple()`, or the same with a name for the error that nothing reads. */
export function lossesInTuple(
  analysis: Analysis,
  pattern: ts.ArrayBindingPattern,
  call: ts.Expression,
  allowVoid: boolean,
): Loss[] {
  const tuple = tupleOf(analysis, call);
  if (!tuple || isTestedForAbsence(pattern.elements[1 - tuple.errorAt])) return [];
  const element = pattern.elements[tuple.errorAt];
  const name = is(element, "BindingElement") && !element.dotDotDotToken ? element.name : undefined;
  const binding = is(name, "Identifier") && !(allowVoid && name.text.startsWith("_")) ? bindingOf(name) : undefined;
  const isUnread = binding && readsOf(binding).length === 0 && !isVisibleOutside(binding);
  return isUnread || skips(pattern, tuple.errorAt) ? lossesIn(analysis, tuple.result) : [];
}

/** `const [id] = parse(text).toTuple(); if (id) …` handles the failure, as a fallback does. */
function isTestedForAbsence(value: Node | undefined): boolean {
  if (!is(value, "BindingElement")) return false;
  const tests = (use: Node): boolean => {
    const { parent } = use;
    if (is(parent, "ConditionalExpression")) return parent.condition === use;
    if (is(parent, "PrefixUnaryExpression")) return operatorOf(parent) === "!";
    if (is(parent, "BinaryExpression")) return /^(&&|\|\||\?\?|[=!]==?)$/.test(operatorOf(parent));
    return is(parent, "IfStatement") || inOptionalChain(parent);
  };
  return value.initializer !== undefined || usesOf(value.name).some(tests);
}

function listedFor({ parent }: ts.ArrayBindingPattern): ts.Expression[] | undefined {
  const call = is(parent.initializer, "AwaitExpression") ? parent.initializer.expression : undefined;
  const list = is(call, "CallExpression") && promiseFunction(call) === "all" ? call.arguments[0] : undefined;
  const isPlain = is(list, "ArrayLiteralExpression") && !list.elements.some((each) => is(each, "SpreadElement"));
  return isPlain ? [...list.elements] : undefined;
}

function skips({ elements }: ts.ArrayBindingPattern, index: number): boolean {
  const rest = elements.findIndex((each) => is(each, "BindingElement") && each.dotDotDotToken);
  // The compilers have different nodes for a hole.
  const isHole = (element: Node | undefined): boolean => !is(element, "BindingElement") || element.name === undefined;
  return (rest < 0 || index < rest) && isHole(elements[index]);
}
