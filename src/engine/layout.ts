/** The projects and files that a command works on, as plain data that can pass between threads. */
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compilers } from "../compiler/load.ts";
import type { Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { claimsOf, mayClaim, type Owners, ownersOf } from "./ownership.ts";
import { isSource, isWithin, realPath } from "./paths.ts";
import { type BrokenProject, type FoundProject, Projects } from "./projects.ts";
import { ignoreList, isIgnoredBy } from "./survey.ts";
import { findTsconfig, tsconfigsAbove } from "./tsconfigs.ts";

export interface WorkspaceRequest {
  readonly cwd: string;
  /** A tsconfig file or its folder. Without it, all those under each path or `cwd`, and the nearest above. */
  readonly project?: string | undefined;
  /** Files and folders. None selects every file. */
  readonly paths?: readonly string[];
  /** Projects and files to leave out, in the syntax of .gitignore. */
  readonly ignorePatterns?: readonly string[] | undefined;
}

export interface Layout {
  /** Those that may hold selected files, each after the ones that it references. */
  readonly projects: readonly FoundProject[];
  readonly broken: readonly BrokenProject[];
  /** The workspace's packages that have TypeScript sources, of which no tsconfig names any. */
  readonly uncovered: readonly string[];
  readonly scope: Scope;
}

/** What decides the files of a project. Paths are real. */
export interface Scope {
  readonly owners: Owners;
  readonly selection: readonly string[];
  readonly cwd: string;
  readonly ignorePatterns: readonly string[];
}

/** Throws a `SetupError` where there is no usable project, or a path selects nothing. */
export async function planLayout(request: WorkspaceRequest, compilers: Compilers): Promise<Layout> {
  const { project, paths = [], ignorePatterns = [] } = request;
  const cwd = realPath(request.cwd);
  const selection = paths.map((path) => existing(resolve(request.cwd, path), path));
  const projects = new Projects(compilers, [ignoreList(cwd, ignorePatterns)]);
  const imported = new Map<string, string>();

  /** Reads tsconfig files until one has a file at or under the path. */
  async function addFor(path: string, written: string): Promise<SetupError | undefined> {
    const isFound = (files: Iterable<string>): boolean => [...files].some((file) => isWithin(file, path));
    const isNamedBy = ({ tsconfig }: FoundProject): boolean =>
      mayClaim(tsconfig, path) || tsconfig.files.some((file) => isSource(file) && isWithin(realPath(file), path));
    const isFolder = statSync(path).isDirectory();
    const nested = project === undefined && isFolder ? await projects.addUnder(path, paths.length > 1) : undefined;
    // A folder of sources may be a link to somewhere outside its project.
    const places = project === undefined ? [path, resolve(cwd, written)] : [];
    const above = [...new Set(places.flatMap(tsconfigsAbove).map((each) => findTsconfig(cwd, each)))];
    // `packages/*` also matches a package of shared options or assets.
    const isEmptyPackage = nested?.sources.length === 0 && existsSync(join(path, "package.json")) && paths.length > 1;
    if (isEmptyPackage) return undefined;
    const roots = above.length > 0 ? above : nested?.tsconfigs.length ? nested.tsconfigs : [findTsconfig(cwd, project)];
    for (const root of roots) {
      await projects.add(root);
      if (projects.broken.some((each) => each.path === root)) return undefined;
      const all = projects.all.filter(isNamedBy);
      if (isFound(all.flatMap(({ tsconfig }) => tsconfig.files.filter(isSource).map(realPath)))) return undefined;
      // Only a program knows the files that are imported without being named.
      for (const { tsconfig, root } of all.filter(({ tsconfig }) => tsconfig.files.length > 0)) {
        const program = (await compilers.for(root)).open(tsconfig.path);
        const claims = [...claimsOf(tsconfig, program.paths(), new Map()).keys()];
        program.dispose();
        if (!isFound(claims)) continue;
        if (!isFolder) imported.set(path, tsconfig.path);
        return undefined;
      }
    }
    const remedy =
      !isFolder && !isSource(path)
        ? "Name TypeScript or JavaScript sources. The ESLint plugin checks Vue and Svelte components."
        : `Add it to "include" there, or name its tsconfig with --project.`;
    return new SetupError(`"${written}" matches no source file of ${roots[0]}. ${remedy}`);
  }

  if (selection.length === 0) await projects.addAll(cwd, project);
  for (const [index, path] of selection.entries()) {
    const error = await addFor(path, paths[index] ?? "");
    if (!error) continue;
    projects.requireUnbroken();
    throw error;
  }

  const scope = { owners: new Map([...ownersOf(projects), ...imported]), selection, cwd, ignorePatterns };
  const selected = selectedProjects(projects.all, scope);
  if (selected.length === 0) {
    projects.requireUnbroken();
    throw new SetupError(whyEmpty([...projects.roots], scope));
  }
  const { broken, members } = projects;
  const covered = [...scope.owners.keys(), ...broken.map(({ path }) => path)];
  const uncovered = [...members].filter((member) => !covered.some((path) => isWithin(path, member)));
  return { projects: selected, broken, uncovered, scope };
}

/** The selected files of a project whose program has these paths, by real path. */
export function filesOf(tsconfig: Tsconfig, paths: readonly string[], scope: Scope): Map<string, string> {
  const selects = selector(scope);
  return new Map([...claimsOf(tsconfig, paths, scope.owners)].filter(([real]) => selects(real)));
}

function selectedProjects(all: readonly FoundProject[], scope: Scope): FoundProject[] {
  const selects = selector(scope);
  const owners = new Set([...scope.owners].flatMap(([file, owner]) => (selects(file) ? [owner] : [])));
  const folders = scope.selection.filter((path) => statSync(path).isDirectory());
  const mayImport = (tsconfig: Tsconfig): boolean =>
    scope.selection.length > 0
      ? folders.some((folder) => mayClaim(tsconfig, folder))
      : scope.owners.size > 0 && selects(`${dirname(tsconfig.path)}/`);
  return all.filter(({ tsconfig }) => owners.has(tsconfig.path) || (tsconfig.files.length > 0 && mayImport(tsconfig)));
}

function selector({ selection, cwd, ignorePatterns }: Scope): (path: string) => boolean {
  const unwanted = ignorePatterns.length > 0 ? [ignoreList(cwd, ignorePatterns)] : [];
  return (path) =>
    (selection.length === 0 || selection.some((each) => isWithin(path, each))) && !isIgnoredBy(unwanted, path);
}

function whyEmpty(roots: readonly string[], { owners, cwd }: Scope): string {
  if (owners.size > 0) return "--ignore-pattern leaves no file to check. Correct the patterns.";
  return roots.length === 1
    ? `${roots[0]} names no source files. Correct its "include", "files" or "references".`
    : `No tsconfig.json under ${cwd} names any source files. Correct their "include", or name one with --project.`;
}

function existing(path: string, written: string): string {
  if (existsSync(path)) return realPath(path);
  const remedy = /[*?{[]/.test(written) ? "Name files or folders, not patterns." : "Check the path.";
  throw new SetupError(`"${written}" matches no file or folder. ${remedy}`);
}
