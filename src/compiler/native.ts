/** TypeScript 7, whose checker runs in a process of its own. */
import { dirname } from "node:path";
import type * as fs from "typescript-7/fs";
import type * as api from "typescript-7/sync";
import { Checker } from "./checker.ts";
import { noteRead, type Question } from "./disk-reads.ts";
import { nativeDialect } from "./native-dialect.ts";
import { writtenPlugins } from "./native-plugins.ts";
import {
  buildFolders,
  type Compiler,
  type CompilerError,
  forbidsImports,
  oncePerFolder,
  optionsOf,
  type Program,
  referencedTsconfig,
  resolutionModes,
  searchTexts,
  type Texts,
  withForwardSlashes,
} from "./program.ts";
import { type Node, registerSyntax, type SyntaxModule, type ts } from "./syntax.ts";

export interface NativeTypeScript {
  readonly version: string;
  /** `typescript/sync` */
  readonly sync: typeof api;
  /** `typescript/ast` */
  readonly ast: SyntaxModule;
  /** `typescript/fs` */
  readonly fs: typeof fs;
}

/** The requests of a batch are a function's arguments, which must fit on the stack. */
const importsPerBatch = 2000;

/** Whoever asks for the syntax errors of this many files will ask for the rest, which one request can answer. */
const manyFiles = 10;

export function nativeCompiler(typescript: NativeTypeScript): Compiler {
  const server = new typescript.sync.API({ cwd: process.cwd() });
  let talkative: api.API | undefined;
  // Whether a process tells of its reads is settled when it starts.
  const watched = (): api.API =>
    (talkative ??= new typescript.sync.API({ cwd: process.cwd(), fs: tellingOfReads(typescript.fs) }));
  return {
    version: typescript.version,
    readTsconfig(path) {
      const parsed = server.parseConfigFile(path);
      // parseConfigFile passes over broken JSON in the file itself, though not in its bases.
      const { error } = server.readConfigFile(path);
      return {
        path: withForwardSlashes(path),
        files: parsed.fileNames,
        references: parsed.projectReferences?.map(referencedTsconfig) ?? [],
        plugins: (parsed.options.plugins && writtenPlugins(server, path)) ?? [],
        ...buildFolders(parsed.options),
        errors: [...(error ? [error] : []), ...parsed.errors].map(({ code, text, fileName, startPosition }) => ({
          code,
          message: text,
          place: fileName && startPosition ? { path: fileName, line: startPosition.line + 1 } : undefined,
        })),
      };
    },
    // The server shares parsed files among its live snapshots, so it needs no word of the previous program.
    open(path, { texts, watch } = {}) {
      const loader = watch === "all" ? watched() : server;
      const snapshot = loader.createSnapshot({
        openProjects: [path],
        fileSystem: texts?.size ? layerOf(texts) : undefined,
      });
      return adapt(typescript, { server: loader, resolving: watch ? watched : () => server }, snapshot, path);
    },
    close() {
      for (const each of [server, talkative]) {
        try {
          each?.close();
        } catch {
          // It tells the process about each snapshot first, which fails if that has died. The channel is closed anyway.
        }
      }
    },
  };
}

function tellingOfReads({ serverFS }: typeof fs): fs.FileSystemCallbacks {
  const telling =
    (question: Question) =>
    (path: string): typeof serverFS.useOS => {
      noteRead(question, path);
      return serverFS.useOS;
    };
  const entry = telling("entry");
  return {
    ...{
      readFile: telling("text"),
      getAccessibleEntries: telling("list"),
      fileExists: entry,
      directoryExists: entry,
      stat: entry,
    },
    // It follows the links only of what it has found, and the answer about that says where they lead.
    realpath: serverFS.useOS,
    writeFile: serverFS.useOS,
    removeFile: serverFS.useOS,
  };
}

/** The process that holds a program, and the one that resolves further names for it. */
interface Servers {
  readonly server: api.API;
  readonly resolving: () => api.API;
}

