/** What makes two things alike, so that a question about one is likely to be asked about the other. */
import { Group } from "./rounds.ts";
import { is, type Kind, kindOf, type Node, textOf, type ts } from "./syntax.ts";
import { nodesOf } from "./tree.ts";

/** Sorts nodes by the code around them: the `a` of `if (a.isErr())` is like the `b` of `if (b.isErr())`. */
export class NodeGroups {
  /** Only the kinds and places in which some node was asked about. */
  readonly #kinds = new Set<Kind>();
  readonly #byPlace = new Map<number, Map<string, Group>>();

  /** The group of a node that is asked about. */
  of(node: Node): Group {
    this.#kinds.add(kindOf(node));
    return named(
      entry(this.#byPlace, placeOf(node), () => new Map<string, Group>()),
      node,
    );
  }

  /** Visits the nodes of a file that stand where others were asked about. */
  sort(file: ts.SourceFile, visit: (node: Node, group: Group) => void): void {
    for (const kind of this.#kinds) {
      for (const node of nodesOf(file, kind)) {
        const byName = this.#byPlace.get(placeOf(node));
        if (byName) visit(node, named(byName, node));
      }
    }
  }
}

/** A type, a symbol or a signature. */
export interface Flagged {
  readonly flags?: number;
  readonly objectFlags?: number;
}

/** Sorts what one question brings by whom it was asked of, by flags, and by being the first, the second or a later one. */
export class AnswerGroups {
  readonly #bySource = new Map<object | undefined, Map<number, Group>>();

  of(source: Group | undefined, { flags = 0, objectFlags = 0 }: Flagged, index: number): Group {
    const byLook = entry(this.#bySource, source?.family ?? source, () => new Map<number, Group>());
    return entry(byLook, (flags * 256 + (objectFlags & 255)) * 3 + Math.min(index, 2), () => new Group());
  }
}

/** The value of a key, which is made if there is none yet. */
export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Its kind and those of two ancestors, and whether it opens its parent or closes it. */
function placeOf(node: Node): number {
  const parent = node.parent as Node | undefined;
  if (!parent) return 0;
  const grandparent = parent.parent as Node | undefined;
  const side = Number(node.pos === parent.pos) * 2 + Number(node.end === parent.end);
  return ((node.kind * 512 + parent.kind) * 512 + (grandparent?.kind ?? 0)) * 4 + side;
}

function named(byName: Map<string, Group>, node: Node): Group {
  return entry(byName, nameAround(node), () => new Group(byName));
}

/** The `map` of `list.map(f)`, for each of its parts. */
function nameAround({ parent }: Node): string {
  const name = is(parent, "CallExpression", "NewExpression") ? parent.expression : parent;
  if (is(name, "PropertyAccessExpression")) return textOf(name.name);
  return is(name, "Identifier") ? textOf(name) : "";
}
