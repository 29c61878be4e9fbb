/** Moving code to another depth. Code in transit is a list of lines without the indentation that they have in common. */
import { commentsIn } from "../compiler/comments.ts";
import { is, type Node, type Range, rangeOf, textKinds, type ts } from "../compiler/syntax.ts";
import { walk } from "../compiler/tree.ts";
import { type Edit, normalise } from "./edit.ts";
import { indentationAt, styleOf } from "./style.ts";

export type Lines = readonly string[];

/** Takes pieces out of one statement that is being rewritten, and knows which of its comments were left behind. */
export class Excerpts {
  readonly #file: ts.SourceFile;
  /** A line break in one of these is part of a value, and what follows it is no indentation. */
  readonly #literals: Range[] = [];
  readonly #taken: Range[] = [];

  constructor(private readonly statement: Node) {
    this.#file = statement.getSourceFile();
    walk(statement, (node) => {
      if (is(node, ...textKinds) && node.getText().includes("\n")) this.#literals.push(rangeOf(node));
    });
  }

  /** The text of a range, after some edits that add no line break. Lines that start in `outdented` lose a level. */
  take(range: Range, edits: readonly Edit[] = [], outdented: readonly Range[] = []): Lines {
    const { indent } = styleOf(this.#file);
    const { text } = this.#file;
    const lines = [""];
    const append = (piece: string): void => void lines.push(`${lines.pop()}${piece}`);
    let position = range.start;
    const copyTo = (end: number): void => {
      const start = position;
      this.#taken.push({ start, end });
      for (const { index, 0: lineEnd } of text.slice(start, end).matchAll(/\r?\n/g)) {
        const at = start + index;
        if (this.#literals.some((literal) => literal.start < at && at < literal.end)) continue;
        append(text.slice(position, at));
        lines.push("");
        position = at + lineEnd.length;
        const losesLevel =
          text.startsWith(indent, position) && outdented.some((each) => each.start < at && at < each.end);
        if (losesLevel) position += indent.length;
      }
      append(text.slice(position, end));
    };
    for (const edit of normalise(edits)) {
      copyTo(edit.start);
      append(edit.text);
      position = edit.end;
    }
    copyTo(range.end);

    const firstCode = range.start + Math.max(0, text.slice(range.start, range.end).search(/\S/));
    const opensLine = lines[0]?.trim() === "";
    const next = lines.slice(1).find((line) => line.trim());
    const own = indentationAt(this.#file, firstCode);
    // After `{ // comment`, the next line shows the depth.
    const margin = !opensLine && /^\s*\/[/*]/.test(lines[0] ?? "") && next ? (/^\s*/.exec(next)?.[0] ?? "") : own;
    const moved = lines.map((line, index) =>
      index > 0 && line.startsWith(margin) ? line.slice(margin.length) : line.trimStart(),
    );
    const last = moved.findLastIndex((line) => line.trim());
    return moved
      .slice(0, last + 1)
      .map((line, index) => (index === last ? line.trimEnd() : line))
      .slice(Math.max(0, moved.findIndex(Boolean)));
  }

  /** The comments that no `take` has included. */
  remainingComments(): Lines {
    return commentsIn(this.#file, rangeOf(this.statement))
      .filter((comment) => !this.#taken.some(({ start, end }) => start <= comment.start && comment.end <= end))
      .flatMap((comment) => this.take(comment));
  }
}

export function indented(file: ts.SourceFile, lines: Lines): Lines {
  const { indent } = styleOf(file);
  return lines.map((line) => line && indent + line);
}

/** Puts text before the first line and after the last. */
export function between(before: string, lines: Lines, after: string): Lines {
  return lines.map((line, index) => (index === 0 ? before : "") + line + (index === lines.length - 1 ? after : ""));
}

/** The lines as text that takes the place of `node`. */
export function placedAt(node: Node, lines: Lines): string {
  const file = node.getSourceFile();
  const margin = indentationAt(file, node.getStart());
  return lines.map((line, index) => (index > 0 && line ? margin + line : line)).join(styleOf(file).lineEnd);
}
