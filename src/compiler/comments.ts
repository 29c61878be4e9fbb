import { memoize } from "./memoize.ts";
import { type Range, rangeOf, textKinds, type ts } from "./syntax.ts";
import { nodesOf } from "./tree.ts";

/** Every comment of a file, in order. Outside literals, `//` and `/*` can start nothing else. */
export const commentsOf = memoize((file: ts.SourceFile): readonly Range[] => {
  const literals = [
    ...nodesOf(file, ...textKinds, "RegularExpressionLiteral").map(rangeOf),
    ...nodesOf(file, "JsxText").map(({ pos, end }) => ({ start: pos, end })),
  ].sort((a, b) => a.start - b.start);
  const comments: Range[] = [];
  let from = 0;
  for (const literal of [...literals, { start: file.text.length, end: file.text.length }]) {
    for (const match of file.text.slice(from, literal.start).matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      comments.push({ start: from + match.index, end: from + match.index + match[0].length });
    }
    from = Math.max(from, literal.end);
  }
  return comments;
});

export function commentsIn(file: ts.SourceFile, { start, end }: Range): Range[] {
  if (!/\/[/*]/.test(file.text.slice(start, end))) return [];
  return commentsOf(file).filter((comment) => comment.start >= start && comment.end <= end);
}
