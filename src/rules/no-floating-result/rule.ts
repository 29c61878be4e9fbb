import {
  fallible,
  type Loss,
  lossesIn,
  makesValue,
  neverRuns,
  outcomesOf,
  readsOf,
} from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Carrier } from "../../analysis/results/containers.ts";
import { describeUnion } from "../../analysis/results/describe-types.ts";
import { inOptionalChain, is, type ts } from "../../compiler/syntax.ts";
import { type FunctionNode, returnedExpressions } from "../../syntax/functions.ts";
import { type Binding, bindingOf } from "../../syntax/scopes.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { isBestEffort } from "./best-effort.ts";
import { discard, droppedFixes, returnDropped } from "./fixes.ts";
import { isResultIgnored } from "./ignored-callbacks.ts";
import { isLoggedAlready } from "./logged.ts";
import { lossesInTuple, lossInPair } from "./skipped-parts.ts";
import { suspectsIn } from "./suspects.ts";
import { getsPart, readingOf, type Write, writesTo } from "./unread-variables.ts";
import { fillsVoid, overridesVoid } from "./void-members.ts";

export const noFloatingResult = defineRule({
  name: "no-floating-result",
  description: "Require the error of every Result to be looked at",
  preset: "recommended",
  offInTests: ["recommended", "migration"],
  fixes: ["suggestion"],
  messages: {
    dropped: "This Result is dropped, so its failure ({{errors}}) is lost. Return it, or handle the error.",
    droppedMany:
      "These Results are dropped, so their failures ({{errors}}) are lost. Combine them, and handle the error.",
    neverRuns:
      "This task is made but never run, so its work is not done. Return it, or call it and handle the error ({{errors}}).",
    unreturned: "This error ({{errors}}) is made and then dropped, so the code carries on. Return it.",
    ignoredCallback:
      "The caller of this function ignores its Result, so the failure ({{errors}}) is lost. Handle the error inside the function.",
    voidMethod:
      "The type that declares this method says `void`, so callers ignore its Result and the failure ({{errors}}) is lost. Handle the error inside the method.",
    skippedPart:
      "This leaves out the part that holds the failure ({{errors}}), so that is lost. Name it, and handle the error.",
    iterated:
      "In this library `yield*` only iterates, so the failure ({{errors}}) is lost. Test the Result, and return its error.",
    neverRead:
      "The Result in `{{name}}` is never read, so its failure ({{errors}}) is lost. Return it, or handle the error.",
    overwritten:
      "The Result in `{{name}}` is overwritten before it is read, so its failure ({{errors}}) is lost. Handle the error first.",
    repeated:
      "Each round of the loop overwrites the Result in `{{name}}`, so every failure ({{errors}}) but the last is lost. Handle the error inside the loop.",
    skipped:
      "One path never reads the Result in `{{name}}`, so its failure ({{errors}}) can be lost. Handle the error before that path leaves.",
  },
  options: {
    allowVoid: {
      description: "Accept `void result`, and a variable whose name starts with `_`, as a deliberate discard",
      default: true,
    },
    allowBestEffort: {
      description:
        "Accept an empty `.catch(() => {})`, a try-wrapper that only silences a throw, and a failure that is logged already",
      default: false,
      recommended: true,
    },
    everyPath: {
      description: "Require every path to a normal exit to read a variable that holds a Result",
      default: false,
      strict: true,
    },
  },
  create(context) {
    const suspects = suspectsIn(context);
    for (const value of suspects.dropped) droppedValue(context, value);
    for (const callback of suspects.callbacks) ignoredCallback(context, callback);
    for (const name of suspects.named) ignoredFunction(context, name);
    for (const method of suspects.methods) voidMethod(context, method);
    for (const { pattern, call } of suspects.patterns) skippedPart(context, pattern, call);
    for (const { binding, write } of suspects.writes) unreadVariable(context, binding, write);
    return { YieldExpression: (node) => onlyIterated(context, node) };
  },
});

type Check = ContextOf<typeof noFloatingResult>;

/** `save(user);` */
function droppedValue(context: Check, value: ts.Expression): void {
  const { operations, options, report } = context;
  for (const loss of lossesIn(context, value)) {
    const { node, carrier } = loss;
    if (options.allowBestEffort && (isBestEffort(context, loss) || isLoggedAlready(context, node))) continue;
    const errors = errorsOf(carrier);
    const messageId = carrier.layers.includes("array") ? "droppedMany" : "dropped";
    if (operations.of(node, "err")) report(node, "unreturned", errors, () => [returnDropped(context, loss)]);
    else if (neverRuns(carrier)) report(node, "neverRuns", errors);
    else report(node, messageId, errors, () => droppedFixes(context, value, options.allowVoid));
  }
}

