/** How far a change to one of a program's own files can reach through the checker. */
import { readFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import { type Import, ownPaths, type Program } from "../../../compiler/program.ts";
import { kindOf, type Node, type ts } from "../../../compiler/syntax.ts";
import { isModule, isTypeScript } from "../../../syntax/file-kind.ts";
import { digest } from "./disk.ts";

export interface Source {
  /** The program's own files that it imports. */
  readonly imports: readonly string[];
  /** Whether it can change a type in a file that does not import it. */
  readonly isGlobal: boolean;
  /** While this stays the same, the compiler asks the disk the same questions on the file's behalf. */
  readonly requests: string;
}

export type Sources = Readonly<Record<string, Source>>;

export function describeSources(program: Program, paths: readonly string[]): Sources {
  const { checker } = program;
  // A symbol's paths are in lower case where the file system ignores case.
  const own = new Map<string, string[]>();
  for (const path of ownPaths(program)) own.set(path.toLowerCase(), [...(own.get(path.toLowerCase()) ?? []), path]);
  const files = paths.flatMap((path) => program.file(path) ?? []);
  checker.prefetchSymbols(() => files.flatMap((file) => listsOf(file).imports));
  return Object.fromEntries(
    files.map((file) => {
      const declaring = listsOf(file).imports.flatMap((specifier) => checker.symbolAt(specifier)?.files() ?? []);
      const imports = [...new Set(declaring.flatMap((path) => own.get(path.toLowerCase()) ?? []))];
      return [file.fileName, { imports, isGlobal: isGlobal(file), requests: requestsOf(file) }];
    }),
  );
}

export function requestsOf(file: ts.SourceFile): string {
  // The attribute decides how one import resolves, and few files have it.
  if (file.text.includes("resolution-mode") || !isTypeScript(file)) return digest(file.text);
  const { imports, moduleAugmentations } = listsOf(file);
  const specifiers = [...imports, ...moduleAugmentations].map((each) => [
    each.text,
    each.parent && kindOf(each.parent),
  ]);
  const directives = file.text.match(/\/\/\/\s*<.*|@jsx\w*\s+\S+/gi);
  return digest(JSON.stringify([isModule(file), specifiers, directives]));
}

/** The changed files, and those that import one of them, however indirectly. */
export function withImporters(changed: readonly string[], sources: Sources): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [path, { imports }] of Object.entries(sources)) {
    for (const imported of imports) (importers.get(imported) ?? importers.set(imported, []).get(imported))?.push(path);
  }
  const reached = new Set(changed);
  for (const path of reached) for (const importer of importers.get(path) ?? []) reached.add(importer);
  return reached;
}

/**
 * The files outside node_modules that a dependency imports, as a pattern in `paths` can make it do, or that JSX
 * imports unseen. Any file may depend on these.
 */
export function importedUnseen(program: Program): string[] {
  const own = new Set(ownPaths(program));
  const imports = program.paths().flatMap((path): Import[] => {
    const specifiers = own.has(path) ? jsxRuntimes(program, path) : specifiersInDependency(path);
    return specifiers.map((specifier) => ({ path, specifier }));
  });
  return [...new Set(program.resolvedImports(imports))].filter((path) => !path.includes("/node_modules/"));
}

function jsxRuntimes(program: Program, path: string): string[] {
  if (!path.endsWith("x")) return [];
  const named = /@jsxImportSource\s+([^\s*]+)/i.exec(program.file(path)?.text ?? "")?.[1];
  const source = named ?? program.options.jsxImportSource ?? "react";
  return [`${source}/jsx-runtime`, `${source}/jsx-dev-runtime`];
}

const inDependencies = new Map<string, string[]>();
const specifier = /\b(?:from|import|require|module)[\s(]*(?:\/\*[^]*?\*\/\s*)?["']([^"'\n]+)["']/g;

/** By its text, which may give too many: TypeScript 7 would take seconds to send the trees of all dependencies. */
function specifiersInDependency(path: string): string[] {
  const known = inDependencies.get(path);
  if (known) return known;
  if (/\/lib\.[^/]*d\.ts$/.test(path)) return [];
  const written = new Set(Array.from(readFileSync(path, "utf8").matchAll(specifier), ([, name = ""]) => name));
  const leaves = (name: string): boolean =>
    !name.startsWith(".") || !posix.join(dirname(path), name).includes("/node_modules/");
  // A match keeps the whole text alive, and a copy does not.
  const found = structuredClone([...written].filter(leaves));
  inDependencies.set(path, found);
  return found;
}

/** In JavaScript an assignment can declare a global, or a member of one. */
function isGlobal(file: ts.SourceFile): boolean {
  if (file.fileName.endsWith(".json")) return false;
  if (!isTypeScript(file) || !isModule(file) || listsOf(file).moduleAugmentations.length > 0) return true;
  return file.statements.some((statement) => kindOf(statement) === "NamespaceExportDeclaration");
}

type Name = Omit<ts.StringLiteral, "parent"> & Node & { readonly parent: Node | undefined };

/** Every supported compiler has these two lists, and 5 and 6 do not declare them. The second has `declare global` too. */
function listsOf(file: ts.SourceFile): Record<"imports" | "moduleAugmentations", readonly Name[]> {
  const { imports = [], moduleAugmentations = [] } = file as { imports?: Name[]; moduleAugmentations?: Name[] };
  // The import that JSX implies is in no text.
  return { imports: imports.filter(({ pos }) => pos >= 0), moduleAugmentations };
}
