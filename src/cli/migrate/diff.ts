import { structuredPatch } from "diff";
import type { FileChange } from "../../migrate/migration.ts";
import { shortPath } from "../terminal.ts";

const linesPerPiece = 500;

/** The lines of a unified diff, which keep the carriage returns of the file. */
export function diffOf({ path, before, after }: FileChange): string[] {
  const name = shortPath(path);
  const [old, current] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const cuts = cutsBetween(old, current);
  const hunks = cuts.flatMap(([oldFrom, newFrom], index) => {
    const [oldTo, newTo] = cuts[index + 1] ?? [];
    const pieces = [old.slice(oldFrom, oldTo).join(""), current.slice(newFrom, newTo).join("")] as const;
    return structuredPatch(name, name, ...pieces, undefined, undefined, { context: 3 }).hunks.flatMap((hunk) => [
      `@@ -${hunk.oldStart + oldFrom},${hunk.oldLines} +${hunk.newStart + newFrom},${hunk.newLines} @@`,
      ...hunk.lines,
    ]);
  });
  return [`--- a/${name}`, `+++ b/${name}`, ...hunks];
}

/** Diffing takes time in the square of the changes, so a long file is compared in pieces, cut where both texts agree. */
function cutsBetween(old: readonly string[], current: readonly string[]): [number, number][] {
  const [inOld, inCurrent] = [uniqueLines(old), uniqueLines(current)];
  let last: [number, number] = [0, 0];
  const cuts = [last];
  for (const [index, line] of old.entries()) {
    const twin = inOld.get(line) === undefined ? undefined : inCurrent.get(line);
    if (twin === undefined || index < last[0] + linesPerPiece || twin <= last[1]) continue;
    if (old[index - 1] === current[twin - 1]) cuts.push((last = [index, twin]));
  }
  return cuts;
}

function uniqueLines(lines: readonly string[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  for (const [index, line] of lines.entries()) places.set(line, places.has(line) ? undefined : index);
  return places;
}
