import { fallible, outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { constructionOf, constructionsIn, heldTypes } from "../../analysis/results/constructions.ts";
import { unwraps } from "../../analysis/results/libraries/library.ts";
import { nestingIn } from "../../analysis/results/nested-results.ts";
import { usesOfResult } from "../../analysis/results/result-uses.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { everyPart } from "../../compiler/tree.ts";
import { inner } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, returnedExpressions, someOwnNode } from "../../syntax/functions.ts";
import { asPrivate } from "../../syntax/private-functions.ts";
import { constantValue } from "../../syntax/scopes.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { returnValue } from "./return-value.ts";

export const noNeedlessResult = defineRule({
  name: "no-needless-result",
  description: "Disallow a Result from a private function that cannot fail",
  preset: "strict",
  fixes: ["suggestion"],
  messages: {
    needless: "`{{name}}` cannot fail, so its callers handle an error that never comes. Return the value itself.",
  },
  create(context) {
    const succeeding = new Set(constructionsIn(context, "ok").flatMap(({ node }) => enclosingFunction(node) ?? []));
    for (const fn of succeeding) neverFails(context, fn);
  },
});

type Check = ContextOf<typeof noNeedlessResult>;

/** `function double(n: number) { return ok(n * 2); }` */
function neverFails(context: Check, fn: FunctionNode): void {
  const own = asPrivate(fn);
  const container = own && returnedResult(context, fn);
  // One that may return nothing tells its callers something all the same.
  if (!own || !container || container.others.length > 0) return;
  if (!returnedExpressions(fn).every((returned) => alwaysSucceeds(context, returned))) return;
  if (hidesFailure(context, fn)) return;
  context.report(own.name, "needless", { name: own.name.text }, () => [returnValue(context, fn, container, own.calls)]);
}

function alwaysSucceeds(context: Context, returned: ts.Expression): boolean {
  const seen = new Set<Node>();
  const partsOf = (node: ts.Expression): ts.Expression[] | undefined => {
    if (seen.has(node)) return undefined;
    seen.add(node);
    const outcomes = outcomesOf(node);
    if (outcomes[0] !== node) return outcomes;
    const made = constructionOf(context, node);
    if (made) return made.side === "ok" && !nestingIn(context, heldTypes(context, made)) ? [] : undefined;
    const source = is(node, "Identifier")
      ? constantValue(node)
      : context.operations.of(node, "map", "tap")?.subject?.node;
    return source && [inner(source)];
  };
  return everyPart(returned, (node) => partsOf(node as ts.Expression));
}

/** A function that throws, or drops another Result, does fail: it needs an error, and other rules say so. */
function hidesFailure(context: Context, fn: FunctionNode): boolean {
  const hides = someOwnNode(fn.body ?? fn, (node) => is(node, "CallExpression") && letsFailureGo(context, node));
  return hides || allHazards(context).hazardsOf(fn).length > 0;
}

function letsFailureGo(context: Context, call: ts.CallExpression): boolean {
  if (context.operations.of(call, ...unwraps)) return true;
  if (context.operations.of(call, "map", "tap") && !is(call.parent, "ExpressionStatement")) return false;
  if (constructionOf(context, call) || !fallible(context, context.checker.typeAt(call))) return false;
  return !usesOfResult(context, call).some(({ kind }) => kind === "read" || kind === "operation");
}
