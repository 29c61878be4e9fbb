import type { Context } from "../../analysis/results/analysis.ts";
import { type Container, mayHoldObject } from "../../analysis/results/containers.ts";
import { isGivenPlain, returnsPlain } from "../../analysis/results/declared-plain.ts";
import { operationTaking } from "../../analysis/results/returns.ts";
import type { Node, ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { delegate } from "../../refactors/read-result.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { isGlobal } from "../../syntax/scopes.ts";
import { defineRule } from "../rule.ts";
import { decidingParts, globalCallArguments, joinedToText, testedForPresence, testedForTruth } from "./coercions.ts";
import { conditionFixes, fallbackFix, textFixes } from "./fixes.ts";
import { guardsOwnUse, mayAlwaysBeObject, mayBeAbsent, mayBeObject } from "./may-be-absent.ts";

const takePredicates = new Set(["every", "filter", "find", "findIndex", "findLast", "findLastIndex", "some"]);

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
    const { checker, containers, file, report } = context;
    const predicates = nodesOf(file, "CallExpression").flatMap((call) => predicateOf(call) ?? []);
    const predicateParts = new Map(predicates.flatMap((each) => each.parts.map((part) => [part, each] as const)));
    const conditions = [...new Set([...testedForTruth(file), ...predicateParts.keys()])].filter(mayAlwaysBeObject);
    const presences = testedForPresence(file).filter(mayAlwaysBeObject);
    const converted = new Set(globalCallArguments(file, "String"));
    const texts = [...joinedToText(file), ...converted].filter(
      (node) => mayBeObject(node) && !isGivenPlain(context, node),
    );
    const named = predicates.filter(({ callback }) => !isFunction(callback));
    checker.prefetchTypes(() => [...conditions, ...presences, ...texts, ...named.map(({ operand }) => operand)]);

    /** The Result that a type always is. One that may be absent is worth a test. */
    const alwaysResult = (type: Type): Container | undefined => {
      if (
        !mayHoldObject(type) ||
        !type.members().every((member) => member.is("Object", "Intersection", "Instantiable"))
      )
        return undefined;
      const container = containers.awaitedIn(type);
      return container?.others.length === 0 ? container : undefined;
    };
    const pointlessTest = (node: ts.Expression): Container | undefined => {
      const container = returnsPlain(context, node) ? undefined : alwaysResult(checker.typeAt(node));
      return container && !mayBeAbsent(context, node) && !guardsOwnUse(node) ? container : undefined;
    };

    for (const node of conditions) {
      const container = pointlessTest(node);
      const method = predicateParts.get(node);
      if (!container || (method && !isBuiltIn(context, method.nameNode))) continue;
      const data = { ...inWords(container), ...(method && { method: method.name }) };
      report(node, method ? "predicate" : "condition", data, () =>
        // No test inside an async predicate helps, since its promise is what is truthy.
        method && isFunction(method.callback) && isAsync(method.callback)
          ? []
          : conditionFixes(context, node, container, method !== undefined),
      );
    }
    for (const { callback, operand, name, nameNode } of named) {
      const type = checker.typeAt(operand);
      const tested = operand === callback ? type.callSignatures().map((each) => each.returnType()) : type.elements();
      const container = tested?.every(alwaysResult) && tested[0] && alwaysResult(tested[0]);
      if (container && context.program.options.strictNullChecks && isBuiltIn(context, nameNode))
        report(callback, "predicate", { ...inWords(container), method: name });
    }
    for (const node of presences) {
      const container = pointlessTest(node);
      if (container) report(node, "presence", inWords(container), () => [fallbackFix(context, node, container)]);
    }
    for (const node of texts) {
      const container = containers.at(node) ?? containers.awaitedIn(checker.typeAt(node));
      if (!container || (converted.has(node) && printsItself(context, node))) continue;
      report(node, "text", inWords(container), () => textFixes(context, node, container));
    }

    return {
      YieldExpression(node) {
        const { expression: step } = node;
        const fn = step && !node.asteriskToken && enclosingFunction(node);
        if (!fn || !operationTaking(context, fn, "gen")) return;
        const type = checker.typeAt(step);
        const container = containers.awaitedIn(type);
        // Yielding a failure is what `yield*` itself does with one.
        if (container?.canSucceed) report(node, "bareYield", {}, () => [delegate(context, node, step)]);
      },
    };
  },
});

/** A call such as `filter(callback)`. `operand` is what tells the type under test, where the callback is only named. */
function predicateOf({ expression, arguments: [first] }: ts.CallExpression) {
  const access = first && memberAccess(expression);
  if (!access || !takePredicates.has(access.name)) return undefined;
  const callback = inner(first);
  const parts = isFunction(callback) ? decidingParts(returnedExpressions(callback)) : [];
  return { ...access, callback, parts, operand: isGlobal(callback, "Boolean") ? access.object : callback };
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
