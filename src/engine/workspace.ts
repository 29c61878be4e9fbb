/** The projects and files that a command works on. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Compilers } from "../compiler/load.ts";
import { type Compiler, type Program, type Tsconfig, withForwardSlashes } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { isScriptPath } from "../syntax/file-kind.ts";
import { type Config, configOf } from "./config.ts";
import { lossyText } from "./source-text.ts";
import { findTsconfig, tsconfigsAbove, withReferences } from "./tsconfigs.ts";

export interface WorkspaceRequest {
  readonly cwd: string;
  /** A tsconfig file or its folder. Without it, the one nearest to each path, or to `cwd`. */
  readonly project?: string | undefined;
  /** Files and folders. None selects every file. */
  readonly paths?: readonly string[];
}

export interface Workspace {
  /** Those that may hold selected files, each after the ones that it references. */
  readonly projects: readonly Project[];
  /** Ends the compilers' processes. */
  close(): void;
}

export interface Project {
  readonly tsconfig: Tsconfig;
  readonly config: Config;
  readonly compiler: Compiler;
  /** Builds the program from what is on disk now. The caller disposes of it. */
  open(): OpenProject;
}

export interface OpenProject {
  readonly program: Program;
  /**
   * The selected source files, sorted: those that the tsconfig names, and those beside them that they import. A file
   * that several projects share is given to one.
   */
  readonly files: readonly string[];
}

/** Throws a `SetupError` where there is no usable tsconfig, compiler or configuration, or a path selects nothing. */
export async function openWorkspace({ cwd, project, paths = [] }: WorkspaceRequest): Promise<Workspace> {
  const selection = paths.map((path) => existing(resolve(cwd, path), path));
  const projects = new Projects(selection);
  try {
    if (selection.length === 0) {
      const root = findTsconfig(realPath(cwd), project);
      await projects.add(root);
      if (projects.isEmpty()) {
        throw new SetupError(`${root} names no source files. Correct its "include", "files" or "references".`);
      }
    }
    for (const [index, path] of selection.entries()) {
      // A folder of sources may be a link to somewhere outside its project.
      const places = project === undefined ? [path, resolve(realPath(cwd), paths[index] ?? "")] : [];
      const above = [...new Set(places.flatMap(tsconfigsAbove).map((each) => findTsconfig(cwd, each)))];
      const roots = above.length > 0 ? above : [findTsconfig(realPath(cwd), project)];
      if (await projects.addUntilFound(roots, path)) continue;
      const isOtherKind = statSync(path).isFile() && !isSource(path);
      const remedy = isOtherKind
        ? "Name TypeScript or JavaScript sources. The ESLint plugin checks Vue and Svelte components."
        : `Add it to "include" there, or name its tsconfig with --project.`;
      throw new SetupError(`"${paths[index]}" matches no source file of ${roots[0]}. ${remedy}`);
    }
    return { projects: projects.selected(), close: () => projects.close() };
  } catch (error) {
    projects.close();
    throw error;
  }
}

class Projects {
  readonly #compilers = new Compilers();
  readonly #seen = new Set<string>();
  readonly #all: Project[] = [];
  /** By real path, since links can give one file several. */
  readonly #owners = new Map<string, Project>();

  constructor(private readonly selection: readonly string[]) {}

  async add(root: string): Promise<void> {
    const compiler = await this.#compilers.for(root);
    for (const tsconfig of withReferences(compiler, root, this.#seen)) {
      const project: Project = { tsconfig, config: configOf(tsconfig), compiler, open: () => this.#open(project) };
      if (tsconfig.files.length > 0) this.#all.push(project);
      for (const file of tsconfig.files.filter(isSource)) this.#claim(realPath(file), project);
    }
  }

  async addUntilFound(roots: readonly string[], path: string): Promise<boolean> {
    const found = (): boolean => [...this.#owners.keys()].some((file) => isWithin(file, path));
    for (const root of roots) {
      await this.add(root);
      // Only a program knows the files that are imported without being named.
      for (const project of this.#all) if (!found() && mayImport(project, path)) project.open().program.dispose();
      if (found()) return true;
    }
    return false;
  }

  isEmpty(): boolean {
    return this.#owners.size === 0;
  }

  selected(): Project[] {
    const owners = new Set([...this.#owners].flatMap(([file, owner]) => (this.#selects(file) ? [owner] : [])));
    const folders = this.selection.filter((path) => statSync(path).isDirectory());
    return this.#all.filter((each) => owners.has(each) || folders.some((folder) => mayImport(each, folder)));
  }

  close(): void {
    this.#compilers.close();
  }

  #open(project: Project): OpenProject {
    const program = project.compiler.open(project.tsconfig.path);
    const named = new Set(project.tsconfig.files);
    const homes = homesOf(project);
    const isOwn = (path: string): boolean => !path.includes("/node_modules/") || named.has(path);
    const files = new Map<string, string>();
    for (const path of new Set([...named, ...program.paths()])) {
      if (!isSource(path) || !isOwn(path)) continue;
      const real = realPath(path);
      if (homes.some((home) => isWithin(real, home))) this.#claim(real, project);
      if (this.#owners.get(real) === project && this.#selects(real) && !files.has(real)) files.set(real, path);
    }
    const sorted = [...files.values()].sort();
    return { program: withValidTexts(program, sorted), files: sorted };
  }

  #claim(file: string, project: Project): void {
    if (!this.#owners.has(file)) this.#owners.set(file, project);
  }

  #selects(file: string): boolean {
    return this.selection.length === 0 || this.selection.some((path) => isWithin(file, path));
  }
}

/** In a file of a legacy code page, TypeScript 7's positions do not fit its own text unless it is given that text. */
function withValidTexts(program: Program, paths: readonly string[]): Program {
  const texts = new Map<string, string>();
  for (const path of paths) {
    const text = lossyText(path);
    if (text !== undefined) texts.set(path, text);
  }
  if (texts.size === 0) return program;
  const repaired = program.withTexts(texts);
  program.dispose();
  return repaired;
}

/** The folders in which an imported file counts as the project's own. */
function homesOf({ tsconfig }: Project): string[] {
  const folder = dirname(tsconfig.path);
  const outside = tsconfig.files.filter((file) => isSource(file) && !isWithin(file, folder)).map(dirname);
  return [...new Set([folder, ...outside])].map(realPath);
}

function mayImport(project: Project, path: string): boolean {
  return homesOf(project).some((home) => isWithin(path, home) || isWithin(home, path));
}

function isSource(path: string): boolean {
  return isScriptPath(path) && !/\.d\.([cm]ts|([^./]+\.)?ts)$/.test(path);
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

function existing(path: string, written: string): string {
  if (existsSync(path)) return realPath(path);
  const remedy = /[*?{[]/.test(written) ? "Name files or folders, not patterns." : "Check the path.";
  throw new SetupError(`"${written}" matches no file or folder. ${remedy}`);
}

function realPath(path: string): string {
  return withForwardSlashes(existsSync(path) ? realpathSync.native(path) : path);
}
