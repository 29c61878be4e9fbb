import { type Node, type Range, rangeOf } from "../compiler/syntax.ts";

/** Replaces a range of one file's text. The edits of one fix all count positions in the text before any of them. */
export interface Edit extends Range {
  readonly text: string;
}

/** One way to resolve a finding. */
export interface Fix {
  /** The same for every fix of its kind, which is what "fix all" groups by. */
  readonly id: string;
  /** An order, as a menu shows it: "Propagate the error". */
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The program does just what it did before, so `--fix` may apply it unasked. Any other fix is a suggestion. */
  readonly keepsBehaviour?: true;
}

export function replace(target: Node | Range, text: string): Edit {
  return { ...("kind" in target ? rangeOf(target) : { start: target.start, end: target.end }), text };
}

export function insert(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** Puts text on both sides of a node and leaves the node itself, with its comments, alone. */
export function surround(node: Node, before: string, after: string): Edit[] {
  return [insert(node.getStart(), before), insert(node.end, after)].filter(({ text }) => text !== "");
}

/** Stands, in new code, for a node whose own text and comments stay in place. */
export const keptMark = "\0";

/** The code before and after its `keptMark`. */
export function aroundMark(code: string): [before: string, after: string] {
  const [before = "", after = ""] = code.split(keptMark);
  return [before, after];
}

/** Puts `code` in the place of `whole`, with `kept` left where the code has `keptMark`. */
export function replaceAround(whole: Node, kept: Node, code: string): Edit[] {
  const [before, after] = aroundMark(code);
  return [
    replace({ start: whole.getStart(), end: kept.getStart() }, before),
    replace({ start: kept.end, end: whole.end }, after),
  ];
}

/** In order of position, with edits that touch joined into one. Insertions at one place keep the order they came in. */
export function normalise(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last && last.end > edit.start) throw new Error(`Two edits overlap at position ${edit.start}.`);
    if (last?.end === edit.start)
      joined[joined.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return joined;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;
  for (const edit of normalise(edits)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
