/** Whether a handler's original error survives: in the new error, as in `new LoadError({ cause })`, or in a log. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { contains, walk } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isAssignment, memberName } from "../../syntax/expressions.ts";
import { conditionsIn } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { bindingOf, isGlobal, isReference, rootDeclaration } from "../../syntax/scopes.ts";
import type { Handler } from "./failure-handlers.ts";

/** The variable or parameter that holds the original, where the handler declares one. */
export function declaredOriginal(handler: Handler): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
  if (handler.kind === "branch") return undefined;
  return handler.kind === "catch" ? handler.scope.variableDeclaration : handler.scope.parameters[0];
}

export function keepsOriginal(analysis: Analysis, handler: Handler, made: ts.Expression): boolean {
  const { errors } = handler;
  if (errors.length > 0 && errors.every((error) => error.is("VoidLike", "Null"))) return true;
  const textWillDo = namesCause(made) || isOnlyText(analysis, handler, made);
  const effects = effectsIn(handler.scope).filter((effect) => !contains(effect, made));
  return [made, ...effects].some((value) => holdsOriginal(analysis, handler, value, textWillDo));
}

/** An author who has written a `cause` has chosen its form. */
function namesCause(made: ts.Expression): boolean {
  const parts = is(made, "CallExpression", "NewExpression") ? (made.arguments ?? []) : [made];
  return parts.some(
    (part) => is(part, "ObjectLiteralExpression") && part.properties.some((each) => memberName(each) === "cause"),
  );
}

/** What a handler logs, reports or stores. */
const effectsIn = memoize((scope: Node): ts.Expression[] => {
  const effects: ts.Expression[] = [];
  walk(scope, (node) => {
    if (!is(node, "ExpressionStatement")) return undefined;
    const effect = is(node.expression, "AwaitExpression", "VoidExpression")
      ? node.expression.expression
      : node.expression;
    if (is(effect, "CallExpression")) for (const argument of effect.arguments) effects.push(argument);
    if (isAssignment(effect)) effects.push(effect.right);
    return "skip";
  });
  return effects;
});

/** Whether the original is a part of a value, directly or through variables, and not only its message or its code. */
function holdsOriginal(analysis: Analysis, handler: Handler, value: ts.Expression, textWillDo: boolean): boolean {
  const declared = declaredOriginal(handler);
  const isWhole = (use: Node, root: Node): boolean => {
    for (let node = use; !textWillDo && contains(root, node); node = node.parent) {
      if (mayReduce(node) && isPrimitive(analysis.checker.typeAt(node), node)) return false;
      if (node === root) break;
    }
    return true;
  };
  let found = false;
  const roots = new Set<Node>([value]);
  for (const root of roots) {
    walk(root, (node) => {
      if (found) return "skip";
      const isName = is(node, "Identifier") && isReference(node);
      if (!isName && !is(node, "PropertyAccessExpression", "ElementAccessExpression")) return undefined;
      const binding = is(node, "Identifier") ? bindingOf(node) : undefined;
      const declaration = binding && rootDeclaration(binding.declaration);
      const isOriginal =
        handler.kind === "branch" ? sameReference(node, handler.subject) : declared && declaration === declared;
      if (isOriginal) found = isWhole(node, root);
      else if (is(declaration, "VariableDeclaration") && declaration.initializer && isWhole(node, root)) {
        roots.add(declaration.initializer);
      }
      return undefined;
    });
  }
  return found;
}

/** Whether a node may give a part of its operand, or text made from it. */
function mayReduce(node: Node): boolean {
  if (is(node, "Identifier")) return is(bindingOf(node)?.declaration, "BindingElement");
  return is(
    node,
    "PropertyAccessExpression",
    "ElementAccessExpression",
    "CallExpression",
    "BinaryExpression",
    "TemplateExpression",
    "TypeOfExpression",
  );
}

/** On `any`, only the name tells that `error.message` is text. */
function isPrimitive(type: Type, node?: Node): boolean {
  if (type.is("Any"))
    return is(node, "PropertyAccessExpression") && ["message", "name", "code", "stack"].includes(node.name.text);
  const members = type.members();
  return (
    members.length > 0 &&
    members.every((member) => member.is("StringLike", "NumberLike", "BooleanLike", "Undefined", "Null"))
  );
}

/** Text is all there is to keep of a string, or of something thrown that `instanceof Error` has turned down. */
function isOnlyText(analysis: Analysis, handler: Handler, made: ts.Expression): boolean {
  const { scope, errors } = handler;
  if (errors.length > 0 && errors.every((error) => isPrimitive(error))) return true;
  const declared = declaredOriginal(handler);
  if (declared && isPrimitive(analysis.checker.typeAt(declared.name))) return true;
  let turnedDown = false;
  walk(scope, (node) => {
    if (!is(node, "IfStatement") && !(is(node, "ConditionalExpression") && contains(node, made))) return;
    const [condition, whenTrue] = is(node, "IfStatement")
      ? [node.expression, node.thenStatement]
      : [node.condition, node.whenTrue];
    if (condition.end > made.pos) return;
    turnedDown ||= conditionsIn(condition, contains(whenTrue, made)).some(
      ({ test, outcome }) =>
        !outcome && is(test, "BinaryExpression") && operatorOf(test) === "instanceof" && isGlobal(test.right, "Error"),
    );
  });
  return turnedDown;
}
