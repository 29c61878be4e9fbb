/** Which project checks a file: the one that an editor would open it in. */
import { dirname } from "node:path";
import type { Tsconfig } from "../compiler/program.ts";
import { isSource, isWithin, realPath } from "./paths.ts";
import { deepestFirst, type Projects } from "./projects.ts";

/** The tsconfig of each file that one names. By real path, since links can give one file several. */
export type Owners = ReadonlyMap<string, string>;

/** An editor tries each tsconfig.json above a file, nearest first, and within one prefers what that references. */
export function ownersOf({ all, roots }: Pick<Projects, "all" | "roots">): Map<string, string> {
  const namers = new Map<string, string[]>();
  for (const { tsconfig } of all) {
    for (const file of tsconfig.files.filter(isSource).map(realPath)) {
      namers.set(file, [...(namers.get(file) ?? []), tsconfig.path]);
    }
  }
  const references = new Map(all.map(({ tsconfig }) => [tsconfig.path, tsconfig.references]));
  const reached = new Map<string, Set<string>>();
  const reachedFrom = (root: string): Set<string> => {
    const known = reached.get(root);
    if (known) return known;
    const found = new Set([root]);
    for (const path of found) for (const reference of references.get(path) ?? []) found.add(reference);
    reached.set(root, found);
    return found;
  };
  const nearestFirst = deepestFirst(roots);
  const choose = (file: string, candidates: readonly string[]): string | undefined =>
    nearestFirst
      .filter((root) => isWithin(file, dirname(root)))
      .flatMap((root) => candidates.filter((each) => reachedFrom(root).has(each)))[0];
  return new Map(
    [...namers].map(([file, candidates]) => {
      const [first = "", second] = candidates;
      return [file, (second && choose(file, candidates)) ?? first];
    }),
  );
}

/**
 * The files of a program that its project may check, by real path: those that it owns, and those beside them that it
 * imports. Another project may import the same one, and then `nearness` decides.
 */
export function claimsOf(tsconfig: Tsconfig, paths: readonly string[], owners: Owners): Map<string, string> {
  const named = new Set(tsconfig.files);
  const homes = homesOf(tsconfig);
  const claims = new Map<string, string>();
  for (const path of new Set([...named, ...paths])) {
    if (!isSource(path) || (path.includes("/node_modules/") && !named.has(path))) continue;
    const real = realPath(path);
    const owner = owners.get(real);
    const isClaimed =
      owner === undefined
        ? homes.some((home) => isWithin(real, home))
        : owner === tsconfig.path || (!named.has(path) && nearness(tsconfig.path, real) > nearness(owner, real));
    if (isClaimed && !claims.has(real)) claims.set(real, path);
  }
  return claims;
}

/** Higher for a tsconfig that is nearer above a file, and 0 for one that is not above it. */
export function nearness(tsconfig: string, file: string): number {
  return isWithin(file, dirname(tsconfig)) ? dirname(tsconfig).length : 0;
}

/** Whether a file at or under the path could be one of a project's `claimsOf`. */
export function mayClaim(tsconfig: Tsconfig, path: string): boolean {
  return homesOf(tsconfig).some((home) => isWithin(path, home) || isWithin(home, path));
}

/** The folders in which an imported file counts as the project's own. */
function homesOf({ path, files }: Tsconfig): string[] {
  const folder = dirname(path);
  const outside = files.filter((file) => isSource(file) && !isWithin(file, folder)).map(dirname);
  return [...new Set([folder, ...outside])].map(realPath);
}
