/**
 * TypeScript gives up on narrowing a variable behind some 1,000 branches (TS2563). A full check recovers at the end of
 * the function. After a question through the API it never does, and every variable in every file has the error type.
 */
import type { Checker } from "./checker.ts";
import { is, type Node, type ts } from "./syntax.ts";

export class FlowLimitError extends Error {
  override readonly name = "FlowLimitError";
}

/** Whether one of these nodes, which all have the error type, has it from a variable whose own type is sound. */
export function showsFlowLimit(checker: Checker, failed: readonly Node[]): boolean {
  const names = failed.flatMap((node) => leadingName(node) ?? []);
  checker.prefetchSymbols(() => names);
  return names.some((name) => {
    const symbol = checker.symbolAt(name)?.target();
    if (!symbol?.is("Variable") || symbol.type().is("Any", "Unknown")) return false;
    return checker.dialect.isErrorType(checker.typeAt(name).raw);
  });
}

/** The `a` of `await a.b().c`. A name on its own counts only where it is plainly read: `constant = 1` is an error too. */
function leadingName(node: Node): ts.Identifier | undefined {
  while (is(node, "AwaitExpression", "CallExpression", "PropertyAccessExpression", "ParenthesizedExpression"))
    node = node.expression;
  const isRead = is(node.parent, "CallExpression", "PropertyAccessExpression", "IfStatement", "ReturnStatement");
  return isRead && is(node, "Identifier") ? node : undefined;
}
