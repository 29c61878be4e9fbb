import { commentsIn } from "../compiler/comments.ts";
import { type Node, rangeOf } from "../compiler/syntax.ts";

/** Whether writing `replaced` anew, from the text of its `kept` parts, would drop a comment. */
export function losesComments(replaced: Node, kept: readonly Node[]): boolean {
  const ranges = kept.map(rangeOf);
  return commentsIn(replaced.getSourceFile(), rangeOf(replaced)).some(
    (comment) => !ranges.some(({ start, end }) => start <= comment.start && comment.end <= end),
  );
}
