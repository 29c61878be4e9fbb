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

/** Whether `root` or one of its descendants passes a test. `traverse` may leave some of them out. */
export function someNode(root: Node, test: (node: Node) => unknown, traverse = walk): boolean {
  let found = false;
  traverse(root, (node) => {
    found ||= Boolean(test(node));
    return found ? "skip" : undefined;
  });
  return found;
}

/** Whether `partsOf` accepts a node, the parts that it names, and so on down. */
export function everyPart(root: Node, partsOf: (node: Node) => readonly (Node | undefined)[] | undefined): boolean {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const parts = partsOf(node);
    if (!parts) return false;
    for (const part of parts) if (part) pending.push(part);
  }
  return true;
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

/** A file's nodes, kind by kind and in source order within one. One walk of the file serves every caller. */
export function nodesOf<K extends Kind>(file: ts.SourceFile, ...kinds: K[]): readonly NodeOf<K>[] {
  const index = indexOf(file);
  const lists = kinds.map((kind) => index.get(kind) ?? []);
  return (lists.length === 1 ? lists[0] : lists.flat()) as NodeOf<K>[];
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
