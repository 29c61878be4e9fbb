/** Which project each open file belongs to. A workspace may have many, each with its own TypeScript. */
import { dirname } from "node:path";
import { Compilers } from "../compiler/load.ts";
import type { Compiler, Texts, Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { type Host, logFault, type View } from "../engine/editor/view.ts";
import { LiveProject, surrounds } from "../engine/live/live-project.ts";
import { tsconfigsAbove, withReferences } from "../engine/tsconfigs.ts";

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
  async viewOf(path: string, buffers: Texts): Promise<View | undefined> {
    try {
      return await this.#find(path, buffers);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      // TypeScript 7's process may have died.
      logFault(this.host, `load the project of ${path}, and will start the compiler again`, error);
      this.close();
      return this.#find(path, buffers);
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

  async #find(path: string, buffers: Texts): Promise<View | undefined> {
    const owner = this.#owners.get(path);
    const known = owner && !owner.isStale(buffers) ? this.#viewIn(owner, path, buffers) : undefined;
    if (known) return known;

    // A dependency's own tsconfig is not the user's, and often extends a file that was not published.
    for (const root of tsconfigsAbove(dirname(path)).filter((each) => !each.includes("/node_modules/"))) {
      const compiler = await this.#compilers.for(root);
      const tsconfigs = withReferences(compiler, root);
      const naming = tsconfigs.filter(({ files }) => files.includes(path));
      // Only a program knows the files that are imported without being named, and those that are not saved yet.
      const around = path.includes("/node_modules/") ? [] : tsconfigs.filter((each) => surrounds(each, path));
      for (const tsconfig of [...naming, ...around]) {
        const view = this.#viewIn(this.#project(compiler, tsconfig, buffers), path, buffers);
        if (view) return view;
      }
    }
    this.host.log(`No tsconfig.json or jsconfig.json includes ${path}, so it is not checked.`);
    return undefined;
  }

  #project(compiler: Compiler, tsconfig: Tsconfig, buffers: Texts): LiveProject {
    const known = this.#byTsconfig.get(tsconfig.path);
    if (known && !known.isStale(buffers) && JSON.stringify(known.tsconfig) === JSON.stringify(tsconfig)) return known;
    const previous = known?.compiler === compiler ? known : undefined;
    const project = new LiveProject(compiler, tsconfig, buffers, this.host.log, previous);
    this.#byTsconfig.set(tsconfig.path, project);
    if (known) {
      known.dispose();
      this.#owners.clear();
      this.onReload();
    }
    return project;
  }

  #viewIn(project: LiveProject, path: string, buffers: Texts): View | undefined {
    const program = project.programWith(buffers);
    const file = program.file(path);
    if (!file) return undefined;
    this.#owners.set(path, project);
    return { ...project.setup, program, file, host: this.host };
  }
}
