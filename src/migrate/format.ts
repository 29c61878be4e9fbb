/** A file that the project's formatter would have left as it was is formatted again after its rewrite. */
import { formattersFor } from "./formatters.ts";
import type { FileChange, Migration, Position } from "./migration.ts";

/** A formatter that fails costs only the layout, so `warn` is told, once, and the migration goes on. */
export async function formatted(migration: Migration, warn: (path: string, cause: string) => void): Promise<Migration> {
  const changes = new Map<string, { readonly plain: string; readonly after: string }>();
  let hasWarned = false;
  for (const file of migration.files) {
    try {
      changes.set(file.path, { plain: file.after, after: await format(file) });
    } catch (error) {
      if (!hasWarned) warn(file.path, error instanceof Error ? error.message : String(error));
      hasWarned = true;
    }
  }
  const moved = <Entry extends { readonly path: string; readonly after: Position }>(entry: Entry): Entry => {
    const change = changes.get(entry.path);
    return change && change.plain !== change.after
      ? { ...entry, after: follow(entry.after, change.plain, change.after) }
      : entry;
  };
  return {
    ...migration,
    files: migration.files.map((file) => ({ ...file, after: changes.get(file.path)?.after ?? file.after })),
    skipped: migration.skipped.map(moved),
    boundaries: migration.boundaries.map(moved),
    bridges: migration.bridges.map(moved),
  };
}

async function format({ path, before, after }: FileChange): Promise<string> {
  for (const formatter of formattersFor(path)) {
    const tidy = await formatter(after);
    if (keepsOldLines(before, after, tidy) || (await formatter(before)) === before) return tidy;
  }
  return after;
}

/** A formatter is slow. Where it has changed only new lines, there is no need to ask what it makes of the old text. */
function keepsOldLines(before: string, after: string, tidy: string): boolean {
  const old = new Set(before.split("\n"));
  const wanted = after.split("\n").filter((line) => old.has(line));
  let matched = 0;
  for (const line of tidy.split("\n")) if (line === wanted[matched]) matched++;
  return matched === wanted.length;
}

/** A formatter moves words but keeps them, so a place is known by the number of words before it. */
function follow({ line, column }: Position, plain: string, text: string): Position {
  const lines = plain.split("\n", line);
  const earlier = [...lines.slice(0, -1), lines.at(-1)?.slice(0, column - 1)].join("\n");
  const word = [...text.matchAll(/[\w$#]+/g)][earlier.match(/[\w$#]+/g)?.length ?? 0];
  const leading = text.slice(0, word?.index).split("\n");
  return { line: leading.length, column: (leading.at(-1)?.length ?? 0) + 1 };
}
