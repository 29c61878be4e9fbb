/** One file has many names: through links, with either case of a drive letter, and with more or less escaped. */
import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { URI } from "vscode-uri";
import { withForwardSlashes } from "../compiler/program.ts";

/** A file's real path, which is its identity, and then the one that it was named by, where that is another. */
export type Spellings = readonly [real: string, ...named: string[]];

/** The same for every way to write one address. */
export function keyOf(uri: string): string {
  try {
    return URI.parse(uri).toString();
  } catch {
    return uri;
  }
}

/** Nothing for a document that is not a file. The drive letter is a capital, as in a real path. */
export function pathOf(uri: string): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  return withForwardSlashes(URI.parse(uri).fsPath).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function spellingsOf(path: string): Spellings {
  const real = withForwardSlashes(realPathOf(path));
  return real === path ? [path] : [real, path];
}

/** A file that has not been saved yet is where its folder really is. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

/** A path through the link by which the editor reached another file, so that it does not open a second copy. */
export function spelledLike([real, named]: Spellings, path: string): string {
  if (named === undefined) return path;
  let [target, link] = [real, named];
  while (basename(target) === basename(link) && dirname(target) !== target)
    [target, link] = [dirname(target), dirname(link)];
  const respelled = path.startsWith(`${target}/`) ? link + path.slice(target.length) : path;
  return spellingsOf(respelled)[0] === spellingsOf(path)[0] ? respelled : path;
}
