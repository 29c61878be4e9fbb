import { dirname, extname } from "node:path";
import type { Checker } from "./checker.ts";
import { memoize } from "./memoize.ts";
import type { Range, ts } from "./syntax.ts";

/** A set of files with their types, at one moment. It never changes: an edit makes another program. */
export interface Program {
  readonly checker: Checker;
  /** The folder of the tsconfig file, against which paths in settings are read. */
  readonly folder: string;
  readonly options: Options;
  /** A file by its absolute path. Its text has no byte-order mark, and positions count UTF-16 units of that text. */
  file(path: string): ts.SourceFile | undefined;
  /** The paths of all files in the program, libraries included. */
  paths(): readonly string[];
  /**
   * The files outside dependencies whose text includes a word, or matches a pattern. Search with this, not by reading every file: what
   * `check --cache` keeps for a file lasts only until a file that it read changes.
   */
  pathsHolding(sought: string | RegExp): readonly string[];
  /** Whether the path is one of TypeScript's own `lib.*.d.ts`. */
  isBuiltIn(path: string): boolean;
  /** Whether the compiler refuses `import` in a file, as `verbatimModuleSyntax` makes it do in CommonJS. */
  forbidsImports(file: ts.SourceFile): boolean;
  /** The file that `import "specifier"` in that file would get its types from. */
  resolveModule(specifier: string, from: ts.SourceFile): string | undefined;
  /** The files that these imports led to when the program was built. A name that its file does not import gives none. */
  resolvedImports(imports: readonly Import[]): readonly string[];
  /** The syntax and type errors of these files. */
  errors(paths: readonly string[]): readonly CompilerError[];
  /** The errors that parsing alone finds in a file. */
  syntaxErrors(path: string): readonly CompilerError[];
  /** The tsconfig file and those that it extends. */
  configFiles(): readonly string[];
  /** This program with some files' texts replaced in memory. The caller disposes of it. */
  withTexts(texts: Texts): Program;
  dispose(): void;
}

export interface Import {
  readonly path: string;
  readonly specifier: string;
}

/** Texts that stand in for files, by absolute path. They have no byte-order mark. */
export type Texts = ReadonlyMap<string, string>;

export interface OpenOptions {
  /** An editor's buffers. One that is not on disk yet joins the project if the tsconfig's patterns match it. */
  readonly texts?: Texts;
  /** An earlier program, not yet disposed of, whose unchanged files need no parsing. */
  readonly previous?: Program | undefined;
  /** Has a compiler in another process tell `watchingDisk` of its reads: all of them, or those after the loading. */
  readonly watch?: "all" | "later" | undefined;
}

/** The compiler options that have the same name and values in every supported compiler. */
export interface Options {
  /** With the compiler's default and `strict` applied. */
  readonly strictNullChecks: boolean;
  readonly jsxImportSource: string | undefined;
}

export interface CompilerError extends Range {
  readonly path: string;
  readonly code: number;
  readonly message: string;
}

/** A tsconfig file, with what it extends merged in. Paths are absolute, with forward slashes. */
export interface Tsconfig {
  readonly path: string;
  /** What `files` and `include` name. */
  readonly files: readonly string[];
  /** The tsconfig files that `references` names. */
  readonly references: readonly string[];
  /** `compilerOptions.plugins`, as written. */
  readonly plugins: readonly unknown[];
  readonly rootDir: string | undefined;
  /** `declarationDir` and `outDir`, where they are set. */
  readonly outDirs: readonly string[];
  readonly errors: readonly TsconfigError[];
}

export interface TsconfigError extends Pick<CompilerError, "code" | "message"> {
  /** Where the compiler names one. The file may be one that the tsconfig extends, and lines count from 1. */
  readonly place: { readonly path: string; readonly line: number } | undefined;
}

/** An installed TypeScript. */
export interface Compiler {
  readonly version: string;
  readTsconfig(path: string): Tsconfig;
  /** The program of a tsconfig file, as the files are on disk now. Referenced projects are read from their sources. */
  open(tsconfigPath: string, options?: OpenOptions): Program;
  /** Ends the compiler's process, where it has one. */
  close(): void;
}

export function optionsOf(
  options: Pick<ts.CompilerOptions, "strict" | "strictNullChecks" | "jsxImportSource">,
  version: string,
): Options {
  const strictByDefault = Number.parseInt(version, 10) >= 6;
  return {
    strictNullChecks: options.strictNullChecks ?? options.strict ?? strictByDefault,
    jsxImportSource: options.jsxImportSource,
  };
}

export function buildFolders({
  rootDir,
  declarationDir,
  outDir,
}: Pick<ts.CompilerOptions, "rootDir" | "declarationDir" | "outDir">): Pick<Tsconfig, "rootDir" | "outDirs"> {
  return { rootDir, outDirs: [declarationDir, outDir].flatMap((folder) => folder ?? []) };
}

// `ModuleKind` has the same numbers in every supported compiler.
const [commonJs, esNext, node16, nodeNext] = [1, 99, 100, 199];

/** An import is resolved in one of these modes, or in none. */
export const resolutionModes = [commonJs, esNext];

/** `Program.forbidsImports`, given the format that the file's name and package imply. */
export function forbidsImports(
  { verbatimModuleSyntax, module = 0 }: { readonly verbatimModuleSyntax?: boolean; readonly module?: number },
  { fileName }: ts.SourceFile,
  format: () => number | undefined,
): boolean {
  if (!verbatimModuleSyntax) return false;
  if (module >= node16 && module <= nodeNext) return format() === commonJs;
  return fileName.endsWith(".cts") || (module === commonJs && !fileName.endsWith(".mts"));
}

/** `Program.resolveModule`, which reads the disk once for all files of one folder and extension. */
export function oncePerFolder(resolve: Program["resolveModule"]): Program["resolveModule"] {
  const known = new Map<string, string | undefined>();
  return (specifier, from) => {
    const key = [dirname(from.fileName), extname(from.fileName), specifier].join("\n");
    if (!known.has(key)) known.set(key, resolve(specifier, from));
    return known.get(key);
  };
}

/** The files of a program that are neither TypeScript's own nor part of a dependency. */
export const ownPaths = memoize((program: Program): readonly string[] =>
  program
    .paths()
    .filter((path) => !path.includes("/node_modules/"))
    .filter((path) => !/\/lib\.[^/]*d\.ts$/.test(path) || !program.isBuiltIn(path)),
);

const ownFiles = memoize((program: Program) =>
  ownPaths(program).flatMap((path) => {
    const file = path.endsWith(".json") ? undefined : program.file(path);
    return file ? [{ path, text: file.text, matches: matchesIn(file) }] : [];
  }),
);

/** By pattern. A file that an edit has not touched is the same object in the next program, and is not read again. */
const matchesIn = memoize<ts.SourceFile, Map<string, boolean>>(() => new Map());

/** `Program.pathsHolding`. */
export function searchTexts(program: Program, sought: string | RegExp): string[] {
  const key = typeof sought === "string" ? `"${sought}` : String(sought);
  const found = ownFiles(program).filter(({ text, matches }) => {
    if (!matches.has(key)) matches.set(key, holds(text, sought));
    return matches.get(key);
  });
  return found.map(({ path }) => path);
}

export function holds(text: string, sought: string | RegExp): boolean {
  return typeof sought === "string" ? text.includes(sought) : text.search(sought) !== -1;
}

export function withForwardSlashes(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

/** A reference may name a folder instead of the tsconfig file in it. */
export function referencedTsconfig({ path }: { readonly path: string }): string {
  return path.endsWith(".json") ? path : `${path}/tsconfig.json`;
}
