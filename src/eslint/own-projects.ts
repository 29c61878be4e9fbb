/** The projects that the plugin opens itself, for a linter whose parser brings no types. */
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Compilers } from "../compiler/load.ts";
import type { Compiler, Program, Texts, Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { LiveProject, surrounds } from "../engine/live/live-project.ts";
import { plugAndPlayMap, requireReadablePackages } from "../engine/plug-and-play.ts";
import { installedVersion } from "../engine/surroundings.ts";
import { withReferences } from "../engine/tsconfigs.ts";
import { UnbuiltPackages } from "../engine/unbuilt.ts";
import { DiskLooks } from "./disk-looks.ts";

export interface Request {
  /** With forward slashes. */
  readonly path: string;
  /** What the linter has, which an editor or an earlier fix may have changed from what the disk has. */
  readonly text: string;
  /** The tsconfig files to try, with their references, nearest first. */
  readonly roots: readonly string[];
  /** Whether to open a project that does not name the file, and may only import it. */
  readonly mayBeImported: boolean;
}

/** A linter never says that it has finished. Nothing here keeps its process alive, and TypeScript 7's ends with it. */
export class OwnProjects {
  readonly #compilers = new Compilers();
  readonly #looks = new DiskLooks();
  readonly #byTsconfig = new Map<string, LiveProject>();
  /** What has been read or found unchanged since the last look at the disk began. */
  readonly #trees = new Map<string, Tree | SetupError>();
  readonly #current = new Set<LiveProject>();
  #unbuilt = new UnbuiltPackages();
  #isSpoilt = false;

  /** The program that holds the file with that text, until the next call. Throws a `SetupError`. */
  programOf(request: Request): Program | undefined {
    if (this.#isSpoilt) this.#close();
    if (this.#looks.isDue(request.path, request.text)) this.#doubtAll();
    try {
      return this.#find(request);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      // TypeScript 7's process may have died.
      this.#close();
      return this.#find(request);
    }
  }

  /** A checker that has overflowed its stack, given up or lost its process would fail the next file too. */
  replaceBeforeNextFile(): void {
    this.#isSpoilt = true;
  }

  #close(): void {
    this.#isSpoilt = false;
    this.#doubtAll();
    this.#byTsconfig.clear();
    this.#compilers.close();
  }

  #doubtAll(): void {
    this.#trees.clear();
    this.#current.clear();
    this.#unbuilt = new UnbuiltPackages();
  }

  #find({ path, text, roots, mayBeImported }: Request): Program | undefined {
    const texts = new Map([[path, text]]);
    for (const root of roots) {
      const { compiler, tsconfigs } = this.#treeOf(root);
      const naming = tsconfigs.filter(({ files }) => files.includes(path));
      const around = mayBeImported ? tsconfigs.filter((each) => each.files.length > 0 && surrounds(each, path)) : [];
      for (const tsconfig of [...naming, ...around]) {
        const program = this.#programWith(compiler, tsconfig, texts);
        if (program.file(path)) return program;
      }
    }
    return undefined;
  }

  #treeOf(root: string): Tree {
    const tree = this.#trees.get(root) ?? this.#read(root);
    this.#trees.set(root, tree);
    if (tree instanceof SetupError) throw tree;
    return tree;
  }

  #read(root: string): Tree | SetupError {
    try {
      const folder = dirname(root);
      if (plugAndPlayMap(folder)) requireReadablePackages(folder, installedVersion(folder, "typescript"));
      const compiler = this.#compilers.forSync(root);
      return { compiler, tsconfigs: this.#looks.timed(() => withReferences(compiler, root)) };
    } catch (error) {
      if (error instanceof SetupError) return error;
      throw error;
    }
  }

  #programWith(compiler: Compiler, tsconfig: Tsconfig, linted: Texts): Program {
    const known = this.#byTsconfig.get(tsconfig.path);
    const project = known && this.#current.has(known) ? known : this.#renewed(compiler, tsconfig, linted, known);
    this.#byTsconfig.set(tsconfig.path, project);
    this.#current.add(project);
    return project.programWith(linted);
  }

  #renewed(compiler: Compiler, tsconfig: Tsconfig, buffers: Texts, known: LiveProject | undefined): LiveProject {
    const manifests = this.#looks.timed(() => this.#unbuilt.manifestsFor(tsconfig.path, compiler));
    const previous = known?.compiler === compiler ? known : undefined;
    const isSame = isDeepStrictEqual([previous?.tsconfig, previous?.manifests], [tsconfig, manifests]);
    if (previous && isSame && !this.#looks.timed(() => previous.isStale(buffers))) return previous;
    // The log would only hear of the tsconfig's plugin entry, which a linter does not read.
    const project = new LiveProject(compiler, tsconfig, { buffers, manifests, log() {}, previous });
    known?.dispose();
    return project;
  }
}

/** A tsconfig file with all that it references. */
interface Tree {
  readonly compiler: Compiler;
  readonly tsconfigs: readonly Tsconfig[];
}
