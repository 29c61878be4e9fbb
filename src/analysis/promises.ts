import type { Checker } from "../compiler/checker.ts";
import { is, keywordOf, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { inner, memberAccess } from "./expressions.ts";
import { walkOwnCode } from "./functions.ts";
import { everyPart, isLiteral } from "./harmless.ts";
import { bindingOf, constantValue } from "./scopes.ts";

/** Whether running the node suspends the function around it. */
export function awaits(root: Node): boolean {
  let found = false;
  walkOwnCode(root, (node) => {
    found ||=
      is(node, "AwaitExpression") ||
      (is(node, "ForOfStatement") && node.awaitModifier !== undefined) ||
      (is(node, "VariableDeclarationList") && keywordOf(node) === "await using");
    return found ? "skip" : undefined;
  });
  return found;
}

/** Whether `await` could make something else of the value. `any`, `void` and an open type parameter may hide a promise. */
export function mayBePromise(checker: Checker, expression: ts.Expression): boolean {
  const seen = new Set<Node>();
  return !everyPart(expression, (node) => {
    const value = inner(node as ts.Expression);
    if (seen.has(value) || isLiteral(value) || is(value, "AwaitExpression") || isParsedJson(value)) return [];
    seen.add(value);
    if (is(value, "ConditionalExpression")) return [value.whenTrue, value.whenFalse];
    if (is(value, "BinaryExpression") && ["&&", "||", "??"].includes(operatorOf(value)))
      return [value.left, value.right];
    const type = checker.typeAt(value);
    const open = type
      .members()
      .some((member) => member.constraint()?.is("Any", "Unknown", "Void", "NonPrimitive") ?? true);
    if (!open && !type.isThenable()) return [];
    const held = is(value, "Identifier") ? constantValue(value) : undefined;
    return held && [held];
  });
}

function isParsedJson(value: ts.Expression): boolean {
  const callee =
    is(value, "CallExpression") && value.arguments.length === 1 ? memberAccess(value.expression) : undefined;
  return (
    callee?.name === "parse" &&
    is(callee.object, "Identifier") &&
    callee.object.text === "JSON" &&
    !bindingOf(callee.object)
  );
}
