/** Whether code waits for a promise, or may give one. */
import type { Checker } from "../../compiler/checker.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { everyPart } from "../../compiler/tree.ts";
import { isLiteral } from "../../syntax/cannot-throw.ts";
import { alternativesOf, inner, memberAccess } from "../../syntax/expressions.ts";
import { someOwnNode } from "../../syntax/functions.ts";
import { constantValue, isGlobal } from "../../syntax/scopes.ts";

/** Whether running the node suspends the function around it. */
export function awaits(root: Node): boolean {
  return someOwnNode(
    root,
    (node) =>
      is(node, "AwaitExpression") ||
      (is(node, "ForOfStatement") && node.awaitModifier !== undefined) ||
      (is(node, "VariableDeclarationList") && keywordOf(node) === "await using"),
  );
}

/** Whether `await` could make something else of the value. `any`, `void` and an open type parameter may hide a promise. */
export function mayBePromise(checker: Checker, expression: ts.Expression): boolean {
  const seen = new Set<Node>();
  return !everyPart(expression, (node) => {
    const value = inner(node as ts.Expression);
    if (seen.has(value) || isLiteral(value) || is(value, "AwaitExpression") || isParsedJson(value)) return [];
    seen.add(value);
    const alternatives = alternativesOf(value);
    if (alternatives) return alternatives;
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
  return callee?.name === "parse" && isGlobal(callee.object, "JSON");
}

/** The `T` of a written `Promise<T>`. */
export function promisedType(type: ts.TypeNode): ts.TypeNode | undefined {
  return is(type, "TypeReference") && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : undefined;
}
