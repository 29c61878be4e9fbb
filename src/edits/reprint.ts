/**
 * Rewrites that nest. Each says how one node is printed, and may ask for the new text of any other: the `ok(…)` around
 * a returned value holds a call that has changed too, and both lie in a block that moves one level out.
 */
import { memoize } from "../compiler/memoize.ts";
import { type Node, type Range, rangeOf, textKinds, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { type Edit, replace } from "./edit.ts";
import { styleOf } from "./style.ts";

/** `old` gives the text without this change, and with all that were made earlier or further in. */
export type Printer = (old: () => string) => string;

interface Change extends Range {
  /** Tells a statement from its expression, which have one range where there is no semicolon. */
  readonly depth: number;
  readonly order: number;
  readonly print: Printer;
}

export class Reprint {
  readonly #changes: Change[] = [];
  #isSorted = true;
  /** Stands for a line break inside a literal until the end, so that `shifted` leaves the text after it alone. */
  readonly #keptBreak: string;

  constructor(readonly file: ts.SourceFile) {
    let code = 0xfdd0;
    while (file.text.includes(String.fromCodePoint(code))) code++;
    this.#keptBreak = String.fromCodePoint(code);
  }

  /** `range` may reach beyond the node, or lie beside it. It gives the printer's `old`, for text that moves elsewhere. */
  change(node: Node, print: Printer, { start, end }: Range = rangeOf(node)): () => string {
    const change = { start, end, depth: depthOf(node), order: this.#changes.length, print };
    this.#changes.push(change);
    this.#isSorted = false;
    return () => this.#old(change);
  }

  of(node: Node): string {
    const depth = depthOf(node);
    return this.#print(rangeOf(node), (same) => same.depth >= depth);
  }

  between(range: Range): string {
    return this.#print(range, () => true);
  }

  /** Printed text whose later lines lose one margin and get another. */
  shifted(text: string, from: string, to: string): string {
    return text.replace(/\n([ \t]*)(?=[^\s])/g, (_, margin: string) =>
      margin.startsWith(from) ? `\n${to}${margin.slice(from.length)}` : `\n${to}`,
    );
  }

  /** Lines, whose own later lines have this margin, between braces that have it too. */
  block(lines: readonly string[], margin: string): string {
    const { lineEnd, indent } = styleOf(this.file);
    const inside = lines.map((line) => lineEnd + margin + indent + this.shifted(line, margin, margin + indent));
    return `{${inside.join("")}${lineEnd}${margin}}`;
  }

  edits(): Edit[] {
    const outermost = this.#outermost({ start: 0, end: this.file.text.length }, () => true);
    return outermost.map((change) => replace(change, this.#made(change).replaceAll(this.#keptBreak, "\n")));
  }

  #print(range: Range, admits: (same: Change) => boolean): string {
    let text = "";
    let position = range.start;
    for (const change of this.#outermost(range, admits)) {
      text += this.#written({ start: position, end: change.start }) + this.#made(change);
      position = change.end;
    }
    return text + this.#written({ start: position, end: range.end });
  }

  #made(change: Change): string {
    return change.print(() => this.#old(change));
  }

  #old(change: Change): string {
    return this.#print(change, (same) => outerFirst(change, same) < 0);
  }

  /** `admits` judges the changes that cover just this range. */
  #outermost({ start, end }: Range, admits: (same: Change) => boolean): Change[] {
    const changes = this.#changes;
    if (!this.#isSorted) changes.sort(outerFirst);
    this.#isSorted = true;
    let [low, high] = [0, changes.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((changes[middle]?.start ?? start) < start) low = middle + 1;
      else high = middle;
    }
    const found: Change[] = [];
    for (let change = changes[low]; change && change.start < end; change = changes[++low]) {
      const isSame = change.start === start && change.end === end;
      if (change.end <= end && change.start >= (found.at(-1)?.end ?? start) && (!isSame || admits(change)))
        found.push(change);
    }
    return found;
  }

  #written({ start, end }: Range): string {
    const text = this.file.text.slice(start, end);
    const breaks = breaksInLiterals(this.file);
    if (breaks.size === 0) return text;
    return text.replace(/\n/g, (mark, at: number) => (breaks.has(start + at) ? this.#keptBreak : mark));
  }
}

function outerFirst(a: Change, b: Change): number {
  return a.start - b.start || b.end - a.end || a.depth - b.depth || b.order - a.order;
}

function depthOf(node: Node): number {
  let depth = 0;
  for (let each = node; each.parent; each = each.parent) depth++;
  return depth;
}

const breaksInLiterals = memoize(
  (file: ts.SourceFile): ReadonlySet<number> =>
    new Set(
      nodesOf(file, ...textKinds)
        .map(rangeOf)
        .flatMap(({ start, end }) =>
          [...file.text.slice(start, end).matchAll(/\n/g)].map(({ index }) => start + index),
        ),
    ),
);
