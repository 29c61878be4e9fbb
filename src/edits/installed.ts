/** What the installed release of a library says about the forms in its row. */
import type { Context } from "../analysis/results/analysis.ts";
import { moduleOf } from "../analysis/results/file-library.ts";
import type { Library, Template } from "../analysis/results/libraries/library.ts";
import type { Sym } from "../compiler/symbol.ts";

/** An early release may lack the static method that a form calls. */
export function isInstalled(context: Context, library: Library, form: Template): boolean {
  return methodOf(context, library, form) !== "missing";
}

/** A wrapper whose parameter's type tests for a promise cannot be given a function that returns a bare type parameter. */
export function testsForPromise(context: Context, library: Library, form: Template): boolean {
  const method = methodOf(context, library, form);
  const signatures = typeof method === "object" ? method.type().callSignatures() : [];
  return signatures.some((signature) => /Awaited<|Promise/.test(signature.parameterType(0).text()));
}

/** The `try` of `@Result.try(…)`. Nothing for a form of another shape. */
function methodOf(context: Context, library: Library, form: Template): Sym | "missing" | undefined {
  const { program, checker, file } = context;
  const [, owner, member] = /^@(\w+)\.(\w+)/.exec(library.code[form] ?? "") ?? [];
  if (member === undefined) return undefined;
  const path = program.resolveModule(moduleOf(context, library) ?? library.name, file);
  const module = path === undefined ? undefined : program.file(path);
  const exports = module && checker.symbolAt(module)?.exports();
  const exported = exports?.find(({ name }) => name === owner);
  return exported && (exported.target().type().property(member) ?? "missing");
}
