/** Functions that are handed to code which ignores what they return: `users.forEach(save)`. */
import type { Analysis, Context } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { calledName } from "../../syntax/calls.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { isDeclarationPath } from "../../syntax/file-kind.ts";
import { isGenerator, isInline } from "../../syntax/functions.ts";
import { bindingOf, functionNamedBy } from "../../syntax/scopes.ts";

/** Methods whose very purpose is what their callback returns. */
const usesReturn = /^(map|flatMap|mapErr|andThen|orElse|match|then|catch|reduce|filter|find|some|every|sort)$/;

/** The function expressions of a file that may have a type expected of them. */
export function writtenCallbacks(file: ts.SourceFile): (ts.ArrowFunction | ts.FunctionExpression)[] {
  return nodesOf(file, "ArrowFunction", "FunctionExpression").filter((fn) => {
    const { parent } = outer(fn);
    const hasNoContext = is(parent, "VariableDeclaration", "PropertyDeclaration") && !parent.type;
    return !hasNoContext && !(is(parent, "CallExpression") && isUsedMapper(parent)) && !isGenerator(fn);
  });
}

function isUsedMapper(call: ts.CallExpression): boolean {
  const name = memberAccess(call.expression)?.name ?? "";
  return usesReturn.test(name) && !(name === "map" && is(call.parent, "ExpressionStatement"));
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
          isLocal(each) ||
          isImport(each) ||
          isDeclaredFunction(each) ||
          (isName(each) && takesCallback.test(memberAccess(call.expression)?.name ?? "")),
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

/** `save` of `(save: () => …)`, or `store.save.bind(store)` */
function isDeclaredFunction(node: ts.Expression): boolean {
  if (is(node, "CallExpression")) return memberAccess(node.expression)?.name === "bind";
  const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
  return is(declaration, "Parameter") && is(declaration.type, "FunctionType");
}

/** The members that a file hands on and that are declared as functions: `later(store.save)`. */
export function memberCallbacks({ checker, file }: Context): ts.Expression[] {
  const members = nodesOf(file, "CallExpression", "NewExpression")
    .flatMap((call) => [...(call.arguments ?? [])])
    .filter((each) => is(each, "PropertyAccessExpression"));
  // Symbols come in one trip, while each type would cost another for its signatures.
  checker.prefetchSymbols(() => members.map(({ name }) => name));
  return members.filter(({ name }) => {
    const symbol = checker.symbolAt(name);
    return symbol?.is("Method", "Function") || (symbol?.is("Property") && holdsFunction(symbol));
  });
}

function holdsFunction(property: Sym): boolean {
  // TypeScript 7 would have to send a declaration file over, where a source file is here already.
  if (property.files().some(isDeclarationPath)) return false;
  return property.declarations().some((each) => {
    const { type, initializer } = each as ts.PropertyDeclaration;
    return is(type, "FunctionType") || isInline(initializer);
  });
}

/** These take a function only to find it again, and never call it. */
const removesListener = /^(off|remove(Event)?Listener|unsubscribe)$/;

/** Whether the place where a function is written expects it to return nothing. */
export function isResultIgnored({ checker, operations }: Analysis, callback: ts.Expression): boolean {
  const argument = outer(callback);
  const call = argument.parent;
  if (is(call, "CallExpression") && (call.expression === argument || removesListener.test(calledName(call) ?? "")))
    return false;
  const operation = operations.of(call);
  // A dropped Option is no loss by itself, but it takes with it what `map` has put inside.
  if (operation?.role === "map" && operation.subject?.container.family === "option")
    return is(call.parent, "ExpressionStatement");
  if (operation) return ["tap", "tapErr"].includes(operation.role);
  if (is(call, "CallExpression") && isPlatformCallback(call)) return true;
  return returnsVoid(checker.contextualType(argument)?.members() ?? []);
}

/** Whether the functions among some types all return `void`. */
export function returnsVoid(expected: readonly Type[]): boolean {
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
