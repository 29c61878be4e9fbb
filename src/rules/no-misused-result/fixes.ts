/** Which fixes suit a Result that is used as its value, by what the code wants of it. */
import type { Context } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { type Role, unwraps } from "../../analysis/results/libraries/library.ts";
import { usesOfResult } from "../../analysis/results/result-uses.ts";
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { walk } from "../../compiler/tree.ts";
import { type Fix, insert } from "../../edits/edit.ts";
import { stringLiteral } from "../../edits/style.ts";
import { propagateUnwrapped } from "../../refactors/check-result.ts";
import { emptyLiteral, readKnownSide, readWithFallback, testSuccess } from "../../refactors/read-result.ts";
import { inner, memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";

/** A predicate cannot hand an error on, since that would be truthy too. */
export function conditionFixes(
  context: Context,
  node: ts.Expression,
  container: Container,
  inPredicate: boolean,
): (Fix | undefined)[] {
  if (choosesValue(node)) return [fallbackFix(context, node, container)];
  const holdsTruth = container.values.length > 0 && container.values.every((value) => value.is("BooleanLiteral"));
  return [
    holdsTruth && !inPredicate ? propagate(context, node, container) : undefined,
    holdsTruth ? readWithFallback(context, node, container, emptyLiteral(container.values, "")) : undefined,
    isHandledLater(context, node) ? undefined : testSuccess(context, node, container),
  ];
}

export function textFixes(context: Context, node: ts.Expression, container: Container): (Fix | undefined)[] {
  const known = readKnownSide(context, node, container);
  const fallback = emptyLiteral(container.values, stringLiteral(context.file, ""));
  return known ? [known] : [propagate(context, node, container), readWithFallback(context, node, container, fallback)];
}

export function callGuard(guard: ts.Expression): Fix {
  return { id: "call-guard", title: "Call it", edits: [insert(guard.end, "()")] };
}

function propagate(context: Context, node: ts.Expression, container: Container): Fix | undefined {
  const isPlain = container.others.length === 0 && !context.checker.typeAt(node).isThenable();
  const isOpen = container.family === "result" && container.canSucceed && !isHandledLater(context, node);
  return isPlain && isOpen ? propagateUnwrapped(context, node, node, container) : undefined;
}

/** Whether the operand of an `||` is itself the outcome, as in `const name = find() || "nobody"`. */
function choosesValue(node: ts.Expression): boolean {
  let whole = outer(node);
  if (!is(whole.parent, "BinaryExpression") || operatorOf(whole.parent) !== "||") return false;
  while (is(whole.parent, "BinaryExpression")) whole = outer(whole.parent);
  const { parent } = whole;
  if (is(parent, "ConditionalExpression")) return parent.condition !== whole;
  return !is(parent, "IfStatement", "WhileStatement", "DoStatement", "ForStatement", "PrefixUnaryExpression");
}

const successRoles: readonly (Role | undefined)[] = ["map", "andThen", "tap", ...unwraps];

/** After a new guard the compiler would rule out the failure, and reject later code that handles it. */
function isHandledLater({ file, operations }: Context, node: ts.Expression): boolean {
  if (!prefixesOf(node)) return false;
  let isHandled = false;
  walk(enclosingFunction(node) ?? file, (use) => {
    if (use.end <= node.end) return "skip";
    if (use.pos < node.end || !sameReference(use as ts.Expression, node)) return undefined;
    const member = memberAccess(use.parent as ts.Expression);
    const operation = operations.of(member ? use.parent.parent : use.parent);
    const wantsValue = ["value", "unwrapOr"].includes(member?.name ?? "") || successRoles.includes(operation?.role);
    isHandled ||= (member ?? operation) !== undefined && !wantsValue;
    return "skip";
  });
  return isHandled;
}

/** `find() ?? "nobody"` becomes `find().unwrapOr("nobody")`, where nothing relies on the outcome being a Result. */
export function fallbackFix(context: Context, node: ts.Expression, container: Container): Fix | undefined {
  const choice = outer(node).parent;
  if (!is(choice, "BinaryExpression") || !["??", "||"].includes(operatorOf(choice))) return undefined;
  const fallback = inner(choice.right);
  if (outer(node) !== choice.left) return undefined;
  if (!is(fallback, "StringLiteral", "NumericLiteral", "Identifier", "TrueKeyword", "FalseKeyword")) return undefined;
  const type = context.checker.typeAt(fallback);
  if (!container.values.some((value) => type.isAssignableTo(value))) return undefined;
  if (!usesOfResult(context, choice).every(({ kind }) => kind === "unchecked")) return undefined;
  return readWithFallback(context, node, container, fallback.getText(), choice);
}
