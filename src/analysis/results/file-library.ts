/** Which Result library a file uses, and under what name it can import one. */
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { packageOf } from "../project/packages.ts";
import type { Context } from "./analysis.ts";
import { defaultLibrary, librariesIn, libraryNamed } from "./libraries/index.ts";
import type { Library } from "./libraries/library.ts";

const packageName = /^(@[^/]+\/)?[^./][^/]*/;

/** The libraries that a file imports, each with the name it has there, which an alias may have changed. */
function importedLibraries({ checker, file }: Context): Map<Library, string> {
  const specifiers = nodesOf(file, "ImportDeclaration").flatMap(({ moduleSpecifier }) =>
    is(moduleSpecifier, "StringLiteral") && packageName.test(moduleSpecifier.text) ? [moduleSpecifier] : [],
  );
  checker.prefetchSymbols(() => specifiers);
  const imported = new Map<Library, string>();
  for (const specifier of specifiers) {
    const library = libraryNamed(packageOf(checker.symbolAt(specifier)?.files()[0] ?? ""));
    if (library && !imported.has(library)) imported.set(library, packageName.exec(specifier.text)?.[0] ?? library.name);
  }
  return imported;
}

/** The library for new code, among those whose row has a try-wrapper: the one that the file imports, or else the project's, or else ours. */
export function libraryFor(context: Context): Library {
  const canWrap = ({ code }: Library): boolean => code.tryMapped !== undefined;
  const imported = [...importedLibraries(context).keys()].find(canWrap);
  return (
    imported ?? librariesIn(context.program).find((each) => canWrap(each) && moduleOf(context, each)) ?? defaultLibrary
  );
}

/** The name by which the file imports a library, or could. Nothing where that import would not compile. */
export function moduleOf(context: Context, library: Library): string | undefined {
  const { program, file } = context;
  if (!canImport(file) || program.forbidsImports(file)) return undefined;
  return (
    importedLibraries(context).get(library) ?? (program.resolveModule(library.name, file) ? library.name : undefined)
  );
}

/** An `import` would break a CommonJS script, and would turn any other script's globals into locals. */
function canImport(file: ts.SourceFile): boolean {
  const { externalModuleIndicator } = file as { externalModuleIndicator?: unknown };
  if (!/\.c?jsx?$/.test(file.fileName)) return externalModuleIndicator !== undefined;
  return externalModuleIndicator !== undefined && externalModuleIndicator !== true && !file.fileName.endsWith(".cjs");
}
