/**
 * Functions that exist to state what must be true.
 *
 *     function assert(condition: unknown): asserts condition { … }
 *     function must<T>(value: T | undefined): T { if (!value) throw new Broken(); return value; }
 */
import { memoize } from "../compiler/memoize.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { someNode } from "../compiler/tree.ts";
import { isUndefined } from "./cannot-throw.ts";
import { inner } from "./expressions.ts";
import type { FunctionNode } from "./functions.ts";
import { withoutNegations } from "./known-conditions.ts";

export const isAssertionFunction = memoize((fn: FunctionNode): boolean => {
  if (is(fn.type, "TypePredicate")) return fn.type.assertsModifier !== undefined;
  const [first] = fn.parameters;
  if (!first?.type || !is(first.name, "Identifier")) return false;
  return is(first.type, "NeverKeyword") || (takesAnything(fn, first.type) && onlyTests(fn, first.name.text));
});

/** A helper that takes a condition, or a value of any type, knows nothing of what has gone wrong. */
function takesAnything({ typeParameters }: FunctionNode, type: ts.TypeNode): boolean {
  if (is(type, "BooleanKeyword", "UnknownKeyword", "AnyKeyword")) return true;
  const members = is(type, "UnionType") ? [...type.types] : [type];
  return members.some((member) => typeParameters?.some(({ name }) => name.text === member.getText()));
}

/** The body is one test of the parameter's truth or presence, and at most one more statement. */
function onlyTests({ body }: FunctionNode, name: string): boolean {
  const [check, last, more] = is(body, "Block") ? body.statements : [];
  if (!is(check, "IfStatement") || more || (last && !is(last, "ReturnStatement", "ThrowStatement"))) return false;
  const { test } = withoutNegations({ test: check.expression, outcome: true });
  const isOther = (node: Node): boolean =>
    is(node, "Identifier")
      ? node.text !== name && !isUndefined(node)
      : is(node, "CallExpression", "TypeOfExpression", "PropertyAccessExpression", "StringLiteral", "NumericLiteral");
  return !someNode(inner(test), isOther);
}

/** Whether a statement is all that a function's body holds. */
export function isOnlyStatement(statement: Node, { body }: FunctionNode): boolean {
  return is(body, "Block") && body.statements.length === 1 && body.statements[0] === statement;
}
