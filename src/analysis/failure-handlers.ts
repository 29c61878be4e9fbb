/** The code that runs because something has failed: a catch clause, an error's callback, a guard's failure branch. */
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { walk } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";
import type { Analysis } from "./analysis.ts";
import { canCompleteNormally } from "./completion.ts";
import type { Container } from "./containers.ts";
import { memberAccess, memberName, outer } from "./expressions.ts";
import { type FunctionNode, isFunction, runsApart } from "./functions.ts";
import { provenBy } from "./guards.ts";
import type { Role } from "./libraries/library.ts";
import { prefixesOf, sameReference } from "./references.ts";
import { operationTaking } from "./returns.ts";
import { promiseFunction } from "./throws/exits.ts";

export type Handler = {
  /** The code in which the original error is at hand. */
  readonly scope: Node;
  /** The members of the original's type. None where it can be anything. */
  readonly errors: readonly Type[];
} & (
  | { readonly kind: "catch"; readonly scope: ts.CatchClause }
  | { readonly kind: "callback"; readonly scope: FunctionNode }
  | { readonly kind: "branch"; readonly subject: ts.Expression; readonly container: Container }
);

const wrappers: readonly Role[] = ["try", "tryAsync", "catching"];

/** The handlers that a node is in, innermost first, as far as its own function. */
export function* handlersAround(analysis: Analysis, start: Node): Generator<Handler> {
  // Inside a failure branch, a test of something else leads to an error about something else.
  let lastTest: ts.Expression | undefined;
  for (let node = start; node.parent; node = node.parent) {
    const { parent } = node;
    if (is(parent, "CatchClause")) yield { kind: "catch", scope: parent, errors: [] };
    const branch = branchOf(analysis, node);
    for (const { subject, container, side } of branch ? provenBy(analysis, branch.condition, branch.outcome) : []) {
      // `if (validate(input).isErr())` asks for a yes or a no, and has no error at hand.
      const hasError = side === "err" && container.family === "result" && container.canFail && prefixesOf(subject);
      if (!hasError || (lastTest && !mentions(lastTest, subject))) continue;
      yield { kind: "branch", scope: node, errors: container.errors, subject, container };
    }
    lastTest ??= is(parent, "SwitchStatement") ? parent.expression : branch?.condition;
    if (!runsApart(parent)) continue;
    const errors = isFunction(parent) ? errorsGivenTo(analysis, parent) : undefined;
    if (errors && isFunction(parent)) yield { kind: "callback", scope: parent, errors };
    return;
  }
}

/** Whether what a function returns becomes the error of a Result. */
export function mapsError(analysis: Analysis, fn: FunctionNode): boolean {
  return (
    operationTaking(analysis, fn, "mapErr", ...wrappers) !== undefined && errorsGivenTo(analysis, fn) !== undefined
  );
}

function mentions(test: ts.Expression, reference: ts.Expression): boolean {
  let found = false;
  walk(test, (node) => void (found ||= sameReference(node as ts.Expression, reference)));
  return found;
}

/** The test that leads to a node: as its branch, or as the exit just before it, as in `if (found.ok) return found;`. */
function branchOf(analysis: Analysis, node: Node): { condition: ts.Expression; outcome: boolean } | undefined {
  const { parent } = node;
  if (is(parent, "IfStatement") && parent.expression !== node) {
    return { condition: parent.expression, outcome: parent.thenStatement === node };
  }
  if (is(parent, "ConditionalExpression") && parent.condition !== node) {
    return { condition: parent.condition, outcome: parent.whenTrue === node };
  }
  if (!is(node, "ReturnStatement", "ThrowStatement") || !is(parent, "Block")) return undefined;
  const before = parent.statements[parent.statements.lastIndexOf(node) - 1];
  const exits =
    is(before, "IfStatement") && !before.elseStatement && !canCompleteNormally(analysis, before.thenStatement);
  return exits ? { condition: before.expression, outcome: false } : undefined;
}

/** The type of the error that a function is called with, if it is such a callback. */
function errorsGivenTo(analysis: Analysis, fn: FunctionNode): readonly Type[] | undefined {
  const argument = is(fn, "ArrowFunction", "FunctionExpression") ? outer(fn) : fn;
  const { parent } = argument;
  const key = is(parent, "PropertyAssignment") ? memberName(parent) : is(fn, "MethodDeclaration") && memberName(fn);
  const operation = operationTaking(analysis, fn, "mapErr", "orElse", "match", ...wrappers);
  if (!operation) {
    const method = is(parent, "CallExpression") ? memberAccess(parent.expression) : undefined;
    if (!method || !is(parent, "CallExpression")) return undefined;
    const container = method.name === "unwrapOrElse" ? analysis.containers.at(method.object) : undefined;
    if (container?.family === "result") return container.errors;
    const rejection = parent.arguments[["catch", "then"].indexOf(method.name)];
    return rejection === argument && analysis.checker.typeAt(method.object).isThenable() ? [] : undefined;
  }
  const { role, library, name, subject, arguments: given } = operation;
  if (wrappers.includes(role)) {
    const [source] = given;
    if (is(source, "CallExpression") && promiseFunction(source) === "reject" && !source.arguments[0]) return undefined;
    return key === "catch" || given[library.runsLast?.includes(name) ? 0 : 1] === argument ? [] : undefined;
  }
  if (subject?.container.family === "option") return undefined;
  const isArm = key ? key === library.arms?.result.err : given[1] === argument;
  return role !== "match" || isArm ? (subject?.container.errors ?? []) : undefined;
}
