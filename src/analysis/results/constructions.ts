/** Where a success or a failure is made: `ok(user)`, an in-house `fail(error)`, or `{ ok: true, value }`. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { calledName } from "../../syntax/calls.ts";
import { inner, memberName, outer } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import type { Analysis, Context } from "./analysis.ts";
import { plainFlagOf, plainFlags } from "./in-house.ts";
import type { Side } from "./libraries/library.ts";
import type { Operation } from "./operations.ts";
import { returnedResult } from "./returns.ts";

export interface Construction {
  readonly node: ts.Expression;
  readonly side: Side;
  /** The value or the error. `ok()` has none. */
  readonly payload: ts.Expression | undefined;
  /** Absent for an in-house Result that no setting describes. */
  readonly operation?: Operation;
}

const constructorName = /^(ok|success|succeed|err|error|fail|failure)$/i;

export function constructionOf(analysis: Analysis, node: Node | undefined): Construction | undefined {
  if (is(node, "ObjectLiteralExpression")) return fromLiteral(analysis, node);
  const operation = analysis.operations.of(node, "ok", "err");
  if (!operation) return is(node, "CallExpression") ? fromOwnFunction(analysis, node) : undefined;
  return { node: operation.call, side: operation.role as Side, payload: operation.arguments[0], operation };
}

/** A file's constructions of one side whose payload passes a test of its syntax. */
export function constructionsIn(
  context: Context,
  side: Side,
  wanted?: (payload: ts.Expression) => boolean,
): Construction[] {
  const { file, operations } = context;
  const passes = (payload: ts.Expression | undefined): boolean =>
    !wanted || (payload !== undefined && wanted(inner(payload)));
  const calls = nodesOf(file, "CallExpression", "NewExpression").filter(
    ({ arguments: given }) => (given?.length ?? 0) <= 1 && passes(given?.[0]),
  );
  operations.among(calls, side);
  const literals = nodesOf(file, "ObjectLiteralExpression").filter((literal) => {
    const parts = partsOf(literal);
    return parts?.side === side && passes(parts.payload);
  });
  return [...calls, ...literals]
    .flatMap((node) => constructionOf(context, node) ?? [])
    .filter((each) => each.side === side);
}

/** The members of the payload's type, as the Result holds it: a constructor may widen a literal or await a promise. */
export function heldTypes({ checker, containers }: Analysis, { node, side, payload }: Construction): readonly Type[] {
  const type = checker.typeAt(node);
  const container = is(node, "ObjectLiteralExpression") ? undefined : containers.awaitedIn(type);
  if (container) return side === "ok" ? container.values : container.errors;
  const names = side === "ok" ? ["value", "data"] : ["error"];
  return (
    (names.flatMap((name) => type.propertyType(name) ?? [])[0] ?? (payload && checker.typeAt(payload)))?.members() ?? []
  );
}

function partsOf({ properties }: ts.ObjectLiteralExpression): Pick<Construction, "side" | "payload"> | undefined {
  const valueOf = (names: readonly string[]): ts.Expression | undefined => {
    const property = properties.find((each) => names.includes(memberName(each) ?? ""));
    if (is(property, "ShorthandPropertyAssignment")) return property.name;
    return is(property, "PropertyAssignment") ? property.initializer : undefined;
  };
  const flag = valueOf(plainFlags);
  if (flag && is(inner(flag), "TrueKeyword")) return { side: "ok", payload: valueOf(["value", "data"]) };
  return flag && is(inner(flag), "FalseKeyword") ? { side: "err", payload: valueOf(["error"]) } : undefined;
}

/** `{ ok: true, value }` is a Result only where one is expected or returned. */
function fromLiteral(analysis: Analysis, node: ts.ObjectLiteralExpression): Construction | undefined {
  const parts = partsOf(node);
  if (!parts) return undefined;
  const expected = analysis.checker.contextualType(node);
  const fn =
    is(outer(node).parent, "ReturnStatement", "ArrowFunction", "ConditionalExpression") && enclosingFunction(node);
  const container = (expected && analysis.containers.awaitedIn(expected)) ?? (fn && returnedResult(analysis, fn));
  return container ? { node, ...parts } : undefined;
}

/** A project's own `ok(value)` or `fail(error)`: so named, generic in its payload, and of a Result's shape. */
function fromOwnFunction({ checker }: Analysis, node: ts.CallExpression): Construction | undefined {
  const name = calledName(node) ?? "";
  // `log.error(…)` is everywhere, and makes nothing.
  if (!constructorName.test(name) || node.arguments.length > 1 || is(node.parent, "ExpressionStatement")) return;
  const side = /^(ok|succe)/i.test(name) ? "ok" : "err";
  const isSide = (member: Type): boolean => plainFlagOf(member) === (side === "ok");
  if (!checker.typeAt(node).members().some(isSide)) return undefined;
  const declaration = checker.resolvedSignature(node)?.declaration() as ts.SignatureDeclaration | undefined;
  return declaration?.typeParameters ? { node, side, payload: node.arguments[0] } : undefined;
}
