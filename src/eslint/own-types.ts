/** Types for a file whose parser brought none: every file under oxlint, and under ESLint without typescript-eslint's. */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { libraries } from "../analysis/results/libraries/index.ts";
import { type Program, withForwardSlashes } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { ts } from "../compiler/syntax.ts";
import { realPath } from "../engine/paths.ts";
import { readSource } from "../engine/source-text.ts";
import { findTsconfig, tsconfigsAbove } from "../engine/tsconfigs.ts";
import { isDeclarationPath, isScriptPath } from "../syntax/file-kind.ts";
import { OwnProjects } from "./own-projects.ts";

export const ownProjects = new OwnProjects();

export interface UntypedFile {
  readonly filename: string;
  readonly text: string;
  readonly cwd: string;
  /** `settings.resultwise.project` */
  readonly project: string | undefined;
}

export interface Types {
  readonly file: ts.SourceFile;
  program(): Program;
}

/** Nothing for a file that is in no project and needs none. Throws a `SetupError` where one that needs types gets none. */
export function ownTypes(untyped: UntypedFile): Types | undefined {
  const { filename, text, cwd, project } = untyped;
  const path = withForwardSlashes(resolve(cwd, filename));
  if (isDeclarationPath(path)) return undefined;
  const isNeeded = needsTypes(path, text);
  if (!isScriptPath(path)) {
    if (!isNeeded) return undefined;
    throw new SetupError(
      "A component needs type information from its parser. Use ESLint with typescript-eslint, and set languageOptions.parserOptions.projectService to true.",
    );
  }
  // An import of a linked package leads to the real path.
  const real = realPath(path);
  const named = project === undefined ? undefined : namedTsconfig(cwd, project);
  try {
    for (const each of new Set([real, path])) {
      const roots = named ? [named] : tsconfigsAbove(dirname(each));
      const program = ownProjects.programOf({ path: each, text, roots, mayBeImported: isNeeded });
      const file = program?.file(each);
      if (program && file) return { file, program: () => program };
    }
  } catch (error) {
    if (isNeeded || !(error instanceof SetupError)) throw error;
  }
  if (!isNeeded) return undefined;
  const nearest = named ?? tsconfigsAbove(dirname(path))[0];
  throw new SetupError(
    nearest
      ? `It is not part of ${nearest}. Add it to "include" there, or turn the resultwise rules off for it.`
      : "There is no tsconfig.json above it. Create one, or name yours in settings.resultwise.project.",
  );
}

function namedTsconfig(cwd: string, project: string): string {
  try {
    return findTsconfig(cwd, project);
  } catch (cause) {
    throw new SetupError(`settings.resultwise.project names no tsconfig file: ${resolve(cwd, project)}.`, { cause });
  }
}

/** The presets apply to every file, and most projects lint some plain JavaScript, such as eslint.config.js, untyped. */
function needsTypes(path: string, text: string): boolean {
  if (/\.[cm]?tsx?$/.test(path)) return true;
  // Of a component, oxlint passes only the script.
  if (!isScriptPath(path) && /<script\b[^>]*\blang=["']?ts/.test(existsSync(path) ? readSource(path).text : text)) {
    return true;
  }
  const imported = [...text.matchAll(/\b(?:from\s*|require\()["']([^"'\n]+)["']/g)].map(([, specifier]) => specifier);
  return libraries.some(({ name }) => imported.includes(name));
}
