/** What lies under a folder, leaving out what git ignores. It needs no git, which a container often lacks. */
import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import ignore, { type Ignore } from "ignore";
import { generatorOf } from "./generators.ts";
import { membersOf } from "./members.ts";
import { entriesOf, foldersUp, isSource, isWithin } from "./paths.ts";
import { readSource } from "./source-text.ts";

export interface Survey {
  /** One for each folder that has a tsconfig.json or jsconfig.json, which are the two that an editor looks for. */
  readonly tsconfigs: readonly string[];
  readonly sources: readonly string[];
  /** The folders of the workspace's packages, where the folder is the root of one. */
  readonly members: readonly string[];
}

/** Patterns in the syntax of .gitignore, and the folder from which they are read. */
export interface IgnoreList {
  readonly folder: string;
  readonly patterns: Ignore;
}

export function ignoreList(folder: string, patterns: string | readonly string[]): IgnoreList {
  return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

/** A later list overrules an earlier one. A folder's path ends in a slash. */
export function isIgnoredBy(lists: readonly IgnoreList[], path: string): boolean {
  for (const { folder, patterns } of lists.toReversed()) {
    const relative = isWithin(path, folder) ? path.slice(folder.length).replace(/^\//, "") : "";
    const { ignored = false, unignored = false } = relative ? patterns.test(relative) : {};
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** `root` is a real path. It is searched even where git ignores it, and so is each package that its workspace lists. */
export async function survey(root: string, unwanted: readonly IgnoreList[]): Promise<Survey> {
  const members = (await membersOf(root)).filter((member) => !isIgnoredBy(unwanted, `${member}/`));
  const tsconfigs: string[] = [];
  const sources: string[] = [];
  const visited = new Set<string>();
  const visit = (folder: string, outer: readonly IgnoreList[]): void => {
    visited.add(folder);
    const entries = entriesOf(folder);
    const lists = entries.some(({ name }) => name === ".gitignore") ? [...outer, ...listIn(folder)] : outer;
    const isWanted = (path: string): boolean => !isIgnoredBy(lists, path) && !isIgnoredBy(unwanted, path);
    const files = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => posix.join(folder, name));
    const tsconfig = ["tsconfig.json", "jsconfig.json"]
      .map((name) => posix.join(folder, name))
      .find((path) => files.includes(path));
    // A build tool may write the tsconfig of a folder that git keeps.
    if (tsconfig && !isIgnoredBy(unwanted, tsconfig)) tsconfigs.push(tsconfig);
    for (const path of files) if (isSource(path) && isWanted(path)) sources.push(path);
    for (const entry of entries) {
      const path = posix.join(folder, entry.name);
      if (entry.isDirectory() && isWanted(`${path}/`) && !isForeign(path)) visit(path, lists);
    }
  };
  for (const folder of [root, ...members]) {
    if (visited.has(folder)) continue;
    const outer = listsAbove(folder);
    visit(folder, isIgnoredBy(outer, `${folder}/`) ? [] : outer);
  }
  return { tsconfigs: [...new Set(tsconfigs)], sources, members };
}

/** Whether a tool wrote a file, and would write over a change to it. */
export function isGenerated(path: string): boolean {
  const folder = dirname(path);
  if (generatorOf(path) || path.includes("/node_modules/")) return true;
  return isIgnoredBy([...listsAbove(folder), ...listIn(folder)], path);
}

/** Dependencies, a hidden folder (which `include` leaves out as well), or another repository such as a submodule. */
function isForeign(folder: string): boolean {
  return /^(\.|(node_modules|bower_components|jspm_packages)$)/.test(basename(folder)) || isRepository(folder);
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** The lists of a repository that bear on one of its folders, without the folder's own. */
function listsAbove(folder: string): IgnoreList[] {
  const folders = foldersUp(folder);
  const top = folders.findIndex(isRepository);
  const repository = folders[top];
  if (repository === undefined) return [];
  const outer = folders.slice(1, top + 1).reverse();
  return [...listIn(repository, ".git/info/exclude"), ...outer.flatMap((each) => listIn(each))];
}

function listIn(folder: string, name = ".gitignore"): IgnoreList[] {
  const path = join(folder, name);
  return existsSync(path) && statSync(path).isFile() ? [ignoreList(folder, readSource(path).text)] : [];
}
