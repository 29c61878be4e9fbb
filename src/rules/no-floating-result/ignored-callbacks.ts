/** Functions that are handed to code which ignores what they return: `users.forEach(save)`. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { isGenerator, isInline } from "../../syntax/functions.ts";
import { bindingOf, functionNamedBy } from "../../syntax/scopes.ts";

/** Methods whose very purpose is what their callback returns. */
const usesReturn = /^(map|flatMap|mapErr|andThen|orElse|match|then|catch|reduce|filter|find|some|every|sort)$/;

/** The function expressions of a file that may have a type expected of them. */
export function writtenCallbacks(file: ts.SourceFile): (ts.ArrowFunction | ts.FunctionExpression)[] {
  return nodesOf(file, "ArrowFunction", "FunctionExpression").filter((fn) => {
    const { parent } = outer(fn);
    const hasNoContext = is(parent, "VariableDeclaration", "PropertyDeclaration") && !parent.type;
    const isMapper = is(parent, "CallExpression") && usesReturn.test(memberAccess(parent.expression)?.name ?? "");
    return !hasNoContext && !isMapper && !isGenerator(fn);
  });
}

const takesCallback = /^(forEach|on|once|addEventListener|subscribe)$/;

/** The names that a file hands on and that may be functions, as far as its syntax tells. */
export function namedCallbacks(file: ts.SourceFile): ts.Expression[] {
  const isImport = (node: ts.Expression): boolean =>
    is(node, "Identifier") && is(bindingOf(node)?.declaration, "ImportSpecifier", "ImportClause");
  const isLocal = (node: ts.Expression): boolean => is(node, "Identifier") && functionNamedBy(node) !== undefined;
  const isName = (node: ts.Expression): boolean => is(node, "Identifier", "PropertyAccessExpression");
  return [
    ...nodesOf(file, "CallExpression", "NewExpression").flatMap((call) =>
      (call.arguments ?? []).filter(
        (each) =>
          isName(each) &&
          (isLocal(each) || isImport(each) || takesCallback.test(memberAccess(call.expression)?.name ?? "")),
      ),
    ),
    ...nodesOf(file, "JsxAttribute").flatMap(({ name, initializer }) =>
      is(initializer, "JsxExpression") &&
      initializer.expression &&
      isName(initializer.expression) &&
      /^on[A-Z]/.test(name.getText())
        ? [initializer.expression]
        : [],
    ),
    ...nodesOf(file, "PropertyAssignment").flatMap(({ initializer }) => (isLocal(initializer) ? [initializer] : [])),
    ...nodesOf(file, "VariableDeclaration").flatMap(({ type, initializer }) =>
      type && initializer && isLocal(initializer) ? [initializer] : [],
    ),
  ];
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
  const ignores = isInline(callback) && callback.parameters.length === 0;
  return method?.name === "then" && ignores ? method.object : undefined;
}
