/** Comments and titles that open by saying that a call throws. Any other mention is the author's to change. */
import { commentsIn } from "../../../compiler/comments.ts";
import type { Node } from "../../../compiler/syntax.ts";
import type { Tools } from "./tools.ts";

const opening = /^(\W*(?:(?:it|this|should|will|must|correctly|also) ){0,2})(t)hrow(s?) (?=(.*))/i;
const condition = /^(if|when|on|for|unless|without)\b/;
const error = /^((an?|the) )?[`'"]?([A-Z]\w* )?\w*([eE]rrors?|Exception)\b/;

/** "throws NotFound if…" becomes "returns NotFound if…", and "throws if…" becomes "fails if…". */
export function reworded(text: string): string {
  return text.replace(opening, (all, lead: string, initial: string, ending: string, rest: string) => {
    const verb = condition.test(rest) ? "fail" : error.test(rest) ? "return" : undefined;
    if (!verb) return all;
    return `${lead}${initial === "T" ? verb.replace(/^./, (first) => first.toUpperCase()) : verb}${ending} `;
  });
}

/** For a statement whose call now returns its errors. */
export function updateComment({ file, reprint }: Tools, statement: Node): void {
  const start = statement.getStart();
  const comment = commentsIn(file, { start: statement.pos, end: start }).at(-1);
  if (!comment || !/^\r?\n[ \t]*$/.test(file.text.slice(comment.end, start))) return;
  const text = file.text.slice(comment.start, comment.end);
  const isOwn = file.text.slice(statement.pos, comment.start).includes("\n");
  if (isOwn && reworded(text) !== text) reprint.change(statement, (old) => reworded(old()), comment);
}
