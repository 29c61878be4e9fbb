/** Which of a library's forms runs a try block. */
import type { Context } from "../../analysis/analysis.ts";
import { moduleOf } from "../../analysis/file-library.ts";
import type { Library, Template } from "../../analysis/libraries/library.ts";
import type { Writer } from "../../edits/writer.ts";

export function wrapperFor(context: Context, writer: Writer, async: boolean): Template | undefined {
  const forms: readonly Template[] = async ? ["tryAsync", "tryAsyncFallback" as Template] : ["try"];
  return forms.find((form) => writer.can(form) && isInstalled(context, writer.library, form));
}

/** An old version of a library may lack the static method that a form calls. */
function isInstalled(context: Context, library: Library, form: Template): boolean {
  const { program, checker, file } = context;
  const [, owner, method] = /^@(\w+)\.(\w+)/.exec(library.code[form] ?? "") ?? [];
  const module = program.file(program.resolveModule(moduleOf(context, library) ?? library.name, file) ?? "");
  const exported =
    module &&
    checker
      .symbolAt(module)
      ?.exports()
      .find(({ name }) => name === owner);
  return !exported || method === undefined || exported.target().type().property(method) !== undefined;
}
