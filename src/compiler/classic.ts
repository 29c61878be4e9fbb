/** TypeScript 5.4 to 6, whose checker runs in this process. */
import { dirname } from "node:path";
import { Checker } from "./checker.ts";
import type { Dialect } from "./dialect.ts";
import { type Compiler, optionsOf, type Program, referencedTsconfig, withForwardSlashes } from "./program.ts";
import { registerSyntax, type ts } from "./syntax.ts";

export type ClassicTypeScript = typeof ts;

const adapted = new WeakMap<ts.Program, Program>();

/** Adapts a program that `typescript` built, for ESLint or tsserver. The same program gives the same object. */
export function classicProgram(typescript: ClassicTypeScript, program: ts.Program): Program {
  const known = adapted.get(program) ?? adapt(typescript, program);
  adapted.set(program, known);
  return known;
}

export function classicCompiler(typescript: ClassicTypeScript): Compiler {
  const parse = (path: string): ts.ParsedCommandLine => {
    const errors: ts.Diagnostic[] = [];
    const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: errors.push.bind(errors) };
    return typescript.getParsedCommandLineOfConfigFile(path, undefined, host) ?? { options: {}, fileNames: [], errors };
  };
  return {
    version: typescript.version,
    readTsconfig(path) {
      const parsed = parse(path);
      return {
        path: withForwardSlashes(path),
        files: parsed.fileNames,
        references: parsed.projectReferences?.map(referencedTsconfig) ?? [],
        plugins: Array.isArray(parsed.options["plugins"]) ? parsed.options["plugins"] : [],
        errors: typescript
          .getConfigFileParsingDiagnostics(parsed)
          .map((error) => ({ code: error.code, message: messageOf(typescript, error) })),
      };
    },
    open(path) {
      const { fileNames: rootNames, options, projectReferences } = parse(path);
      const host = createHost(typescript, options);
      return classicProgram(typescript, typescript.createProgram({ rootNames, options, projectReferences, host }));
    },
    close() {},
  };
}

function adapt(typescript: ClassicTypeScript, program: ts.Program): Program {
  // Making the checker binds the files, which gives each node its parent.
  const checker = new Checker(dialectOf(typescript, program.getTypeChecker()));
  const [anyFile] = program.getSourceFiles();
  if (anyFile) registerSyntax(anyFile, typescript);
  const options = program.getCompilerOptions();
  const tsconfig = options["configFilePath"];
  return {
    checker,
    folder: typeof tsconfig === "string" ? dirname(tsconfig) : program.getCurrentDirectory(),
    options: optionsOf(options, typescript.version),
    file: (path) => program.getSourceFile(path),
    paths: () => program.getSourceFiles().map((file) => file.fileName),
    isBuiltIn(path) {
      const file = program.getSourceFile(path);
      return file !== undefined && program.isSourceFileDefaultLibrary(file);
    },
    resolveModule: (specifier, { fileName, impliedNodeFormat }) =>
      typescript.resolveModuleName(
        specifier,
        fileName,
        options,
        typescript.sys,
        undefined,
        undefined,
        impliedNodeFormat,
      ).resolvedModule?.resolvedFileName,
    errors: (paths) =>
      paths.flatMap((path) => {
        const file = program.getSourceFile(path);
        if (!file) return [];
        return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
          .filter((error) => error.category === typescript.DiagnosticCategory.Error)
          .map((error) => {
            const { start = 0, length = 0, code } = error;
            return { path: file.fileName, start, end: start + length, code, message: messageOf(typescript, error) };
          });
      }),
    withTexts: (texts) => classicProgram(typescript, rebuild(typescript, program, texts)),
    dispose() {},
  };
}

function createHost(typescript: ClassicTypeScript, options: ts.CompilerOptions): ts.CompilerHost {
  // A referenced project need not be built: like an editor, read its sources.
  return Object.assign(typescript.createCompilerHost(options), { useSourceOfProjectReferenceRedirect: () => true });
}

function rebuild(typescript: ClassicTypeScript, old: ts.Program, texts: ReadonlyMap<string, string>): ts.Program {
  const options = old.getCompilerOptions();
  const host = createHost(typescript, options);
  const keyOf = (path: string): string => host.getCanonicalFileName(withForwardSlashes(path));
  const replaced = new Map([...texts].map(([path, text]) => [keyOf(path), text]));
  const disk = { ...host };
  host.fileExists = (path) => replaced.has(keyOf(path)) || disk.fileExists(path);
  host.getSourceFile = (path, format, ...rest) => {
    const text = replaced.get(keyOf(path));
    // Of two copies of one package, a program holds the second as a stand-in, which a host must not hand back.
    const kept: (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } }) | undefined =
      old.getSourceFile(path);
    if (text !== undefined && text !== kept?.text) return typescript.createSourceFile(path, text, format);
    return kept?.redirectInfo?.unredirected ?? kept ?? disk.getSourceFile(path, format, ...rest);
  };
  const projectReferences = old.getProjectReferences();
  return typescript.createProgram({
    rootNames: old.getRootFileNames(),
    options,
    projectReferences,
    host,
    oldProgram: old,
  });
}

function messageOf(typescript: ClassicTypeScript, error: ts.Diagnostic): string {
  return typescript.flattenDiagnosticMessageText(error.messageText, " ");
}

function dialectOf(typescript: ClassicTypeScript, checker: ts.TypeChecker): Dialect {
  return {
    checker,
    enums: typescript,
    remote: false,
    typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
    symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
    resolveName: (name, meaning, place) => checker.resolveName(name, place, meaning, false),
    constituents: (type) => (type as ts.UnionOrIntersectionType).types,
    symbolOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.aliasSymbol,
    aliasArgumentsOf: (type) => type.aliasTypeArguments ?? [],
    booleanOf: (type) => (type as { intrinsicName?: string }).intrinsicName === "true",
    declarationsOf: (symbol) => symbol.declarations ?? [],
    declaringFilesOf: (symbol) => symbol.declarations?.map((node) => node.getSourceFile().fileName) ?? [],
    parentOf: (symbol) => (symbol as { parent?: ts.Symbol }).parent,
    tagsOf: (symbol) =>
      symbol.getJsDocTags(checker).map(({ name, text }) => ({ name, text: typescript.displayPartsToString(text) })),
    declarationOf: (signature) => signature.declaration,
    parameterTypeOf: (signature, index) => signature.getTypeParameterAtPosition(index),
  };
}
