/** The functions that can be called by a name, and what they throw. */
import type { Analysis, Context } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import { is, isUsing, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf, someNode } from "../../compiler/tree.ts";
import { type FunctionNode, holderOf, runsApart, walkOwnCode } from "../../syntax/functions.ts";

/** A function, or a method that has only a signature. */
export interface Declared {
  /** What declares the name: the function itself, or the variable or property that holds it. */
  readonly holder: Node;
  readonly name: ts.Identifier | ts.PrivateIdentifier;
}

export interface NamedFunction extends Declared {
  readonly fn: FunctionNode;
}

/** In source order, which no rewrite changes. So an index names a function from one text to the next. */
export const namedFunctionsOf = memoize((file: ts.SourceFile): readonly NamedFunction[] =>
  nodesOf(file, "FunctionDeclaration", "MethodDeclaration", "ArrowFunction", "FunctionExpression")
    .flatMap((fn) => named(fn) ?? [])
    .sort((a, b) => a.fn.pos - b.fn.pos),
);

const indexesOf = memoize(
  (file: ts.SourceFile) =>
    new Map<Node, number>(
      namedFunctionsOf(file).flatMap(({ fn, holder }, index) => [
        [fn, index],
        [holder, index],
      ]),
    ),
);

/** The index of a function, or of what holds it, in `namedFunctionsOf`. */
export function indexOf(node: Node | undefined): number {
  return (node && indexesOf(node.getSourceFile()).get(node)) ?? -1;
}

export function namedFunctionAt(node: Node | undefined): NamedFunction | undefined {
  return node && namedFunctionsOf(node.getSourceFile())[indexOf(node)];
}

function named(fn: FunctionNode): NamedFunction | undefined {
  const holder = holderOf(fn);
  const declares = is(
    holder,
    "FunctionDeclaration",
    "MethodDeclaration",
    "VariableDeclaration",
    "PropertyDeclaration",
    "PropertyAssignment",
  );
  return declares && fn.body && is(holder.name, "Identifier", "PrivateIdentifier")
    ? { fn, holder, name: holder.name }
    : undefined;
}

/** The `throw` statements that leave the function. */
export function uncaughtThrows({ body }: FunctionNode): ts.ThrowStatement[] {
  const found: ts.ThrowStatement[] = [];
  if (!body?.getText().includes("throw")) return found;
  walkOwnCode(body, (node) => void (is(node, "ThrowStatement") && !tryAround(node) && found.push(node)));
  return found;
}

/** The try statement of the same function that would catch a throw from this place. */
export function tryAround(place: Node): ts.TryStatement | undefined {
  for (let node = place; node.parent && !runsApart(node.parent); node = node.parent) {
    const { parent } = node;
    if (is(parent, "TryStatement") && parent.tryBlock === node && parent.catchClause) return parent;
  }
  return undefined;
}

/**
 * When disposal fails during a throw, the two errors are joined. During a return, the returned one would be lost. A
 * callback's declarations count too, or else a second run would convert a function whose try block has become one.
 */
export function disposes({ body }: FunctionNode): boolean {
  return body !== undefined && someNode(body, isUsing);
}

export function contextOf(analysis: Analysis, place: Node): Context {
  return { ...analysis, file: place.getSourceFile() };
}
