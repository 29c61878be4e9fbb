/** TypeScript 5.4 to 6, whose checker runs in this process. */
import { dirname } from "node:path";
import { Checker } from "./checker.ts";
import { build, parseTsconfig, rebuild } from "./classic-build.ts";
import type { Dialect } from "./dialect.ts";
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
  withForwardSlashes,
} from "./program.ts";
import { registerSyntax, type ts } from "./syntax.ts";

export type ClassicTypeScript = typeof ts;

/** Every version from 5.4 to 6 has this method, and none declares it. */
interface Resolving extends ts.Program {
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode?: number,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

const adapted = new WeakMap<ts.TypeChecker, Program>();
const originals = new WeakMap<Program, ts.Program>();

/**
 * Adapts a program that `typescript` built, for ESLint or tsserver. The same program gives the same object,
 * until its checker has given up.
 */
export function classicProgram(typescript: ClassicTypeScript, program: ts.Program): Program {
  // Keyed by checker, because a program throws its checker away when a check is cancelled half way.
  const checker = program.getTypeChecker();
  const before = adapted.get(checker) ?? adapt(typescript, program);
  const known = before.checker.hasGivenUp() ? before.withTexts(new Map()) : before;
  adapted.set(checker, known);
  if (!originals.has(known)) originals.set(known, program);
  return known;
}

export function classicCompiler(typescript: ClassicTypeScript): Compiler {
  return {
    version: typescript.version,
    readTsconfig(path) {
      const parsed = parseTsconfig(typescript, path);
      return {
        path: withForwardSlashes(path),
        files: parsed.fileNames,
        references: parsed.projectReferences?.map(referencedTsconfig) ?? [],
        plugins: Array.isArray(parsed.options["plugins"]) ? parsed.options["plugins"] : [],
        ...buildFolders(parsed.options),
        errors: typescript.getConfigFileParsingDiagnostics(parsed).map((error) => ({
          code: error.code,
          message: messageOf(typescript, error),
          place: error.file && {
            path: error.file.fileName,
            line: error.file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1,
          },
        })),
      };
    },
    open: (path, { texts = new Map(), previous } = {}) =>
      classicProgram(typescript, build(typescript, path, texts, previous && originals.get(previous))),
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
  const errorsIn = (path: string, diagnose: (file: ts.SourceFile) => readonly ts.Diagnostic[]): CompilerError[] => {
    const file = program.getSourceFile(path);
    if (!file) return [];
    return diagnose(file)
      .filter((error) => error.category === typescript.DiagnosticCategory.Error)
      .map((error) => {
        const { start = 0, length = 0, code } = error;
        return { path: file.fileName, start, end: start + length, code, message: messageOf(typescript, error) };
      });
  };
  const syntaxErrors = (path: string): CompilerError[] =>
    errorsIn(path, (file) => program.getSyntacticDiagnostics(file));
  return {
    checker,
    folder: typeof tsconfig === "string" ? dirname(tsconfig) : program.getCurrentDirectory(),
    options: optionsOf(options, typescript.version),
    file: (path) => program.getSourceFile(path),
    paths: () => program.getSourceFiles().map((file) => file.fileName),
    pathsHolding(sought) {
      return searchTexts(this, sought);
    },
    isBuiltIn(path) {
      const file = program.getSourceFile(path);
      return file !== undefined && program.isSourceFileDefaultLibrary(file);
    },
    forbidsImports: (file) => forbidsImports(options, file, () => file.impliedNodeFormat),
    resolveModule: oncePerFolder(
      (specifier, { fileName, impliedNodeFormat }) =>
        typescript.resolveModuleName(
          specifier,
          fileName,
          options,
          typescript.sys,
          undefined,
          undefined,
          impliedNodeFormat,
        ).resolvedModule?.resolvedFileName,
    ),
    resolvedImports: (imports) =>
      imports.flatMap(({ path, specifier }) => {
        const file = program.getSourceFile(path);
        const find = (mode: number | undefined) =>
          file && (program as Resolving).getResolvedModule(file, specifier, mode);
        return [undefined, ...resolutionModes].flatMap((mode) => find(mode)?.resolvedModule?.resolvedFileName ?? []);
      }),
    errors: (paths) =>
      paths.flatMap((path) => [
        ...syntaxErrors(path),
        ...errorsIn(path, (file) => program.getSemanticDiagnostics(file)),
      ]),
    syntaxErrors,
    configFiles() {
      const root = options["configFile"] as ts.TsConfigSourceFile | undefined;
      return root ? [root.fileName, ...(root.extendedSourceFiles ?? [])] : [];
    },
    withTexts: (texts) => classicProgram(typescript, rebuild(typescript, program, texts)),
    dispose() {},
  };
}

function messageOf(typescript: ClassicTypeScript, error: ts.Diagnostic): string {
  return typescript.flattenDiagnosticMessageText(error.messageText, "\n").replace(/\n */g, " ");
}

/**
 * The type of a call whose every overload gives the same, as a logger's do. Choosing among them would mean checking the
 * arguments, and through those whole libraries of types that no rule needs.
 */
function evidentType(typescript: ClassicTypeScript, checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  if (!typescript.isCallExpression(node) || typescript.isOptionalChain(node)) return undefined;
  const { Void, String, Number, Boolean, Any, ESSymbolLike } = typescript.TypeFlags;
  const signatures = checker.getTypeAtLocation(node.expression).getCallSignatures();
  const type = signatures[0]?.getReturnType();
  if (!type || signatures.some((each) => each.getReturnType() !== type)) return undefined;
  const isFixed = !(type.flags & (Any | ESSymbolLike)) && signatures.every((each) => !each.typeParameters);
  return isFixed || type.flags & (Void | String | Number | Boolean) ? type : undefined;
}

function dialectOf(typescript: ClassicTypeScript, checker: ts.TypeChecker): Dialect {
  return {
    checker,
    enums: typescript,
    remote: false,
    typesAt: (nodes) => nodes.map((node) => evidentType(typescript, checker, node) ?? checker.getTypeAtLocation(node)),
    symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
    resolveName: (name, meaning, place) => checker.resolveName(name, place, meaning, false),
    constituents: (type) => (type as ts.UnionOrIntersectionType).types,
    symbolOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.aliasSymbol,
    aliasArgumentsOf: (type) => type.aliasTypeArguments ?? [],
    booleanOf: (type) => (type as { intrinsicName?: string }).intrinsicName === "true",
    isErrorType: (type) => (type as { intrinsicName?: string }).intrinsicName === "error",
    declarationsOf: (symbol) => symbol.declarations ?? [],
    declaringFilesOf: (symbol) => symbol.declarations?.map((node) => node.getSourceFile().fileName) ?? [],
    parentOf: (symbol) => (symbol as { parent?: ts.Symbol }).parent,
    tagsOf: (symbol) =>
      symbol.getJsDocTags(checker).map(({ name, text }) => ({ name, text: typescript.displayPartsToString(text) })),
    declarationOf: (signature) => signature.declaration,
    parameterTypeOf: (signature, index) => signature.getTypeParameterAtPosition(index),
  };
}
