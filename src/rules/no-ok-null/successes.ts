/** The successes of a file whose payload could be `null` or `undefined`, as far as syntax tells. */
import type { Context } from "../../analysis/results/analysis.ts";
import { constructionsIn } from "../../analysis/results/constructions.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { inner } from "../../syntax/expressions.ts";
import { isInline, returnedExpressions } from "../../syntax/functions.ts";

/** A place that makes a success or a Some, and what goes into it. */
export interface Success {
  readonly node: ts.Expression;
  readonly payload: ts.Expression;
  readonly type: Type;
  readonly operation?: Operation | undefined;
}

export function successesIn(context: Context): Success[] {
  const { checker, file, operations } = context;
  const calls = nodesOf(file, "CallExpression").filter(({ arguments: [first] }) => first && mayBeNull(inner(first)));
  const others = operations.among(calls, "some", "map");
  const made = [
    ...constructionsIn(context, "ok", mayBeNull),
    ...others.map((operation) => ({ node: operation.call, payload: operation.arguments[0], operation })),
  ];
  checker.prefetchTypes(() => made.flatMap(({ payload }) => payload ?? []));
  return made.flatMap(({ node, payload, operation }) => {
    if (!payload || is(payload, "SpreadElement")) return [];
    if (operation?.role === "map") return mapped(context, operation, payload) ?? [];
    return [{ node, payload, type: checker.typeAt(payload), operation }];
  });
}

function mapped({ checker }: Context, operation: Operation, given: ts.Expression): Success | undefined {
  const [signature, overload] = checker.typeAt(given).callSignatures();
  if (!signature || overload) return undefined;
  const callback = inner(given);
  const [only, another] = isInline(callback) ? returnedExpressions(callback) : [];
  const awaits = !operation.subject || operation.subject.container.async || operation.name !== "map";
  const type = awaits ? signature.returnType().awaited() : signature.returnType();
  return { node: operation.call, payload: only && !another ? only : given, type, operation };
}

function mayBeNull(payload: ts.Expression): boolean {
  return !is(
    payload,
    "ObjectLiteralExpression",
    "ArrayLiteralExpression",
    "StringLiteral",
    "NumericLiteral",
    "TemplateExpression",
    "NewExpression",
    "TrueKeyword",
    "FalseKeyword",
  );
}
