/** Finding tsconfig files, and following their references. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Compiler, type Tsconfig, withForwardSlashes } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { generatorOf } from "./generators.ts";

function tsconfigIn(folder: string): string | undefined {
  const path = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(existsSync);
  return path && withForwardSlashes(path);
}

/** The tsconfig.json or jsconfig.json files in and above a file or folder, nearest first. */
export function tsconfigsAbove(path: string): string[] {
  const found: string[] = [];
  for (let folder = path, last; folder !== last; last = folder, folder = dirname(folder)) {
    const tsconfig = tsconfigIn(folder);
    if (tsconfig) found.push(tsconfig);
  }
  return found;
}

/** The tsconfig file that `--project` names, itself or by its folder, or else the nearest. */
export function findTsconfig(cwd: string, project?: string): string {
  if (project === undefined) {
    const [nearest] = tsconfigsAbove(cwd);
    if (nearest) return nearest;
    throw new SetupError(`There is no tsconfig.json in or above ${cwd}. Name one with --project, or run "tsc --init".`);
  }
  const path = resolve(cwd, project);
  if (!existsSync(path)) throw new SetupError(`--project names ${path}, which does not exist. Check the path.`);
  // A tsconfig file that is itself a link reads its patterns from where the link is.
  const found = statSync(path).isDirectory()
    ? tsconfigIn(realpathSync(path))
    : withForwardSlashes(join(realpathSync(dirname(path)), path.slice(dirname(path).length)));
  if (found) return found;
  throw new SetupError(`There is no tsconfig.json in ${path}. Give --project the file's own name.`);
}

/** "The 'files' list is empty" and "No inputs were found": faults only if no other project has files either. */
const emptyProject = [18002, 18003];

/** A tsconfig file and all that it references, each once and after its references. Throws on a broken one. */
export function withReferences(compiler: Compiler, path: string, seen = new Set<string>()): Tsconfig[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const tsconfig = compiler.readTsconfig(path);
  requireSound(compiler, tsconfig);
  return [...tsconfig.references.flatMap((reference) => withReferences(compiler, reference, seen)), tsconfig];
}

export function requireSound({ version }: Compiler, { path, errors, references }: Tsconfig): void {
  const error = errors.find(({ code }) => !emptyProject.includes(code));
  if (error) {
    const reason = `${error.message.replace(/\s+/g, " ")} (TS${error.code})`;
    const place = error.place ? `${error.place.path}:${error.place.line}` : path;
    throw new SetupError(
      `TypeScript ${version} rejects ${place}: ${reason}. ${generate(reason) ?? "Correct that file."}`,
    );
  }
  const missing = references.find((reference) => !existsSync(reference));
  if (missing) {
    const remedy = generate(missing) ?? `Correct its "references".`;
    throw new SetupError(`${path} references ${missing}, which does not exist. ${remedy}`);
  }
}

function generate(missing: string): string | undefined {
  const generator = generatorOf(missing);
  return generator && `Run "${generator.command}" first.`;
}
