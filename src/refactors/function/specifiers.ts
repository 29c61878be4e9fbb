/** Guessing which source file a path means, where no compiler resolves it for us. A guess errs towards "this one". */
import { posix } from "node:path";
import type { Program } from "../../compiler/program.ts";
import type { ts } from "../../compiler/syntax.ts";

const buildFolder = /(^|\/)(dist|build|out|lib|esm|cjs)\//;

/** A module's path as an import may spell it: without its extension, and without a last `index`. */
export function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").replace(/(^|\/)index$|\/$/, "");
}

/** Whether a specifier in the file at `from` may stand for `module`, or for what is built from it. */
export function mayImport(program: Program, from: string, specifier: string, module: ts.SourceFile): boolean {
  const stem = stemOf(module.fileName);
  const sameName = posix.basename(stemOf(specifier)) === posix.basename(stem);
  if (specifier.startsWith(".")) {
    if (stemOf(posix.join(posix.dirname(from), specifier)) === stem) return true;
    return buildFolder.test(`${specifier}/`) && (sameName || buildFolder.test(`${posix.basename(stemOf(specifier))}/`));
  }
  if (specifier.startsWith("node:")) return false;
  return (sameName && specifier.includes("/")) || program.resolveModule(specifier, module) === module.fileName;
}
