import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "jsonc-parser";
import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";

const names = new Map<string, string | undefined>();

/**
 * The name in the nearest package.json above a file. The folder's name would not do: an alias, a workspace link and
 * pnpm's store all keep a package under another.
 */
export function packageOf(path: string): string | undefined {
  if (!names.has(path)) {
    const folder = dirname(path);
    names.set(path, folder === path ? undefined : (nameDeclaredIn(folder) ?? packageOf(folder)));
  }
  return names.get(path);
}

/** The packages that have files in a program. */
export const packagesIn = memoize(
  (program: Program): ReadonlySet<string | undefined> => new Set(program.paths().map(packageOf)),
);

const manifests = new Map<string, string | undefined>();

function nameDeclaredIn(folder: string): string | undefined {
  if (!manifests.has(folder)) manifests.set(folder, readName(join(folder, "package.json")));
  return manifests.get(folder);
}

function readName(manifest: string): string | undefined {
  try {
    const { name } = parseManifest(readFileSync(manifest, "utf8").replace(/^\uFEFF/, "")) as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    // Most folders have no manifest.
    return undefined;
  }
}

/** Bun and TypeScript allow comments and trailing commas there. The parser for those is much the slower. */
function parseManifest(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parse(text);
  }
}
