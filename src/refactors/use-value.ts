/** Which fixes suit a Result that is used as its value, by what the code wants of it. */
import type { Context } from "../analysis/analysis.ts";
import type { Container } from "../analysis/containers.ts";
import { inner, memberAccess, outer } from "../analysis/expressions.ts";
import { fatesOf } from "../analysis/fates.ts";
import { entry } from "../analysis/libraries/index.ts";
import { bindingOf, referencesTo } from "../analysis/scopes.ts";
import { is, operatorOf, type ts } from "../compiler/syntax.ts";
import type { Fix } from "../edits/edit.ts";
import { emptyLiteral, readKnownSide, readWithFallback, testSuccess } from "../edits/read-result.ts";
import { stringLiteral } from "../edits/style.ts";
import { propagateUnwrapped } from "./check-result.ts";

export function conditionFixes(context: Context, node: ts.Expression, container: Container): (Fix | undefined)[] {
  if (choosesValue(node)) return [fallbackFix(context, node, container)];
  const holdsTruth = container.values.length > 0 && container.values.every((value) => value.is("BooleanLiteral"));
  return [
    holdsTruth ? propagate(context, node, container) : undefined,
    holdsTruth ? readWithFallback(context, node, container, emptyLiteral(container.values, "")) : undefined,
    isTestedLater(node, container) ? undefined : testSuccess(context, node, container),
  ];
}

export function textFixes(context: Context, node: ts.Expression, container: Container): (Fix | undefined)[] {
  const known = readKnownSide(context, node, container);
  const fallback = emptyLiteral(container.values, stringLiteral(context.file, ""));
  return known ? [known] : [propagate(context, node, container), readWithFallback(context, node, container, fallback)];
}

function propagate(context: Context, node: ts.Expression, container: Container): Fix | undefined {
  const isPlain = container.others.length === 0 && !context.checker.typeAt(node).isThenable();
  const isOpen = container.family === "result" && container.canSucceed && !isTestedLater(node, container);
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

/** After a new guard the compiler would rule out the other side, and reject the code that handles it. */
function isTestedLater(node: ts.Expression, { library }: Container): boolean {
  const binding = is(node, "Identifier") ? bindingOf(node) : undefined;
  const later = binding ? referencesTo(binding).filter((each) => each.pos > node.pos) : [];
  return later.some(({ parent }) => {
    const name = is(parent, "CallExpression") ? memberAccess(parent.expression)?.name : undefined;
    const role = is(parent, "PropertyAccessExpression")
      ? entry(library.methods, parent.name.text)
      : entry(library.functions, name ?? "");
    return role === "isOk" || role === "isErr";
  });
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
  if (!fatesOf(context, choice).every(({ kind }) => kind === "unchecked")) return undefined;
  return readWithFallback(context, node, container, fallback.getText(), choice);
}
