/** The code that runs because something has failed: a catch clause, an error's callback, a guard's failure branch. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { isErrorMapper } from "../../analysis/results/callback-use.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { provenBy } from "../../analysis/results/guards.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { asWritten, errorsPassedTo, operationTaking } from "../../analysis/results/returns.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction, runsApart } from "../../syntax/functions.ts";
import { branchTaken, type KnownCondition } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";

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

/** The handlers that a node is in, innermost first, as far as its own function. */
export function* handlersAround(analysis: Analysis, start: Node): Generator<Handler> {
  // Inside a failure branch, a test of something else leads to an error about something else.
  let lastTest: ts.Expression | undefined;
  for (let node = start; node.parent; node = node.parent) {
    const { parent } = node;
    if (is(parent, "CatchClause")) yield { kind: "catch", scope: parent, errors: [] };
    const branch = branchOf(analysis, node);
    for (const { subject, container, side } of branch ? provenBy(analysis, branch.test, branch.outcome) : []) {
      // `if (validate(input).isErr())` asks for a yes or a no, and has no error at hand.
      const hasError = side === "err" && container.family === "result" && container.canFail && prefixesOf(subject);
      if (!hasError || (lastTest && !someNode(lastTest, (each) => sameReference(each as ts.Expression, subject))))
        continue;
      yield { kind: "branch", scope: node, errors: container.errors, subject, container };
    }
    lastTest ??= is(parent, "SwitchStatement") ? parent.expression : branch?.test;
    if (!runsApart(parent)) continue;
    const errors = isFunction(parent) ? errorsGivenTo(analysis, parent) : undefined;
    if (errors && isFunction(parent)) yield { kind: "callback", scope: parent, errors };
    return;
  }
}

/** Whether what a function returns becomes the error of a Result. */
export function mapsError(analysis: Analysis, fn: FunctionNode): boolean {
  return (
    operationTaking(analysis, fn, "mapErr", ...catchers) !== undefined && errorsGivenTo(analysis, fn) !== undefined
  );
}

/** The test that leads to a node: as its branch, or as the exit just before it, as in `if (found.ok) return found;`. */
function branchOf(analysis: Analysis, node: Node): KnownCondition | undefined {
  const { parent } = node;
  const branch = branchTaken(node);
  if (branch) return branch;
  if (!is(node, "ReturnStatement", "ThrowStatement") || !is(parent, "Block")) return undefined;
  const before = parent.statements[parent.statements.lastIndexOf(node) - 1];
  const exits =
    is(before, "IfStatement") && !before.elseStatement && !canCompleteNormally(analysis, before.thenStatement);
  return exits ? { test: before.expression, outcome: false } : undefined;
}

/** The type of the error that a function is called with, if it is such a callback. */
function errorsGivenTo(analysis: Analysis, fn: FunctionNode): readonly Type[] | undefined {
  const argument = asWritten(fn);
  const wrapper = operationTaking(analysis, fn, ...catchers);
  if (wrapper) {
    const [source] = wrapper.arguments;
    if (is(source, "CallExpression") && promiseFunction(source) === "reject" && !source.arguments[0]) return undefined;
    return isErrorMapper(wrapper, fn) ? [] : undefined;
  }
  return (
    errorsPassedTo(analysis, fn, "mapErr", "orElse", "match") ?? (handlesRejection(analysis, argument) ? [] : undefined)
  );
}

/** The `handler` of `promise.catch(handler)` and `promise.then(…, handler)`. */
function handlesRejection({ checker }: Analysis, argument: Node): boolean {
  const call = argument.parent;
  if (!is(call, "CallExpression")) return false;
  const method = memberAccess(call.expression);
  if (!method || call.arguments[["catch", "then"].indexOf(method.name)] !== argument) return false;
  return checker.typeAt(method.object).isThenable();
}
