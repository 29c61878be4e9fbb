import { resolve } from "node:path";
import type { Program } from "../../compiler/program.ts";
import { packageOf } from "./packages.ts";

/** Whether a file belongs to a module that a setting names: a package, or a path to a file or folder. */
export function isInModule(program: Program, path: string, module: string): boolean {
  if (!module.startsWith(".")) {
    const name = /^(@[^/]+\/)?[^/]+/.exec(module)?.[0] ?? module;
    return [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`].includes(packageOf(path) ?? "");
  }
  const wanted = stem(resolve(program.folder, module));
  const actual = stem(path);
  return actual === wanted || actual.startsWith(`${wanted}/`);
}

// In lower case, because TypeScript 7 gives paths so where the file system ignores case.
function stem(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/(\.d)?\.[cm]?[jt]sx?$/, "")
    .toLowerCase();
}
