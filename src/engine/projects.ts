/** Reading the tsconfig files of a repository, so that a broken one costs the others nothing. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Compilers } from "../compiler/load.ts";
import type { Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { configOf } from "./config.ts";
import { isWithin } from "./paths.ts";
import { plugAndPlayMap, requireReadablePackages } from "./plug-and-play.ts";
import { installedVersion } from "./surroundings.ts";
import { type IgnoreList, survey, type Survey } from "./survey.ts";
import { findTsconfig, requireSound, tsconfigsAbove } from "./tsconfigs.ts";

export interface FoundProject {
  readonly tsconfig: Tsconfig;
  /** The tsconfig whose TypeScript it uses: its own, or that of the one which references it. */
  readonly root: string;
}

export interface BrokenProject {
  readonly path: string;
  /** The cause and the remedy. */
  readonly message: string;
}

export class Projects {
  /** Each after the ones that it references. */
  readonly all: FoundProject[] = [];
  readonly broken: BrokenProject[] = [];
  /** The tsconfig files that were asked for, as opposed to referenced. */
  readonly roots = new Set<string>();
  /** The workspaces' packages that have TypeScript sources. */
  readonly members = new Set<string>();
  readonly #seen = new Set<string>();

  constructor(
    private readonly compilers: Compilers,
    private readonly unwanted: readonly IgnoreList[],
  ) {}

  /** What a command without paths works on: `project`, or else all under `cwd` and the nearest. */
  async addAll(cwd: string, project: string | undefined): Promise<void> {
    if (project === undefined) await this.addUnder(cwd);
    if (this.roots.size === 0 || tsconfigsAbove(cwd).length > 0) await this.add(findTsconfig(cwd, project));
  }

  /** `isOneOfMany` where a pattern such as `packages/*` may have named the folder. */
  async addUnder(folder: string, isOneOfMany = false): Promise<Survey> {
    const found = await survey(folder, this.unwanted);
    const holds = (place: string, kind = /./): boolean =>
      found.sources.some((source) => isWithin(source, place) && kind.test(source));
    for (const member of found.members) if (holds(member, /\.[cm]?tsx?$/)) this.members.add(member);
    for (const root of found.tsconfigs) this.roots.add(root);
    for (const root of deepestFirst(found.tsconfigs)) {
      await this.add(root);
      // A package of shared compiler options has nothing to check, and often no TypeScript to read it with.
      const home = dirname(root);
      if (this.broken.at(-1)?.path !== root || (home === folder && !isOneOfMany)) continue;
      if (existsSync(join(home, "package.json")) && !holds(home)) this.broken.pop();
    }
    return found;
  }

  async add(root: string): Promise<void> {
    this.roots.add(root);
    await this.#read(root, root);
  }

  /** Throws the first broken project's fault. */
  requireUnbroken(): void {
    const [first] = this.broken;
    if (first) throw new SetupError(first.message);
  }

  async #read(path: string, root: string): Promise<void> {
    if (this.#seen.has(path)) return;
    this.#seen.add(path);
    try {
      const folder = dirname(root);
      if (plugAndPlayMap(folder)) requireReadablePackages(folder, installedVersion(folder, "typescript"));
      const compiler = await this.compilers.for(root);
      const tsconfig = compiler.readTsconfig(path);
      for (const reference of tsconfig.references.filter(existsSync)) {
        await this.#read(reference, this.roots.has(reference) && hasTypeScript(reference) ? reference : root);
      }
      requireSound(compiler, tsconfig);
      configOf(tsconfig);
      this.all.push({ tsconfig, root });
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      this.broken.push({ path, message: error.message });
    }
  }
}

function hasTypeScript(tsconfig: string): boolean {
  return installedVersion(dirname(tsconfig), "typescript") !== undefined;
}

export function deepestFirst(paths: Iterable<string>): string[] {
  const depth = (path: string): number => path.split("/").length;
  return [...paths].sort((a, b) => depth(b) - depth(a) || (a < b ? -1 : 1));
}
