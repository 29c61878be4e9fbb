import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The nearest checkout, or else the outermost package. */
export function repositoryAround(start: string): string {
  let root = start;
  for (let folder = start; dirname(folder) !== folder; folder = dirname(folder)) {
    if (existsSync(join(folder, ".git"))) return folder;
    if (existsSync(join(folder, "package.json"))) root = folder;
  }
  return root;
}
