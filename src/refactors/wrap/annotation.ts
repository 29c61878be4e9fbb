/** Some expressions take their type from where they stand, and need it written out when they move. */
import { promisedType } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, someNode } from "../../compiler/tree.ts";
import { invoked, isInvocation } from "../../syntax/calls.ts";
import { alternativesOf, isAssignment } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction, isFunction, walkOwnCode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { bindingOf, isReference, referencesTo } from "../../syntax/scopes.ts";

/** Whether the type that is expected of an expression has a part in the type that it has. */
export function dependsOnContext(context: Context, expression: ts.Expression): boolean {
  if (!isShapedByContext(context, expression)) return false;
  const { parent } = expression;
  if (is(parent, "VariableDeclaration") && !parent.type && !is(parent.name, "ArrayBindingPattern")) return false;
  return context.checker.contextualType(expression)?.is("Any", "Unknown") === false;
}

/** Whether any of the values that an expression can have is a literal, a function, or what a generic call gives. */
export function isShapedByContext(context: Context, expression: ts.Expression): boolean {
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (is(node, "ParenthesizedExpression", "AwaitExpression", "NonNullExpression", "SatisfiesExpression"))
      pending.push(node.expression);
    else if (
      is(node, "ObjectLiteralExpression", "ArrayLiteralExpression") ||
      isFunction(node) ||
      infersTypes(context, node)
    )
      return true;
    else pending.push(...(alternativesOf(node) ?? []));
  }
  return false;
}

function infersTypes({ checker }: Context, call: Node): boolean {
  if (!isInvocation(call) || call.typeArguments) return false;
  if (isFunction(invoked(call))) return true;
  if (
    checker
      .typeAt(call)
      .awaited()
      .members()
      .every((member) => member.is("String", "Number", "BooleanLiteral", "VoidLike", "Any", "Null"))
  )
    return false;
  const declaration = checker.resolvedSignature(call)?.declaration();
  const generic = is(declaration, "Constructor") ? declaration.parent : declaration;
  // A class without a constructor of its own has a signature that nothing declares.
  if (!generic) return is(call, "NewExpression") && checker.typeAt(call).text().includes("<");
  return (generic as ts.SignatureDeclaration).typeParameters !== undefined;
}

/** Whether the type of a constant that held the expression would have to be inferred from itself. */
export function wouldBeCircular(context: Context, expression: ts.Expression): boolean {
  const fn = enclosingFunction(expression);
  const loop = outermostLoopAround(expression);
  let [recurses, readsLoopVariable] = [false, false];
  walkOwnCode(expression, (node) => {
    recurses ||=
      fn !== undefined && !fn.type && isInvocation(node) && calleeOf(context, invoked(node)).code.includes(fn);
    const declaration = loop && is(node, "Identifier") && isReference(node) ? bindingOf(node)?.declaration : undefined;
    readsLoopVariable ||=
      declaration !== undefined && loop !== undefined && declaration.pos >= loop.pos && declaration.end <= loop.end;
  });
  const isNarrowedByAssignment = ({ left, end }: ts.BinaryExpression): boolean =>
    end >= expression.end && context.checker.typeAt(left).is("Union", "Any");
  return (
    recurses ||
    refersAhead(expression) ||
    (readsLoopVariable && assignmentsInLoopAround(expression).some(isNarrowedByAssignment))
  );
}

/** A callback may mention the variable that the expression initialises, or a later one whose type is made from it. */
function refersAhead(expression: ts.Expression): boolean {
  const { parent } = expression;
  const own =
    is(parent, "VariableDeclaration") && !parent.type && is(parent.name, "Identifier")
      ? bindingOf(parent.name)
      : undefined;
  if (!own) return false;
  const isLater = (node: Node): boolean => {
    const other = is(node, "Identifier") && isReference(node) ? bindingOf(node) : undefined;
    return (
      other?.scope === own.scope &&
      other.declaration.pos >= expression.end &&
      !("type" in other.declaration && other.declaration.type)
    );
  };
  return (referencesTo(own)[0]?.pos ?? Infinity) < expression.end || someNode(expression, isLater);
}

function outermostLoopAround(node: Node): Node | undefined {
  let outermost: Node | undefined;
  ancestor(node, (each) => {
    if (isLoop(each)) outermost = each;
    return isFunction(each);
  });
  return outermost;
}

export function assignmentsInLoopAround(node: Node): ts.BinaryExpression[] {
  const loop = outermostLoopAround(node);
  const assignments: ts.BinaryExpression[] = [];
  if (loop) walkOwnCode(loop, (each) => void (isAssignment(each) && assignments.push(each)));
  return assignments;
}

/** The type that the code itself writes for an expression, once awaited: on its variable or its function. */
export function writtenTypeOf({ checker, file }: Context, expression: ts.Expression): string | undefined {
  if (isJavaScript(file)) return undefined;
  const { parent } = expression;
  if (is(parent, "VariableDeclaration")) return is(parent.type, "UnionType") ? undefined : parent.type?.getText();
  const fn = is(parent, "ReturnStatement", "ArrowFunction") ? enclosingFunction(expression) : undefined;
  const type = fn?.asteriskToken || is(fn?.type, "TypePredicate") ? undefined : fn?.type;
  const promised = type && promisedType(type);
  if (promised) return promised.getText();
  return type && !checker.writtenType(type).isThenable() ? type.getText() : undefined;
}
