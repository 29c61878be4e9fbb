/** Functions of every form, and which code runs as part of one. */
import { hasModifier, is, isUsing, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor, someNode, walk } from "../compiler/tree.ts";

export type FunctionNode = ts.FunctionLikeDeclaration;

export function isFunction(node: Node | undefined): node is FunctionNode {
  return is(
    node,
    "ArrowFunction",
    "FunctionDeclaration",
    "MethodDeclaration",
    "FunctionExpression",
    "Constructor",
    "GetAccessor",
    "SetAccessor",
  );
}

/** A function that is written as an expression. */
export function isInline(node: Node | undefined): node is ts.ArrowFunction | ts.FunctionExpression {
  return is(node, "ArrowFunction", "FunctionExpression");
}

/** What may give a function its name: its own declaration, or the variable or property that holds it. */
export function holderOf(fn: FunctionNode): Node {
  return isInline(fn) ? fn.parent : fn;
}

/** Whether the code inside runs at another time than the code around it: a function, field or static block. */
export function runsApart(node: Node): boolean {
  return isFunction(node) || is(node, "PropertyDeclaration", "ClassStaticBlockDeclaration");
}

/** The function that a `return` in this place would leave. None at the top level or in a class field. */
export function enclosingFunction(node: Node): FunctionNode | undefined {
  const found = ancestor(node, runsApart);
  return isFunction(found) ? found : undefined;
}

export function isAsync(fn: FunctionNode): boolean {
  return hasModifier(fn, "AsyncKeyword");
}

export function isGenerator(fn: FunctionNode): boolean {
  return fn.asteriskToken !== undefined;
}

/** Visits `root` and what runs with it. A nested function is visited, but not entered. */
export function walkOwnCode(root: Node, visit: (node: Node) => "skip" | void): void {
  walk(root, (node) => {
    if (visit(node) === "skip") return "skip";
    if (!runsApart(node)) return undefined;
    const { name } = node as ts.NamedDeclaration;
    if (is(name, "ComputedPropertyName")) walkOwnCode(name, visit);
    return "skip";
  });
}

export function someOwnNode(root: Node, test: (node: Node) => unknown): boolean {
  return someNode(root, test, walkOwnCode);
}

/** Whether a node lies in any part of a try statement of its own function. */
export function isInTry(node: Node): boolean {
  return is(
    ancestor(node, (each) => runsApart(each) || is(each, "TryStatement")),
    "TryStatement",
  );
}

/** The operands of a function's `return` statements, or an arrow's expression body. */
export function returnedExpressions({ body }: FunctionNode): ts.Expression[] {
  if (!body) return [];
  if (!is(body, "Block")) return [body];
  const returned: ts.Expression[] = [];
  walkOwnCode(body, (node) => {
    if (is(node, "ReturnStatement") && node.expression) returned.push(node.expression);
    return is(node, "ReturnStatement", "ExpressionStatement", "VariableStatement") ? "skip" : undefined;
  });
  return returned;
}

/** Whether leaving the function from this place runs more code: a `finally`, an iterator's `return`, or a disposal. */
export function hasCleanUp(place: Node): boolean {
  const cleansUp = (node: Node): boolean =>
    is(node, "TryStatement", "ForOfStatement") || (is(node, "Block") && node.statements.some(isUsing));
  const found = ancestor(place, (node) => runsApart(node) || cleansUp(node));
  return found !== undefined && !runsApart(found);
}
