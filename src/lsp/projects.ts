/** Which project each open file belongs to. A workspace may have many, each with its own TypeScript. */
import { dirname } from "node:path";
import { Compilers } from "../compiler/load.ts";
import { memoize } from "../compiler/memoize.ts";
import type { Compiler, Texts, Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { type Host, logFault, type View } from "../engine/editor/view.ts";
import { LiveProject, surrounds } from "../engine/live/live-project.ts";
import { plugAndPlayMap, requireReadablePackages } from "../engine/plug-and-play.ts";
import { installedVersion } from "../engine/surroundings.ts";
import { tsconfigsAbove, withReferences } from "../engine/tsconfigs.ts";
import { UnbuiltPackages } from "../engine/unbuilt.ts";
import { type Spellings, spellingsOf } from "./paths.ts";

export interface ProjectView extends View {
  readonly tsconfig: string;
  /** The compiler's version. */
  readonly typescript: string;
}

/** Its methods must not overlap, and a view holds only until the next call. */
export class Projects {
  readonly #compilers = new Compilers();
  readonly #byTsconfig = new Map<string, LiveProject>();
  readonly #owners = new Map<string, LiveProject>();

  constructor(
    private readonly host: Host,
    /** Called when a project has been opened anew, which may change the findings of any file. */
    private readonly onReload: () => void,
  ) {}

  /** Nothing for a file outside every project. Throws a `SetupError` where its project cannot be loaded. */
  async viewOf(paths: Spellings, buffers: Texts): Promise<ProjectView | undefined> {
    try {
      return await this.#find(paths, buffers);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      // TypeScript 7's process may have died.
      logFault(this.host, `load the project of ${paths[0]}, and will start the compiler again`, error);
      this.close();
      return this.#find(paths, buffers);
    }
  }

  /** Frees the projects that none of these files needs. */
  keepFor(paths: readonly string[]): void {
    for (const path of this.#owners.keys()) if (!paths.includes(path)) this.#owners.delete(path);
    for (const [tsconfig, project] of this.#byTsconfig) {
      if (paths.some((path) => project.surrounds(path) || project.tsconfig.files.includes(path))) continue;
      this.#byTsconfig.delete(tsconfig);
      project.dispose();
    }
  }

  close(): void {
    this.#owners.clear();
    this.#byTsconfig.clear();
    this.#compilers.close();
  }

  async #find(paths: Spellings, buffers: Texts): Promise<ProjectView | undefined> {
    const owner = this.#owners.get(paths[0]);
    const isCurrent = (project: LiveProject): boolean => !project.isStale(textsFor(project.tsconfig, buffers));
    const known = owner && isCurrent(owner) ? this.#viewIn(owner, paths, buffers) : undefined;
    if (known) return known;

    // A project may reach the file through a link that the editor did not follow.
    const linked = [...this.#byTsconfig.values()].flatMap(({ tsconfig }) => linksOf(tsconfig).get(paths[0]) ?? []);
    for (const path of new Set([...paths, ...linked])) {
      // A dependency's own tsconfig is not the user's, and often extends a file that was not published.
      for (const root of tsconfigsAbove(dirname(path)).filter((each) => !each.includes("/node_modules/"))) {
        const folder = dirname(root);
        if (plugAndPlayMap(folder)) requireReadablePackages(folder, installedVersion(folder, "typescript"));
        const compiler = await this.#compilers.for(root);
        const tsconfigs = withReferences(compiler, root);
        const naming = tsconfigs.filter(({ files }) => files.includes(path));
        // Only a program knows the files that are imported without being named, and those that are not saved yet.
        const around = path.includes("/node_modules/") ? [] : tsconfigs.filter((each) => surrounds(each, path));
        for (const tsconfig of [...naming, ...around]) {
          const view = this.#viewIn(this.#project(compiler, tsconfig, buffers), paths, buffers);
          if (view) return view;
        }
      }
    }
    return undefined;
  }

  #project(compiler: Compiler, tsconfig: Tsconfig, buffers: Texts): LiveProject {
    const known = this.#byTsconfig.get(tsconfig.path);
    const previous = known?.compiler === compiler ? known : undefined;
    const isSame = previous && JSON.stringify(previous.tsconfig) === JSON.stringify(tsconfig);
    if (isSame && !previous.isStale(textsFor(previous.tsconfig, buffers))) return previous;
    const project = new LiveProject(compiler, tsconfig, {
      buffers: textsFor(tsconfig, buffers),
      manifests: new UnbuiltPackages().manifestsFor(tsconfig.path, compiler),
      log: this.host.log,
      previous,
    });
    this.#byTsconfig.set(tsconfig.path, project);
    if (known) {
      known.dispose();
      this.#owners.clear();
      this.onReload();
    }
    return project;
  }

  #viewIn(project: LiveProject, paths: Spellings, buffers: Texts): ProjectView | undefined {
    const { tsconfig, compiler, setup } = project;
    const program = project.programWith(textsFor(tsconfig, buffers));
    const spellings = [...paths, ...(linksOf(tsconfig).get(paths[0]) ?? [])];
    const file = spellings.map((path) => program.file(path)).find(Boolean);
    if (!file) return undefined;
    this.#owners.set(paths[0], project);
    return { ...setup, program, file, host: this.host, tsconfig: tsconfig.path, typescript: compiler.version };
  }
}

/** The files that a tsconfig names through a link, by their real paths. */
const linksOf = memoize(({ files }: Tsconfig): ReadonlyMap<string, readonly string[]> => {
  const links = new Map<string, string[]>();
  for (const [real, linked] of files.map(spellingsOf))
    if (linked) links.set(real, [...(links.get(real) ?? []), linked]);
  return links;
});

function textsFor(tsconfig: Tsconfig, buffers: Texts): Texts {
  const links = linksOf(tsconfig);
  return new Map(
    [...buffers].flatMap(([path, text]) => [path, ...(links.get(path) ?? [])].map((each) => [each, text])),
  );
}
