import { structuredPatch } from "diff";
import type { FileChange } from "../../migrate/migration.ts";
import { shortPath } from "../terminal.ts";

/** The lines of a unified diff, which keep the carriage returns of the file. */
export function diffOf({ path, before, after }: FileChange): string[] {
  const name = shortPath(path);
  const { hunks } = structuredPatch(name, name, before, after, undefined, undefined, { context: 3 });
  return [
    `--- a/${name}`,
    `+++ b/${name}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]),
  ];
}
