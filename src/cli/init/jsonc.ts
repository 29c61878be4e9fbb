/**
 * Adding to JSON with comments. jsonc-parser's own `modify` reformats the neighbouring lines, and moves a comment at the
 * end of the last one to the new member.
 */
import { type Node, stripComments } from "jsonc-parser";
import { applyEdits, insert } from "../../edits/edit.ts";

/** Appends a member to an object or array of `text`. A member of several lines indents them by tabs. */
export function append(text: string, container: Node, member: readonly string[]): string {
  const close = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const tail = text.slice(lastEnd, close);
  const hasTrailingComma = stripComments(tail).includes(",");
  const comma = insert(lastEnd, last && !hasTrailingComma ? "," : "");
  const end = lastEnd + tail.trimEnd().length;
  const closing = hasTrailingComma ? "," : "";

  const lineEnd = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
  const isOpenEmptyObject = !last && container.type === "object";
  if (!/[\r\n]/.test(tail) && !isOpenEmptyObject) {
    const inline = member.map((line) => line.trim()).join(" ");
    return applyEdits(text, [comma, insert(end, `${last ? " " : ""}${inline}${closing}`)]);
  }
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const outer = indentationAt(text, container.offset);
  const inner = last ? indentationAt(text, last.offset) : outer + unit;
  const lines = member.map((line) => lineEnd + inner + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)));
  const beforeClose = /[\r\n]/.test(text.slice(end, close)) ? "" : lineEnd + outer;
  return applyEdits(text, [comma, insert(end, lines.join("") + closing + beforeClose)]);
}

function indentationAt(text: string, position: number): string {
  const lineStart = Math.max(text.lastIndexOf("\n", position), text.lastIndexOf("\r", position)) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, position))?.[0] ?? "";
}
