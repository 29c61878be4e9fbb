import { commentsIn } from "../compiler/comments.ts";
import { type Node, type Range, rangeOf } from "../compiler/syntax.ts";

/** Whether writing the code from `replaced` up to `end` anew, from the text of its `kept` parts, would drop a comment. */
export function losesComments(replaced: Node, kept: readonly (Node | Range)[], end = replaced.end): boolean {
  const ranges = kept.map((part) => ("kind" in part ? rangeOf(part) : part));
  return commentsIn(replaced.getSourceFile(), { start: replaced.getStart(), end }).some(
    (comment) => !ranges.some(({ start, end }) => start <= comment.start && comment.end <= end),
  );
}
