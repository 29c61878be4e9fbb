/**
 * What a test of an array's elements proves of each of them.
 *
 *     results.filter((each) => each.ok).map((each) => each.unwrap()); // `each` is a success
 */
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { calledName } from "../../syntax/calls.ts";
import { inner, isAssignment, keyOfElement, memberAccess, outer, writerOf } from "../../syntax/expressions.ts";
import { isInline, returnedExpressions, someOwnNode } from "../../syntax/functions.ts";
import { conditionsIn, type KnownCondition, pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";
import { bindingOf, usesOf, valueOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import type { Side } from "../results/libraries/library.ts";
import { canCompleteNormally, statementsOf } from "./completion.ts";

export const visitElements = new Set(["map", "flatMap", "forEach", "filter", "find", "findLast", "some", "every"]);
export const keepElements = new Set([
  "filter",
  "find",
  "findLast",
  "at",
  "slice",
  "sort",
  "toSorted",
  "reverse",
  "toReversed",
]);

/** The side of `each.result` in `rows.filter((row) => row.result.ok).map((each) => …)`, however either is destructured. */
export function filteredSide(analysis: Analysis, reference: ts.Expression): Side | undefined {
  const part = partOfElement(reference);
  const call = part && outer(part.callback).parent;
  let method = is(call, "CallExpression") ? memberAccess(call.expression) : undefined;
  if (!part || !method || !visitElements.has(method.name)) return undefined;
  for (let source = valueOf(method.object); is(source, "CallExpression"); source = valueOf(method.object)) {
    method = memberAccess(source.expression);
    if (!method || !keepElements.has(method.name)) return undefined;
    const predicate = method.name === "filter" ? source.arguments[0] && inner(source.arguments[0]) : undefined;
    const [returned, another] = isInline(predicate) ? returnedExpressions(predicate) : [];
    const proof = (returned && !another ? provenBy(analysis, returned, true) : []).find(({ subject }) => {
      const tested = partOfElement(subject);
      return tested?.callback === predicate && tested?.path === part.path;
    });
    if (proof) return proof.side;
  }
  return undefined;
}

/** For a part of a callback's first parameter that nothing assigns to, the keys that lead there. */
function partOfElement(reference: ts.Expression): { callback: ts.Expression; path: string } | undefined {
  const prefixes = prefixesOf(reference) ?? [];
  const root = prefixes.at(-1);
  let declaration = is(root, "Identifier") ? bindingOf(root)?.declaration : undefined;
  const keys = prefixes.slice(0, -1).map((each) => memberAccess(each)?.name);
  for (; is(declaration, "BindingElement"); declaration = declaration.parent.parent) {
    keys.push(declaration.initializer || declaration.dotDotDotToken ? undefined : keyOfElement(declaration));
  }
  if (!is(declaration, "Parameter") || keys.includes(undefined)) return undefined;
  const callback = declaration.parent;
  if (
    !isInline(callback) ||
    callback.parameters[0] !== declaration ||
    someNode(callback, (node) => isAssignment(node) && prefixes.some((each) => sameReference(each, node.left)))
  )
    return undefined;
  return { callback, path: JSON.stringify(keys) };
}

/** The side of an array's elements after `for (const each of array) if (!each.ok) return each;`. */
export function sideAfterLoop(analysis: Analysis, array: ts.Expression): Side | undefined {
  for (const loop of pathUpFrom(array).flatMap(statementsBefore)) {
    if (!is(loop, "ForOfStatement") || !sameReference(loop.expression, array)) continue;
    const name = is(loop.initializer, "VariableDeclarationList") ? loop.initializer.declarations[0]?.name : undefined;
    const leavesEarly = someOwnNode(loop.statement, (node) => is(node, "BreakStatement", "ContinueStatement"));
    const isChangedLater = usesOf(array).some(
      (use) =>
        use.pos >= loop.pos &&
        (writerOf(use) ?? /^(push|unshift|splice|fill)$/.test(memberAccess(use.parent as ts.Expression)?.name ?? "")),
    );
    if (!is(name, "Identifier") || leavesEarly || isChangedLater) continue;
    const exits = statementsOf(loop.statement)
      .filter((each) => is(each, "IfStatement"))
      .filter(({ thenStatement }) => !canCompleteNormally(analysis, thenStatement));
    const proof = exits
      .flatMap(({ expression }) => provenBy(analysis, expression, false))
      .find(({ subject }) => sameReference(subject, name));
    if (proof) return proof.side;
  }
  return undefined;
}

/** Whether a test shows that `Result.all(…)` has succeeded, with a Result or an array of them among what it was given. */
export function provesCombined(
  analysis: Analysis,
  { test, outcome }: KnownCondition,
  isWanted: (given: ts.Expression) => boolean,
): boolean {
  const callee = is(test, "CallExpression") ? test.expression : test;
  const tested = [memberAccess(callee)?.object, is(test, "CallExpression") ? test.arguments[0] : undefined];
  return tested.some((subject) => {
    const call = subject && valueOf(subject);
    if (!is(call, "CallExpression") || !call.arguments.flatMap(listedIn).some(isWanted)) return false;
    return provenBy(analysis, test, outcome).some(
      ({ side, container }) => side === "ok" && container.library.combines?.includes(calledName(call) ?? ""),
    );
  });
}

/** The elements of an array literal, or else the expression itself. */
export function listedIn(expression: ts.Expression): readonly ts.Expression[] {
  const value = inner(expression);
  return is(value, "ArrayLiteralExpression") ? [...value.elements] : [value];
}

/** `failures.length > 0` and `failed !== undefined` as the plain truth of the search that made them. */
export function asEmptinessTest({ test, outcome }: KnownCondition): KnownCondition | undefined {
  let searched = test;
  if (is(test, "BinaryExpression")) {
    const [operator, limit] = [operatorOf(test), test.right.getText()];
    if (!["0", "undefined"].includes(limit) || !/^([=!]==?|>)$/.test(operator)) return undefined;
    [searched, outcome] = [test.left, operator.startsWith("=") ? !outcome : outcome];
  }
  const length = memberAccess(searched);
  if (searched === test && length?.name !== "length") return undefined;
  const [known, more] = conditionsIn(length?.name === "length" ? length.object : searched, outcome);
  return known && !more && is(known.test, "CallExpression") ? known : undefined;
}

/** The `all.find(…)` that has made the `failed` of `failed?.isErr()` or `isErr(failed)`. */
export function searchTestedBy(test: ts.Expression): { array: ts.Expression; predicate: ts.Expression } | undefined {
  const tested = is(test, "CallExpression")
    ? (test.arguments[0] ?? memberAccess(test.expression)?.object)
    : memberAccess(test)?.object;
  const search = tested && valueOf(tested);
  const method = is(search, "CallExpression") ? memberAccess(search.expression) : undefined;
  const predicate = is(search, "CallExpression") ? search.arguments[0] : undefined;
  return predicate && method && ["find", "findLast"].includes(method.name)
    ? { array: method.object, predicate }
    : undefined;
}
