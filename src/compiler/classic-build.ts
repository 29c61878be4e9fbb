/** Building a TypeScript 5 or 6 program from files on disk, texts in memory and what an earlier program parsed. */
import { posix } from "node:path";
import { type Texts, withForwardSlashes } from "./program.ts";
import type { ts } from "./syntax.ts";

type TypeScript = typeof ts;

export function parseTsconfig(typescript: TypeScript, path: string, texts: Texts = new Map()): ts.ParsedCommandLine {
  const errors: ts.Diagnostic[] = [];
  const host: ts.ParseConfigFileHost = {
    ...typescript.sys,
    readDirectory: (...query) => [
      ...new Set([...typescript.sys.readDirectory(...query), ...matchingTexts(typescript, texts, query)]),
    ],
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  };
  return typescript.getParsedCommandLineOfConfigFile(path, undefined, host) ?? { options: {}, fileNames: [], errors };
}

/** The package.json files that a program was given in memory. It holds them nowhere, and the next one needs them too. */
const manifests = new WeakMap<ts.Program, [string, string][]>();

/** The program of a tsconfig file. Every file is read again, and parsed again unless `old` has the same text. */
export function build(typescript: TypeScript, path: string, texts: Texts, old: ts.Program | undefined): ts.Program {
  const { fileNames: rootNames, options, projectReferences } = parseTsconfig(typescript, path, texts);
  const host = createHost(typescript, options, texts);
  const parse = host.getSourceFile.bind(host);
  // Options decide how a file is parsed and bound.
  const registry = typescript.createDocumentRegistry();
  const keyOf = (each: ts.CompilerOptions): string => registry.getKeyForCompilationSettings(each);
  if (old && keyOf(old.getCompilerOptions()) === keyOf(options)) {
    const parsed = filesOf(old);
    host.getSourceFile = (name, format, ...rest) => {
      const kept = parsed.get(name);
      const sameFormat = typeof format === "object" && kept?.impliedNodeFormat === format.impliedNodeFormat;
      return kept && sameFormat && kept.text === host.readFile(name) ? kept : parse(name, format, ...rest);
    };
  }
  const program = typescript.createProgram({ rootNames, options, projectReferences, host });
  manifests.set(
    program,
    [...texts].filter(([name]) => name.endsWith("/package.json")),
  );
  return program;
}

/** `old` with some texts replaced. Its other files stay as they are, whatever the disk holds by now. */
export function rebuild(typescript: TypeScript, old: ts.Program, texts: Texts): ts.Program {
  const options = old.getCompilerOptions();
  const inherited = manifests.get(old) ?? [];
  const host = createHost(typescript, options, new Map([...inherited, ...texts]));
  const plain = { ...host };
  const parsed = filesOf(old);
  for (const [path, text] of texts) {
    const file = old.getSourceFile(path);
    if (file && file.text !== text) parsed.delete(file.fileName);
  }
  host.fileExists = (path) => parsed.has(path) || plain.fileExists(path);
  host.getSourceFile = (path, ...rest) => parsed.get(path) ?? plain.getSourceFile(path, ...rest);
  // A referenced tsconfig that is parsed anew counts as changed, and then every import is resolved again.
  const references = referencesOf(old);
  host.getParsedCommandLine = (path) => references.get(path);
  const program = typescript.createProgram({
    rootNames: old.getRootFileNames(),
    options,
    projectReferences: old.getProjectReferences(),
    host,
    oldProgram: old,
  });
  manifests.set(program, inherited);
  return program;
}

function createHost(typescript: TypeScript, options: ts.CompilerOptions, texts: Texts): ts.CompilerHost {
  const host = typescript.createCompilerHost(options);
  const disk = { ...host };
  const keyOf = (path: string): string => disk.getCanonicalFileName(withForwardSlashes(path));
  const inMemory = new Map([...texts].map(([path, text]) => [keyOf(path), text]));
  const holdsText = (folder: string): boolean =>
    [...inMemory.keys()].some((key) => key.startsWith(`${keyOf(folder)}/`));
  return Object.assign(host, {
    readFile: (path: string) => inMemory.get(keyOf(path)) ?? disk.readFile(path),
    fileExists: (path: string) => inMemory.has(keyOf(path)) || disk.fileExists(path),
    directoryExists: (path: string) => typescript.sys.directoryExists(path) || holdsText(path),
    // A referenced project need not be built: like an editor, read its sources.
    useSourceOfProjectReferenceRedirect: () => true,
  });
}

/** A host lives as long as its program. If it held the earlier program itself, each would keep all before it alive. */
function filesOf(program: ts.Program): Map<string, ts.SourceFile> {
  const files: readonly (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } })[] =
    program.getSourceFiles();
  // Of two copies of one package, a program holds the second as a stand-in, which a host must not hand back.
  return new Map(files.map((file) => [file.fileName, file.redirectInfo?.unredirected ?? file]));
}

function referencesOf(program: ts.Program): Map<string, ts.ParsedCommandLine> {
  const found = new Map<string, ts.ParsedCommandLine>();
  const pending = [...(program.getResolvedProjectReferences() ?? [])];
  for (const reference of pending) {
    if (!reference || found.has(reference.sourceFile.fileName)) continue;
    found.set(reference.sourceFile.fileName, reference.commandLine);
    pending.push(...(reference.references ?? []));
  }
  return found;
}

type DirectoryQuery = Parameters<ts.System["readDirectory"]>;

/** The function behind `sys.readDirectory`. Every version from 5.4 to 6 exports it, and none declares it. */
type MatchFiles = (
  folder: string,
  extensions: readonly string[] | undefined,
  exclude: readonly string[] | undefined,
  include: readonly string[] | undefined,
  caseSensitive: boolean,
  cwd: string,
  depth: number | undefined,
  entriesOf: (folder: string) => { files: string[]; directories: string[] },
  realPath: (path: string) => string,
) => string[];

/** What `readDirectory` would find if the disk held nothing but these texts. */
function matchingTexts(typescript: TypeScript, texts: Texts, query: DirectoryQuery): string[] {
  const { sys, matchFiles } = typescript as TypeScript & { matchFiles?: MatchFiles };
  if (texts.size === 0 || !matchFiles) return [];
  const paths = [...texts.keys()].map(withForwardSlashes);
  const entriesOf = (folder: string): { files: string[]; directories: string[] } => {
    const prefix = posix.join(folder, "/");
    const inside = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
    return {
      files: inside.filter((path) => !path.includes("/")),
      directories: inside.flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? []),
    };
  };
  const [folder, extensions, exclude, include, depth] = query;
  const caseSensitive = sys.useCaseSensitiveFileNames;
  return matchFiles(folder, extensions, exclude, include, caseSensitive, folder, depth, entriesOf, (path) => path);
}
