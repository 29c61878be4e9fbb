import type { Context } from "../analysis/analysis.ts";
import { moduleOf } from "../analysis/file-library.ts";
import type { Library, Template } from "../analysis/libraries/library.ts";

/** An early release of a library may lack the static method that one of its row's forms calls. */
export function isInstalled(context: Context, library: Library, form: Template): boolean {
  const { program, checker, file } = context;
  const [, owner, member] = /^@(\w+)\.(\w+)/.exec(library.code[form] ?? "") ?? [];
  if (member === undefined) return true;
  const path = program.resolveModule(moduleOf(context, library) ?? library.name, file);
  const module = path === undefined ? undefined : program.file(path);
  const exports = module && checker.symbolAt(module)?.exports();
  const exported = exports?.find(({ name }) => name === owner);
  return !exported || exported.target().type().property(member) !== undefined;
}
