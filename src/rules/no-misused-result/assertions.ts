/** Assertions that hold for any object: `expect(save(user)).toBeTruthy()`. Syntax alone finds them. */
import { readsOf } from "../../analysis/flow/lost-failures.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { withoutParentheses } from "../../syntax/expressions.ts";
import { prefixesOf } from "../../syntax/references.ts";
import { bindingOf } from "../../syntax/scopes.ts";

/** What follows `expect(…)`, in the words of Jest, Vitest and Jasmine, and of Chai. */
const matchers = new Set([
  ...["toBeTruthy", "toBeDefined", "not.toBeFalsy", "not.toBeNull", "not.toBeUndefined"],
  ...["to.be.ok", "to.exist", "to.not.be.null", "to.not.be.undefined", "not.to.be.null", "not.to.be.undefined"],
]);

/** Those of Chai's `assert` and of AVA. */
const functions = /^(assert\.(isOk|exists|isDefined|isNotNull)|t\.truthy)$/;

/** The subjects of such assertions. */
export function assertedToExist(file: ts.SourceFile): ts.Expression[] {
  if (!/\b(expect|assert|truthy)\b/.test(file.text)) return [];
  return nodesOf(file, "CallExpression").flatMap((call) => {
    const [subject] = call.arguments;
    return subject && holdsForAnyObject(call) ? [withoutParentheses(subject)] : [];
  });
}

function holdsForAnyObject(call: ts.CallExpression): boolean {
  const { expression: callee } = call;
  const isShort =
    is(callee, "Identifier") || (is(callee, "PropertyAccessExpression") && is(callee.expression, "Identifier"));
  const name = isShort ? callee.getText() : "";
  if (name !== "expect" && name !== "expect.soft") return functions.test(name);
  const words: string[] = [];
  for (let link = call.parent; is(link, "PropertyAccessExpression"); link = link.parent) words.push(link.name.text);
  return matchers.has(words.join(".").replace(/^resolves\./, ""));
}

/** `expect(saved).toBeDefined(); expect(saved.ok).toBe(true);` is only cautious. */
export function isLookedInto(subject: ts.Expression, asserted: readonly ts.Expression[]): boolean {
  const root = prefixesOf(is(subject, "AwaitExpression") ? subject.expression : subject)?.at(-1);
  const binding = is(root, "Identifier") ? bindingOf(root) : undefined;
  return binding !== undefined && readsOf(binding).some((use) => use !== root && !asserted.includes(use));
}