function layerOf(texts: Texts): { kind: "layer"; files: Record<string, string> } {
  // The server rejects half a surrogate pair. The stand-in is as long, so positions hold.
  const files = [...texts].map(([path, text]) => [path, text.replace(/\p{Surrogate}/gu, "\uFFFD")] as const);
  return { kind: "layer", files: Object.fromEntries(files) };
}

function adapt(typescript: NativeTypeScript, servers: Servers, snapshot: api.Snapshot, tsconfig: string): Program {
  const project = snapshot.getConfiguredProject(tsconfig);
  if (!project) throw new Error(`TypeScript ${typescript.version} could not load ${tsconfig}.`);
  const { program } = project;
  const options = program.getCompilerOptions();
  const registered = <Found extends Node | undefined>(node: Found): Found => {
    if (node) registerSyntax(node.getSourceFile(), typescript.ast);
    return node;
  };
  const resolve = (handle: api.NodeHandle | undefined): Node | undefined =>
    registered(handle?.resolve(project) as Node | undefined);
  const formatOf = (path: string) => program.getSourceFileMetadata(path)?.impliedNodeFormat as api.ResolutionMode;
  const holds = (path: string): boolean => program.getSourceFileMetadata(path) !== undefined;
  const errorsAmong = (diagnostics: readonly api.Diagnostic[]): CompilerError[] =>
    diagnostics
      .filter((error) => error.category === Number(typescript.sync.DiagnosticCategory.Error))
      .map((error) => {
        const { fileName = tsconfig, pos, end, code } = error;
        return { path: fileName, start: pos, end, code, message: messageOf(error) };
      });
  let names: readonly string[] | undefined;
  let resolver: api.ModuleResolver | undefined;
  let filesParsed = 0;
  let parsesCleanly = false;
  return {
    checker: new Checker(nativeDialect(typescript.sync, project.checker, resolve, servers.server)),
    folder: dirname(tsconfig),
    options: optionsOf(options, typescript.version),
    file: (path) => registered(program.getSourceFile(path) as ts.SourceFile | undefined),
    paths: () => (names ??= program.getSourceFileNames()),
    pathsHolding(sought) {
      return searchTexts(this, sought);
    },
    isBuiltIn: (path) => program.getSourceFileMetadata(path)?.isDefaultLibrary ?? false,
    forbidsImports: (file) => forbidsImports(options, file, () => formatOf(file.fileName)),
    resolveModule: oncePerFolder((specifier, { fileName }) => {
      resolver ??= servers.resolving().createModuleResolver(options);
      return resolver.resolveModuleName(specifier, dirname(fileName), formatOf(fileName)).resolvedModule
        ?.resolvedFileName;
    }),
    resolvedImports(imports) {
      const found: string[] = [];
      for (let start = 0; start < imports.length; start += importsPerBatch) {
        const requests = imports
          .slice(start, start + importsPerBatch)
          .flatMap(({ path, specifier }) =>
            [0, ...resolutionModes].map((mode) => program.getResolvedModule.gen(path, specifier, mode)),
          );
        for (const module of servers.server.batch(...requests)) if (module) found.push(module.resolvedFileName);
      }
      return found;
    },
    errors(paths) {
      const held = paths.filter(holds);
      if (held.length === 0) return [];
      return errorsAmong([...program.getSyntacticDiagnostics(held), ...program.getSemanticDiagnostics(held)]);
    },
    syntaxErrors(path) {
      if (!program.getSourceFile(path)) return [];
      if (++filesParsed === manyFiles) parsesCleanly = program.getSyntacticDiagnostics().length === 0;
      return parsesCleanly ? [] : errorsAmong(program.getSyntacticDiagnostics(path));
    },
    configFiles: () => program.getConfigFileNames(),
    withTexts: (texts) =>
      adapt(typescript, servers, snapshot.update({ fileSystem: layerOf(texts), ensurePrograms: true }), tsconfig),
    dispose() {
      resolver?.dispose();
      snapshot.dispose();
    },
  };
}

function messageOf({ text, messageChain = [] }: api.Diagnostic): string {
  return [text, ...messageChain.map(messageOf)].join(" ");
}
