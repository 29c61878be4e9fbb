import { lossesIn, outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { type Construction, constructionsIn, heldTypes } from "../../analysis/results/constructions.ts";
import { isPromise } from "../../analysis/results/containers.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { type Nesting, nestingIn, relianceOn } from "../../analysis/results/nested-results.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { type ResultUse, usesOfResult } from "../../analysis/results/result-uses.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { inner, outer } from "../../syntax/expressions.ts";
import { isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { awaitPayload, catchRejection, chainStep, dropWrapper } from "./fixes.ts";

export const noNestedResult = defineRule({
  name: "no-nested-result",
  description: "Disallow a Result or a promise inside a success, where its failure hides",
  preset: "recommended",
  offInTests: ["recommended", "migration"],
  fixes: ["suggestion"],
  messages: {
    mappedResult:
      "`{{name}}` puts its callback's Result inside a success, where a failure goes unseen. Chain the step instead.",
    mappedPromise:
      "`{{name}}` does not wait for its callback's promise, so this succeeds before the work is done, even if that fails. Use an asynchronous step.",
    wrappedResult: "This puts a Result inside a success, where its failure goes unseen. Use the inner Result itself.",
    wrappedPromise:
      "This puts a promise inside a success, so it succeeds even if the promise rejects. Await the promise, or wrap it in an asynchronous Result.",
    uncombined:
      "These Results are put inside a success, and the next step ignores them, so their failures are lost. Combine them first.",
    triedResult:
      "`{{name}}` catches only exceptions, so a failed Result comes out inside a success. Chain the inner Result, or drop the wrapper.",
    triedPromise:
      "`{{name}}` returns before this promise settles, so it cannot catch a rejection. Use the asynchronous wrapper.",
  },
  create(context) {
    const { checker, operations, file } = context;
    const successes = constructionsIn(context, "ok", mayHide);
    const steps = operations.among(nodesOf(file, "CallExpression"), "map", ...catchers);
    checker.prefetchTypes(() => [...successes.map(({ node }) => node), ...steps.map(({ call }) => call)]);

    for (const success of successes) putInSuccess(context, success);
    for (const step of steps) (step.role === "map" ? returnedToMap : returnedToWrapper)(context, step);
    for (const step of operations.among(nodesOf(file, "CallExpression").filter(ignoresValue), "map", "andThen"))
      leftUncombined(context, step);
  },
});

type Check = ContextOf<typeof noNestedResult>;

/** `ok(save(user))`, or `ok(fetch(url))` */
function putInSuccess(context: Check, success: Construction): void {
  const { checker, containers, report } = context;
  const { node, operation } = success;
  const nesting = nestingIn(context, heldTypes(context, success));
  const reliance = nesting && relianceOn(context, node, nesting);
  if (!nesting || !reliance || !hidesFailure(nesting)) return;
  const container = containers.awaitedIn(checker.typeAt(node));
  const nested = operation && container && { ...nesting, operation, outcome: node, container, reliance };
  if (nesting.holds === "promise") report(node, "wrappedPromise", {}, () => [awaitPayload(success)]);
  else report(node, "wrappedResult", {}, () => [nested && dropWrapper(context, nested)]);
}

/** `found.map((user) => save(user))` */
function returnedToMap(context: Check, step: Operation): void {
  const nested = nestingAfter(context, step)?.nested;
  if (!nested || isDropped(context, nested.outcome) || handlesOwnErrors(context, step)) return;
  const messageId = nested.holds === "result" ? "mappedResult" : "mappedPromise";
  context.report(step.nameNode, messageId, { name: step.name }, () => [chainStep(context, nested)]);
}

/** `Result.try(() => save(user))`, or `Result.try(() => fetch(url))` */
function returnedToWrapper(context: Check, wrapper: Operation): void {
  const found = nestingAfter(context, wrapper);
  if (!found) return;
  const { outcome, type, container, nested } = found;
  const { nameNode, name } = wrapper;
  if (container.values.every(isPromise)) {
    // No written type excuses this, but a next step may catch the rejection.
    if (!nested && usesOfResult(context, outcome).some(isNextStep)) return;
    context.report(nameNode, "triedPromise", { name }, () => [nested && catchRejection(context, nested)]);
  } else if (nested && type === context.checker.typeAt(outcome) && hidesFailure(nested)) {
    // A wrapped function is left out, since only its callers could show whether they look inside.
    context.report(nameNode, nested.holds === "result" ? "triedResult" : "triedPromise", { name });
  }
}

/** `ok(users.map(save)).map(() => users)` */
function leftUncombined(context: Check, { subject }: Operation): void {
  const before = subject && context.operations.of(inner(subject.node), "ok", "map");
  const [given] = before?.arguments ?? [];
  const payloads = before?.role === "map" ? (isFunction(given) ? returnedExpressions(given) : []) : [given];
  for (const { node, carrier } of payloads.flatMap((each) => (each ? lossesIn(context, each) : [])))
    if (carrier.layers.includes("array")) context.report(node, "uncombined");
}

function ignoresValue({ arguments: [callback] }: ts.CallExpression): boolean {
  return isFunction(callback) && callback.parameters.length === 0;
}

/** For an operation whose success holds a Result or a promise. `nested` is absent where that may be meant. */
function nestingAfter(context: Context, operation: Operation) {
  const { outcome, type } = outcomeOf(context, operation);
  const container = context.containers.awaitedIn(type);
  const nesting = container?.family === "result" ? nestingIn(context, container.values) : undefined;
  if (!container || !nesting) return undefined;
  const reliance = relianceOn(context, outcome, nesting);
  return { outcome, type, container, nested: reliance && { ...nesting, operation, outcome, container, reliance } };
}

function hidesFailure({ results }: Nesting): boolean {
  return results.length === 0 || results.some(({ canFail }) => canFail);
}

function isNextStep(use: ResultUse): boolean {
  return use.kind === "operation" && ["andThen", "map"].includes(use.operation.role);
}

function mayHide(payload: ts.Expression): boolean {
  return is(
    payload,
    "Identifier",
    "CallExpression",
    "NewExpression",
    "AwaitExpression",
    "PropertyAccessExpression",
    "ElementAccessExpression",
    "ConditionalExpression",
  );
}

/** The Result that an operation makes. A curried step, and a wrapper of functions, make it when they are called. */
function outcomeOf({ checker }: Context, { call }: Operation) {
  const type = checker.typeAt(call);
  const [signature] = type.is("Union") ? [] : type.callSignatures();
  if (!signature) return { outcome: call, type };
  const { parent } = outer(call);
  const calledAtOnce = is(parent, "CallExpression") && parent.expression === outer(call);
  return calledAtOnce
    ? { outcome: parent, type: checker.typeAt(parent) }
    : { outcome: call, type: signature.returnType() };
}

/** A `map` that is dropped whole is one mistake, which `no-floating-result` reports unless `void` says it is meant. */
function isDropped(context: Context, step: ts.Expression): boolean {
  const whole = context.operations.of(outer(step).parent, "pipe")?.call ?? step;
  let { parent } = outer(whole);
  while (is(parent, "AwaitExpression")) ({ parent } = outer(parent));
  return is(parent, "VoidExpression") || (is(parent, "ExpressionStatement") && lossesIn(context, whole).length > 0);
}

/** Whether each Result that a step returns has been through a `tapErr`, or a `mapErr` that acts on the error. */
function handlesOwnErrors(context: Context, { arguments: [step] }: Operation): boolean {
  const returned = isFunction(step) ? returnedExpressions(step).flatMap(outcomesOf) : [];
  const results = returned.filter((each) => context.containers.awaitedIn(context.checker.typeAt(each)));
  const isHandled = (result: ts.Expression): boolean => {
    let last = context.operations.of(result);
    while (last?.role === "map" || last?.role === "tap") last = context.operations.of(last.subject?.node);
    return (last?.role === "mapErr" || last?.role === "tapErr") && lossesIn(context, result).length === 0;
  };
  return results.length > 0 && results.every(isHandled);
}
