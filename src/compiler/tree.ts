/** Walking a syntax tree. Nothing here recurses, since real code nests deeper than the call stack allows. */
import { memoize } from "./memoize.ts";
import { type Kind, kindOf, type Node, type NodeOf, type Range, type ts } from "./syntax.ts";

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Visits `root` and its descendants in source order. Return `"skip"` to leave a node's children out. */
export function walk(root: Node, visit: (node: Node) => "skip" | void): void {
  const pending = [root];
  const children: Node[] = [];
  const collect = (child: Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === "skip") continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

const indexOf = memoize((file: ts.SourceFile) => {
  const byKind = new Map<Kind, Node[]>();
  walk(file, (node) => {
    const kind = kindOf(node);
    const nodes = byKind.get(kind);
    if (nodes) nodes.push(node);
    else byKind.set(kind, [node]);
  });
  return byKind;
});

/** A file's nodes of one kind, in source order. One walk of the file serves every caller. */
export function nodesOf<K extends Kind>(file: ts.SourceFile, kind: K): readonly NodeOf<K>[] {
  return (indexOf(file).get(kind) ?? []) as NodeOf<K>[];
}

/** The nearest node above `node` that passes the test. */
export function ancestor<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined;
export function ancestor(node: Node, test: (node: Node) => boolean): Node | undefined;
export function ancestor(node: Node, test: (node: Node) => boolean): Node | undefined {
  let current: Node | undefined = node.parent;
  while (current && !test(current)) current = current.parent;
  return current;
}

/** Whether `inner` is `outer` or lies inside it. Both must be in one file. */
export function contains(outer: Node, inner: Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The smallest node whose own text covers the range. */
export function nodeAt(file: ts.SourceFile, { start, end }: Range): Node {
  const covering = (child: Node): Node | undefined =>
    child.pos <= start && end <= child.end && start < child.end && child.getStart(file) <= start ? child : undefined;
  let node: Node = file;
  for (let child = node.forEachChild(covering); child; child = node.forEachChild(covering)) node = child;
  return node;
}