/** `users.forEach((user) => save(user))` */
function ignoredCallback(context: Check, callback: ts.ArrowFunction | ts.FunctionExpression): void {
  const losses = returnedExpressions(callback).flatMap((value) => lossesIn(context, value));
  if (losses.length === 0 || !isResultIgnored(context, callback)) return;
  if (context.options.allowBestEffort && losses.every(({ node }) => isLoggedAlready(context, node))) return;
  const canDiscard = context.options.allowVoid && !is(callback.body, "Block");
  for (const { node, carrier } of losses) {
    context.report(node, "ignoredCallback", errorsOf(carrier), () => [canDiscard ? discard(callback.body) : undefined]);
  }
}

/** `users.forEach(save)` */
function ignoredFunction(context: Check, name: ts.Expression): void {
  const [signature, overload] = context.checker.typeAt(name).callSignatures();
  const carrier = signature && !overload ? fallible(context, signature.returnType()) : undefined;
  if (carrier && isResultIgnored(context, name)) context.report(name, "ignoredCallback", errorsOf(carrier));
}

/** `class Backup extends Job { run() { return save(); } }`, where a Job's `run` returns `void`. */
function voidMethod(context: Check, method: FunctionNode): void {
  const { parent } = method;
  const isOfObject = is(parent, "ObjectLiteralExpression");
  if (!isOfObject && !overridesVoid(context, method)) return;
  const losses = returnedExpressions(method).flatMap((value) => lossesIn(context, value));
  if (losses.length === 0 || (isOfObject && !fillsVoid(context, method, parent))) return;
  for (const { node, carrier } of losses) context.report(node, "voidMethod", errorsOf(carrier));
}

/** `const [total] = count().toTuple()`, or `const [buffer] = write()` where a Result comes second. */
function skippedPart(context: Check, pattern: ts.ArrayBindingPattern, call: ts.Expression): void {
  const loss =
    lossesInTuple(context, pattern, call, context.options.allowVoid)[0] ?? lossInPair(context, pattern, call);
  if (loss) context.report(pattern, "skippedPart", errorsOf(loss.carrier));
}

/** `const saved = save(user);`, where `saved` is never read, is overwritten first, or is skipped by one path. */
function unreadVariable(context: Check, binding: Binding, write: Write): void {
  const loss = lossOf(context, write);
  const reading = loss && readingOf(context, binding, write);
  if (!loss || !reading || reading === "read") return;
  // After `client?.load()`, the path that skips the variable may be the one on which it holds nothing.
  if (reading === "skipped" && (!context.options.everyPath || inOptionalChain(loss.node))) return;
  // `let last = err("not tried")` is a start value, and no failure that has happened.
  if (reading !== "neverRead" && context.operations.of(loss.node, "err")) return;
  context.report(write.name, reading, { name: binding.name, ...errorsOf(loss.carrier) });
}

/** `yield* save(user)`, in a library where that hands no failure on. */
function onlyIterated(context: Check, { asteriskToken, expression }: ts.YieldExpression): void {
  for (const { node, carrier } of asteriskToken && expression ? lossesIn(context, expression) : []) {
    const iterates = carrier.layers.length === 0 && carrier.container.library.yieldIterates;
    if (iterates) context.report(node, "iterated", errorsOf(carrier));
  }
}

function lossOf(context: Context, write: Write): Loss | undefined {
  const { name, value } = write;
  if (!getsPart(write)) return lossesIn(context, awaitedPromise(value) ?? value)[0];
  const [node] = outcomesOf(value).filter(makesValue);
  const carrier = node && fallible(context, context.checker.typeAt(name));
  return carrier && { node, carrier };
}

/** The `load()` of `const pending = load(); … await pending`, where nothing else reads that promise. */
function awaitedPromise(value: ts.Expression): ts.Expression | undefined {
  const promise = is(value, "AwaitExpression") ? value.expression : undefined;
  const binding = is(promise, "Identifier") ? bindingOf(promise) : undefined;
  if (!binding || readsOf(binding).length !== 1) return undefined;
  const [only, another] = writesTo(binding);
  return another ? undefined : only?.value;
}

function errorsOf({ container }: Carrier): { errors: string } {
  return { errors: describeUnion(container.errors) || "an error" };
}
