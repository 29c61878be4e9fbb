import type { Edit } from "./edit.ts";

/**
 * The edits that do at once what `first` and then `second` do. Each list is in order of position, `second` counts
 * positions in the text that `first` leaves, and `outcome` is the text after both.
 */
export function composeEdits(first: readonly Edit[], second: readonly Edit[], outcome: string): Edit[] {
  // Both lists as stretches of the text in between, each with what it added before that text or adds after it.
  let shift = 0;
  const stretches = [
    ...first.map((edit) => {
      const start = edit.start + shift;
      shift += growthOf(edit);
      return { start, end: start + edit.text.length, before: growthOf(edit), after: 0 };
    }),
    ...second.map((edit) => ({ start: edit.start, end: edit.end, before: 0, after: growthOf(edit) })),
  ].sort((a, b) => a.start - b.start);

  const joined: typeof stretches = [];
  for (const stretch of stretches) {
    const last = joined.at(-1);
    if (last && stretch.start <= last.end) {
      last.end = Math.max(last.end, stretch.end);
      last.before += stretch.before;
      last.after += stretch.after;
    } else joined.push(stretch);
  }

  let before = 0;
  let after = 0;
  return joined.map((stretch) => {
    const [start, from] = [stretch.start - before, stretch.start + after];
    before += stretch.before;
    after += stretch.after;
    return { start, end: stretch.end - before, text: outcome.slice(from, stretch.end + after) };
  });
}

/** Where a position lies after the edits. */
export function positionAfter(edits: readonly Edit[], position: number): number {
  return edits.reduce((moved, edit) => (edit.end <= position ? moved + growthOf(edit) : moved), position);
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
}
