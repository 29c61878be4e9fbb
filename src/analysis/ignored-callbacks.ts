/** Functions that are handed to code which ignores what they return. */
import { is, type ts } from "../compiler/syntax.ts";
import type { Analysis } from "./analysis.ts";
import { functionNamedBy } from "./callees.ts";
import { inner, memberAccess, outer } from "./expressions.ts";
import { bindingOf } from "./scopes.ts";

/** Whether an argument may be a function, as far as its syntax tells. */
export function mayBeCallback(argument: ts.Expression, call: ts.CallExpression | ts.NewExpression): boolean {
  const node = inner(argument);
  if (functionNamedBy(node)) return true;
  if (is(node, "Identifier") && is(bindingOf(node)?.declaration, "ImportSpecifier", "ImportClause")) return true;
  const name = memberAccess(call.expression)?.name ?? "";
  return (
    is(node, "Identifier", "PropertyAccessExpression") && /^(forEach|on|once|addEventListener|subscribe)$/.test(name)
  );
}

/** Whether the place where a function is written expects it to return nothing. */
export function isResultIgnored({ checker, operations }: Analysis, callback: ts.Expression): boolean {
  const argument = outer(callback);
  const call = argument.parent;
  if (is(call, "CallExpression") && call.expression === argument) return false;
  const operation = operations.of(call);
  if (operation) return ["tap", "tapErr"].includes(operation.role);
  if (is(call, "CallExpression") && isPlatformCallback(call)) return true;
  const expected = checker.contextualType(argument)?.members() ?? [];
  const returns = expected.flatMap((type) => type.callSignatures()).map((signature) => signature.returnType());
  return returns.length > 0 && returns.every((type) => type.is("Void"));
}

/** The DOM's types let these callbacks return anything, although nothing reads it. */
function isPlatformCallback({ expression: callee }: ts.CallExpression): boolean {
  const name = is(callee, "Identifier") ? !bindingOf(callee) && callee.text : memberAccess(callee)?.name;
  return name === "setTimeout" || name === "setInterval" || name === "addEventListener";
}

/** The promise in `promise.then(() => …)`, whose value the callback does not take. */
export function skippedByThen(call: ts.CallExpression): ts.Expression | undefined {
  const method = memberAccess(call.expression);
  const [callback] = call.arguments;
  const ignores = is(callback, "ArrowFunction", "FunctionExpression") && callback.parameters.length === 0;
  return method?.name === "then" && ignores ? method.object : undefined;
}
