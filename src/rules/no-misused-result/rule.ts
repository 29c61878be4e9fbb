import type { Context } from "../../analysis/results/analysis.ts";
import { type Container, mayHoldObject } from "../../analysis/results/containers.ts";
import { returnsPlain } from "../../analysis/results/declared-plain.ts";
import { operationTaking } from "../../analysis/results/returns.ts";
import type { Node, ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { delegate } from "../../refactors/read-result.ts";
import { enclosingFunction, isAsync, isFunction } from "../../syntax/functions.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { conditionFixes, fallbackFix, textFixes } from "./fixes.ts";
import { guardsOwnUse, mayBeAbsent } from "./may-be-absent.ts";
import { type Predicate, suspectsIn } from "./suspects.ts";

export const noMisusedResult = defineRule({
  name: "no-misused-result",
  description: "Disallow using a Result as if it were its value",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    condition: "This {{what}} is truthy even when it {{fails}}. Test which side it is, or test its value.",
    predicate:
      "`{{method}}` gets {{some}} here, which is truthy even when it {{fails}}. Test which side it is, or test its value.",
    presence: "This {{what}} is never null or undefined, even when it {{fails}}. Test which side it is.",
    text: "This puts the {{what}} itself into the text, not its value. Take the value out first.",
    bareYield: "`yield` without `*` neither gives the value nor hands the error on. Write `yield*`.",
  },
  create(context) {
    const suspects = suspectsIn(context);
    for (const { node, predicate } of suspects.conditions) usedAsCondition(context, node, predicate);
    for (const predicate of suspects.namedPredicates) givenToPredicate(context, predicate);
    for (const node of suspects.presences) comparedWithNull(context, node);
    for (const { node, isConverted } of suspects.texts) putIntoText(context, node, isConverted);
    return { YieldExpression: (node) => yieldedWithoutStar(context, node) };
  },
});

type Check = ContextOf<typeof noMisusedResult>;

/** `if (save(user))`, or `users.filter((user) => save(user))` */
function usedAsCondition(context: Check, node: ts.Expression, predicate: Predicate | undefined): void {
  const container = pointlessTest(context, node);
  if (!container || (predicate && !isBuiltIn(context, predicate.nameNode))) return;
  const data = { ...inWords(container), ...(predicate && { method: predicate.name }) };
  context.report(node, predicate ? "predicate" : "condition", data, () =>
    // No test inside an async predicate helps, since its promise is what is truthy.
    predicate && isFunction(predicate.callback) && isAsync(predicate.callback)
      ? []
      : conditionFixes(context, node, container, predicate !== undefined),
  );
}

/** `users.filter(save)`, or `results.filter(Boolean)` */
function givenToPredicate(context: Check, { callback, operand, name, nameNode }: Predicate): void {
  const type = context.checker.typeAt(operand);
  const tested = operand === callback ? type.callSignatures().map((each) => each.returnType()) : type.elements();
  const container =
    tested?.every((each) => alwaysResult(context, each)) && tested[0] && alwaysResult(context, tested[0]);
  if (container && context.program.options.strictNullChecks && isBuiltIn(context, nameNode))
    context.report(callback, "predicate", { ...inWords(container), method: name });
}

/** `find(id) ?? guest` */
function comparedWithNull(context: Check, node: ts.Expression): void {
  const container = pointlessTest(context, node);
  if (container) context.report(node, "presence", inWords(container), () => [fallbackFix(context, node, container)]);
}

/** `"Total: " + total()` */
function putIntoText(context: Check, node: ts.Expression, isConverted: boolean): void {
  const { checker, containers } = context;
  const container = containers.at(node) ?? containers.awaitedIn(checker.typeAt(node));
  if (!container || (isConverted && printsItself(context, node))) return;
  context.report(node, "text", inWords(container), () => textFixes(context, node, container));
}

/** `const user = yield find(id)` */
function yieldedWithoutStar(context: Check, node: ts.YieldExpression): void {
  const { expression: step } = node;
  const fn = step && !node.asteriskToken && enclosingFunction(node);
  if (!fn || !operationTaking(context, fn, "gen")) return;
  const container = context.containers.awaitedIn(context.checker.typeAt(step));
  // Yielding a failure is what `yield*` itself does with one.
  if (container?.canSucceed) context.report(node, "bareYield", {}, () => [delegate(context, node, step)]);
}

/** The Result that a type always is. One that may be absent is worth a test. */
function alwaysResult({ containers }: Context, type: Type): Container | undefined {
  if (!mayHoldObject(type) || !type.members().every((member) => member.is("Object", "Intersection", "Instantiable")))
    return undefined;
  const container = containers.awaitedIn(type);
  return container?.others.length === 0 ? container : undefined;
}

function pointlessTest(context: Context, node: ts.Expression): Container | undefined {
  const container = returnsPlain(context, node) ? undefined : alwaysResult(context, context.checker.typeAt(node));
  return container && !mayBeAbsent(context, node) && !guardsOwnUse(node) ? container : undefined;
}

function isBuiltIn({ checker, program }: Context, name: Node): boolean {
  const files = checker.symbolAt(name)?.files() ?? [];
  return files.some((path) => program.isBuiltIn(path));
}

function printsItself({ checker, program }: Context, node: ts.Expression): boolean {
  const files = checker.typeAt(node).property("toString")?.files() ?? [];
  return files.some((path) => !program.isBuiltIn(path));
}

function inWords({ family }: Container): Record<string, string> {
  return family === "result"
    ? { what: "Result", some: "a Result", fails: "failed" }
    : { what: "Option", some: "an Option", fails: "is empty" };
}
