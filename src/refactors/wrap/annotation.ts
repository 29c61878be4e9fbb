/** Some expressions take their type from where they stand, and need it written out when they move. */
import type { Context } from "../../analysis/analysis.ts";
import { isAssignment } from "../../analysis/expressions.ts";
import { isJavaScript } from "../../analysis/file-kind.ts";
import { enclosingFunction, isFunction, walkOwnCode } from "../../analysis/functions.ts";
import { isLoop } from "../../analysis/jumps.ts";
import { bindingOf, isReference, referencesTo } from "../../analysis/scopes.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { invoked, isInvocation } from "../../analysis/throws/exits.ts";
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, walk } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";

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
    else if (is(node, "ConditionalExpression")) pending.push(node.whenTrue, node.whenFalse);
    else if (is(node, "BinaryExpression") && ["&&", "||", "??"].includes(operatorOf(node)))
      pending.push(node.left, node.right);
    else if (
      is(node, "ObjectLiteralExpression", "ArrayLiteralExpression") ||
      isFunction(node) ||
      infersTypes(context, node)
    )
      return true;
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
  let found = (referencesTo(own)[0]?.pos ?? Infinity) < expression.end;
  walk(expression, (node) => {
    const other = is(node, "Identifier") && isReference(node) ? bindingOf(node) : undefined;
    found ||=
      other?.scope === own.scope &&
      other.declaration.pos >= expression.end &&
      !("type" in other.declaration && other.declaration.type);
  });
  return found;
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
export function writtenTypeOf({ checker }: Context, expression: ts.Expression): string | undefined {
  const { parent } = expression;
  if (is(parent, "VariableDeclaration")) return is(parent.type, "UnionType") ? undefined : parent.type?.getText();
  const fn = is(parent, "ReturnStatement", "ArrowFunction") ? enclosingFunction(expression) : undefined;
  const type = fn?.asteriskToken || is(fn?.type, "TypePredicate") ? undefined : fn?.type;
  if (is(type, "TypeReference") && type.typeName.getText() === "Promise") return type.typeArguments?.[0]?.getText();
  return type && !checker.writtenType(type).isThenable() ? type.getText() : undefined;
}

const longestType = 160;

const keywords =
  /^(any|bigint|boolean|false|never|null|number|object|readonly|keyof|string|symbol|true|undefined|unknown|void|extends)$/;

/** A type in full as code at `place`, if every name in it is in scope there. */
export function spelledOut(context: Context, type: Type, place: Node): string | undefined {
  const text = type.text(place);
  if (isJavaScript(context.file) || text.length > longestType) return undefined;
  const code = text.replace(/"(?:\\.|[^"\\])*"/g, '""').replace(/\.\.\.(?=[\w$[])/g, " ");
  const names = [...code.matchAll(/(?<![\w$.])[A-Za-z_$][\w$]*(?![\w$]|\??:)/g)].map(([name]) => name);
  const isInScope = (name: string): boolean =>
    keywords.test(name) ||
    (["Type", "Namespace"] as const).some((meaning) => context.checker.resolveName(name, meaning, place));
  return !code.includes("...") && names.every(isInScope) ? text.replace(/; \}/g, " }") : undefined;
}
