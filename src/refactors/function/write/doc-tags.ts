/**
 * A `@throws` tag for an error that is now returned becomes part of `@returns`.
 *
 *     @returns The user                        @returns The user
 *     @throws NotFound if there is none   →      Fails with NotFound if there is none
 */
import { commentsIn } from "../../../compiler/comments.ts";
import { is, type Node } from "../../../compiler/syntax.ts";
import type { Type } from "../../../compiler/type.ts";
import { styleOf } from "../../../edits/style.ts";
import { ancestryOf } from "../../try/arms.ts";
import type { Tools } from "./tools.ts";

const throwsTag = /^([ \t]*\/?\*+[ \t]*)@(?:throws?|exception|rejects)\b[ \t]*(?:\{(?:@link\w* )?([^}]*)\}|([\w$.]+))?/;

const condition = /^(if|when|whenever|unless|on|for|in case|because)\b/i;

/** `lead` is the tag that opens the text, or the indentation that continues one. */
function sentenceOf(tag: string, lead: string): string {
  const [head = "", margin, marked, word] = throwsTag.exec(tag) ?? [];
  const text = tag.slice(head.length).replace(/^[ \t]*(?:[-:][ \t]+)?/, "");
  const opening = `${margin}${lead}Fails with ${marked ?? word}`;
  if (!/^[^\s*]/.test(text)) return opening + tag.slice(head.length);
  return condition.test(text)
    ? `${opening} ${text.replace(/^./, (first) => first.toLowerCase())}`
    : `${opening}: ${text}`;
}

export function updateTags({ file, reprint }: Tools, holder: Node, errors: readonly Type[]): void {
  const documented = is(holder, "VariableDeclaration") ? holder.parent.parent : holder;
  const comment = commentsIn(file, { start: documented.pos, end: documented.getStart() }).findLast(({ start }) =>
    file.text.startsWith("/**", start),
  );
  if (!comment) return;
  const returned = new Set(
    errors
      .flatMap((error) =>
        ancestryOf(error)
          .slice(0, -1)
          .concat(error.symbol() ?? []),
      )
      .map(({ name }) => name),
  );
  const { lineEnd } = styleOf(file);
  // Each tag with the lines that continue it, and the closing line by itself.
  const parts = file.text.slice(comment.start, comment.end).split(/\r?\n(?=[ \t]*\*(?:[ \t]*@|\/))/);
  const isReturned = (part: string): boolean => {
    const [, , marked, word] = throwsTag.exec(part) ?? [];
    return (marked ?? word)?.split("|").every((name) => returned.has(name.trim().replace(/^.*\./, ""))) ?? false;
  };
  const tags = parts.filter(isReturned);
  if (tags.length === 0) return;

  const others = parts.filter((part) => !isReturned(part));
  const returns = others.findIndex((part) => /^[ \t]*\/?\*+[ \t]*@returns?\b/.test(part));
  const sentences = tags.map((part, index) => sentenceOf(part, returns < 0 && index === 0 ? "@returns " : "  "));
  const place = returns < 0 ? parts.findIndex(isReturned) : returns + 1;
  const text = others.toSpliced(place, 0, ...sentences).join(lineEnd);
  // A tag that shares its line with the comment's start or end cannot move.
  if (/^\/\*\*(?:(?!\*\/)[^])*\*\/$/.test(text)) reprint.change(documented, () => text, comment);
}
