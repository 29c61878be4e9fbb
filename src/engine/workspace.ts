/** Opening the programs of a workspace. */
import { Compilers } from "../compiler/load.ts";
import type { Compiler, Program, Tsconfig } from "../compiler/program.ts";
import { type Config, configOf } from "./config.ts";
import { filesOf, planLayout, type WorkspaceRequest } from "./layout.ts";
import type { BrokenProject } from "./projects.ts";
import { lossyText } from "./source-text.ts";
import { UnbuiltPackages } from "./unbuilt.ts";

export interface Workspace {
  /** Those that may hold selected files, each after the ones that it references. */
  readonly projects: readonly Project[];
  /** Those that cannot be opened. A command that goes on without them says so, and exits with 2. */
  readonly broken: readonly BrokenProject[];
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
export async function openWorkspace(request: WorkspaceRequest): Promise<Workspace> {
  const compilers = new Compilers();
  try {
    const layout = await planLayout(request, compilers);
    const unbuilt = new UnbuiltPackages();
    const takers = new Map<string, Tsconfig>();
    const projects: Project[] = [];
    for (const { tsconfig, root } of layout.projects) {
      const compiler = await compilers.for(root);
      const open = (): OpenProject => {
        const program = compiler.open(tsconfig.path, { texts: unbuilt.manifestsFor(tsconfig.path, compiler) });
        const claims = [...filesOf(tsconfig, program.paths(), layout.scope)];
        for (const [real] of claims) if (!takers.has(real)) takers.set(real, tsconfig);
        const files = claims.flatMap(([real, path]) => (takers.get(real) === tsconfig ? path : [])).sort();
        return { program: withValidTexts(program, files), files };
      };
      projects.push({ tsconfig, config: configOf(tsconfig), compiler, open });
    }
    return { projects, broken: layout.broken, close: () => compilers.close() };
  } catch (error) {
    compilers.close();
    throw error;
  }
}

/** In a file of a legacy code page, TypeScript 7's positions do not fit its own text unless it is given that text. */
export function withValidTexts(program: Program, paths: readonly string[]): Program {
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
