/** The places where JavaScript coerces a value: to a truth value, or to text. Syntax alone finds them. */
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { isUndefined } from "../../syntax/cannot-throw.ts";
import { inner, memberAccess, withoutParentheses } from "../../syntax/expressions.ts";
import { isGlobal } from "../../syntax/scopes.ts";

/** The expressions whose truth decides these conditions: `a`, `b` and `c` in `a && (b ? c : true)`. */
export function decidingParts(conditions: readonly (ts.Expression | undefined)[]): ts.Expression[] {
  const parts: ts.Expression[] = [];
  const pending = conditions.filter((each) => each !== undefined);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (is(node, "ConditionalExpression")) pending.push(node.whenTrue, node.whenFalse);
    else if (!is(node, "BinaryExpression")) parts.push(node);
    else if (["&&", "||"].includes(operatorOf(node))) pending.push(node.left, node.right);
    else if (["??", ",", "="].includes(operatorOf(node))) pending.push(node.right);
  }
  return parts;
}

/** Every expression of a file that is tested for truth. */
export function testedForTruth(file: ts.SourceFile): ts.Expression[] {
  const tested = decidingParts([
    ...nodesOf(file, "IfStatement", "WhileStatement", "DoStatement").map(({ expression }) => expression),
    ...nodesOf(file, "ForStatement").map(({ condition }) => condition),
    ...nodesOf(file, "ConditionalExpression").map(({ condition }) => condition),
    ...nodesOf(file, "PrefixUnaryExpression").map((node) => (operatorOf(node) === "!" ? node.operand : undefined)),
    ...globalCallArguments(file, "Boolean"),
    ...nodesOf(file, "ExpressionStatement").map(asserted),
  ]);
  return [...new Set([...tested, ...leftOperands(file, "&&"), ...leftOperands(file, "||")])];
}

/** Every expression of a file that is tested for `null` or `undefined`. */
export function testedForPresence(file: ts.SourceFile): ts.Expression[] {
  const compared = nodesOf(file, "BinaryExpression").flatMap((node) => {
    if (!/^[=!]==?$/.test(operatorOf(node))) return [];
    return isNullish(node.right) ? [node.left] : isNullish(node.left) ? [node.right] : [];
  });
  return [...compared.map(withoutParentheses), ...leftOperands(file, "??")];
}

/** Every expression of a file that a template or a `+` may turn into text. */
export function joinedToText(file: ts.SourceFile): ts.Expression[] {
  const inTemplates = nodesOf(file, "TemplateExpression").flatMap(({ parent, templateSpans }) =>
    is(parent, "TaggedTemplateExpression") ? [] : templateSpans.map(({ expression }) => expression),
  );
  const added = nodesOf(file, "BinaryExpression").flatMap((node) => {
    if (is(node.left, "NumericLiteral") || is(node.right, "NumericLiteral")) return [];
    return operatorOf(node) === "+" ? [node.left, node.right] : operatorOf(node) === "+=" ? [node.right] : [];
  });
  return [...inTemplates, ...added].map(withoutParentheses);
}

/** The `x` of each `String(x)`, or of whichever global is named. */
export function globalCallArguments(file: ts.SourceFile, name: string): ts.Expression[] {
  return nodesOf(file, "CallExpression").flatMap(({ expression, arguments: [first] }) =>
    first && isGlobal(expression, name) ? [withoutParentheses(first)] : [],
  );
}

/** The condition of `assert(…)`, `assert.ok(…)` or `invariant(…)`. */
function asserted({ expression: call }: ts.ExpressionStatement): ts.Expression | undefined {
  if (!is(call, "CallExpression")) return undefined;
  const method = memberAccess(call.expression);
  const callee = method?.name === "ok" ? method.object : call.expression;
  return is(callee, "Identifier") && ["assert", "invariant"].includes(callee.text) ? call.arguments[0] : undefined;
}

/** `a` and `b` in `a || b || c`. In `(a && b) || c`, `b` is a value that may be chosen, and is not tested by the `||`. */
function leftOperands(file: ts.SourceFile, operator: string): ts.Expression[] {
  return nodesOf(file, "BinaryExpression").flatMap((node) => {
    if (operatorOf(node) !== operator) return [];
    const left = withoutParentheses(node.left);
    return is(left, "BinaryExpression") && operatorOf(left) === operator ? withoutParentheses(left.right) : left;
  });
}

function isNullish(expression: ts.Expression): boolean {
  return is(inner(expression), "NullKeyword") || isUndefined(expression);
}
