import type { Context } from "../../analysis/results/analysis.ts";
import { type Container, mayHoldObject } from "../../analysis/results/containers.ts";
import { returnsPlain } from "../../analysis/results/declared-plain.ts";
import { guardOf } from "../../analysis/results/guards.ts";
import { entry } from "../../analysis/results/libraries/index.ts";
import { operationTaking } from "../../analysis/results/returns.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { delegate } from "../../refactors/read-result.ts";
import { enclosingFunction, isAsync, isFunction } from "../../syntax/functions.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { callGuard, conditionFixes, fallbackFix, textFixes } from "./fixes.ts";
import { guardsOwnUse, mayBeAbsent } from "./may-be-absent.ts";
import { type Predicate, suspectsIn } from "./suspects.ts";
import { wronglyReturned, wronglyTested } from "./wrong-result.ts";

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
    assertion: "This assertion passes even when the {{what}} {{fails}}. Assert which side it is.",
    uncalled: "`{{name}}` is a method, so this is truthy even when the {{what}} {{fails}}. Call it.",
    unusedTest:
      "Nothing uses the answer of this test, so the code carries on even when the {{what}} {{fails}}. Branch on it.",
    wrongReturned:
      "`{{meant}}` has failed here, but this returns `{{written}}`, a success, so the failure is lost. Return `{{meant}}`.",
    wrongTested:
      "`{{written}}` is known to be a success here, so this test misses a failure of `{{meant}}`. Test that.",
    bareYield: "`yield` without `*` neither gives the value nor hands the error on. Write `yield*`.",
  },
  create(context) {
    const suspects = suspectsIn(context);
    for (const { node, predicate } of suspects.conditions) usedAsCondition(context, node, predicate);
    for (const predicate of suspects.namedPredicates) givenToPredicate(context, predicate);
    for (const node of suspects.presences) comparedWithNull(context, node);
    for (const { node, isConverted } of suspects.texts) putIntoText(context, node, isConverted);
    for (const node of suspects.asserted) assertedToBeThere(context, node);
    for (const node of suspects.guardNames) guardNotCalled(context, node);
    return {
      YieldExpression: (node) => yieldedWithoutStar(context, node),
      ExpressionStatement: ({ expression }) => testedForNothing(context, expression),
      IfStatement: (check) => mixedUp(context, check),
    };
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

/** `expect(save(user)).toBeTruthy()` */
function assertedToBeThere(context: Check, node: ts.Expression): void {
  const container = pointlessTest(context, node);
  if (container?.canFail) context.report(node, "assertion", inWords(container));
}

/** `if (!saved.isOk)`, where `isOk` is a method. */
function guardNotCalled(context: Check, node: ts.PropertyAccessExpression): void {
  const { checker, containers, report } = context;
  const container = containers.of(checker.typeAt(node.expression));
  const role = container && entry(container.library.methods, node.name.text);
  if ((role !== "isOk" && role !== "isErr") || container?.others.length !== 0 || guardsOwnUse(node)) return;
  if (checker.typeAt(node).callSignatures().length === 0) return;
  report(node, "uncalled", { name: node.name.text, ...inWords(container) }, () => [callGuard(node)]);
}

/** `saved.isErr();` */
function testedForNothing(context: Check, statement: ts.Expression): void {
  const guard = is(statement, "CallExpression", "PropertyAccessExpression") && guardOf(context, statement);
  if (guard && guard.container.canFail) context.report(statement, "unusedTest", inWords(guard.container));
}

/** `if (!second.ok) return first;`, or `if (!first.ok) return second;` */
function mixedUp(context: Check, check: ts.IfStatement): void {
  const returned = wronglyReturned(context, check);
  const mixup = returned ?? wronglyTested(context, check);
  if (!mixup) return;
  const data = { written: mixup.written.text, meant: mixup.meant.text };
  context.report(mixup.written, returned ? "wrongReturned" : "wrongTested", data);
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
