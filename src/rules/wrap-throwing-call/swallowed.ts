/** A try-wrapper that would catch a framework's control flow: `Result.try(() => user ?? redirect("/login"))`. */
import type { Context } from "../../analysis/results/analysis.ts";
import { holdsBack, isErrorMapper } from "../../analysis/results/callback-use.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { usesOfResult } from "../../analysis/results/result-uses.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { mayBeFunction, sourcesOfCallback } from "../../analysis/throws/calls.ts";
import { isFrameworks, mayUseSignals } from "../../analysis/throws/control-flow.ts";
import { type Hazard, unchanged } from "../../analysis/throws/hazard.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf, someNode } from "../../compiler/tree.ts";
import { calledName, invoked, isInvocation } from "../../syntax/calls.ts";
import { inner } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import { valueOf } from "../../syntax/scopes.ts";

export function swallowedSignals(context: Context): Map<Operation, Hazard> {
  const swallowed = new Map<Operation, Hazard>();
  if (!mayUseSignals(context.program)) return swallowed;
  for (const wrapper of context.operations.among(nodesOf(context.file, "CallExpression"), ...catchers)) {
    const parts = wrapper.arguments.flatMap(functionsIn);
    const mapper = parts.find((part) => isErrorMapper(wrapper, part));
    const work = parts.find((part) => part !== mapper && holdsBack(wrapper, part));
    const signal = work && hazardsOfWork(context, work).find(({ kind }) => kind === "control");
    if (signal && !(mapper && letsThrough(context, wrapper, mapper)) && !isThrownLater(context, wrapper))
      swallowed.set(wrapper, signal);
  }
  return swallowed;
}

/** The argument itself, or the functions of `{ try, catch }`. */
function functionsIn(argument: ts.Expression): Node[] {
  const value = inner(argument);
  if (!is(value, "ObjectLiteralExpression")) return [value];
  return value.properties.map((each) => (is(each, "PropertyAssignment") ? each.initializer : each)).filter(isFunction);
}

/** A function to run, or a promise that is under way. */
function hazardsOfWork(context: Context, work: Node): readonly Hazard[] {
  const graph = allHazards(context);
  if (isFunction(work)) return graph.hazardsOf(work);
  const value = inner(work as ts.Expression);
  if (isInvocation(value)) return graph.hazardsOf(value).filter(({ mode }) => mode === "rejects");
  return mayBeFunction(value) ? graph.hazardsFrom(sourcesOfCallback(context, value, unchanged)) : [];
}

function letsThrough(context: Context, { library }: Operation, mapper: Node): boolean {
  if (isFunction(mapper)) return mayRethrow(context, mapper);
  const value = valueOf(mapper as ts.Expression);
  if (library.rethrows?.includes(calledName(value) ?? "")) return true;
  const { code, external } = calleeOf(context, value);
  return isFrameworks(external, "rethrows") || code.some((each) => mayRethrow(context, each));
}

function mayRethrow(context: Context, code: Node): boolean {
  return someNode(code, (node) => is(node, "ThrowStatement") || rethrowsSignals(context, node));
}

function rethrowsSignals(context: Context, node: Node): boolean {
  return is(node, "CallExpression") && isFrameworks(calleeOf(context, invoked(node)).external, "rethrows");
}

/** `.orThrow()`, or `if (!result.ok) throw result.error`. */
function isThrownLater(context: Context, { call }: Operation): boolean {
  return usesOfResult(context, call).some((use) => {
    if (use.kind === "read") return is(use.node.parent, "ThrowStatement") || rethrowsSignals(context, use.node.parent);
    if (use.kind !== "operation" || !use.isSubject) return false;
    const { role, arguments: given } = use.operation;
    return role === "orThrow" || given.some((each) => letsThrough(context, use.operation, each));
  });
}
