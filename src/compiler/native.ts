/** TypeScript 7, whose checker runs in a process of its own. */
import { dirname } from "node:path";
import type * as api from "typescript-7/sync";
import { Checker } from "./checker.ts";
import type { Dialect, SharedChecker } from "./dialect.ts";
import { writtenPlugins } from "./native-plugins.ts";
import { type Compiler, optionsOf, type Program, referencedTsconfig, withForwardSlashes } from "./program.ts";
import { type Node, registerSyntax, type SyntaxModule, type ts } from "./syntax.ts";

export interface NativeTypeScript {
  readonly version: string;
  /** `typescript/sync` */
  readonly sync: typeof api;
  /** `typescript/ast` */
  readonly ast: SyntaxModule;
}

export function nativeCompiler(typescript: NativeTypeScript): Compiler {
  const server = new typescript.sync.API({ cwd: process.cwd() });
  return {
    version: typescript.version,
    readTsconfig(path) {
      const parsed = server.parseConfigFile(path);
      return {
        path: withForwardSlashes(path),
        files: parsed.fileNames,
        references: parsed.projectReferences?.map(referencedTsconfig) ?? [],
        plugins: (parsed.options.plugins && writtenPlugins(server, path)) ?? [],
        errors: parsed.errors.map(({ code, text }) => ({ code, message: text })),
      };
    },
    open: (path) => adapt(typescript, server, server.createSnapshot({ openProjects: [path] }), path),
    close: () => server.close(),
  };
}

function adapt(typescript: NativeTypeScript, server: api.API, snapshot: api.Snapshot, tsconfig: string): Program {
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
  let resolver: api.ModuleResolver | undefined;
  return {
    checker: new Checker(dialectOf(typescript, project.checker, resolve)),
    folder: dirname(tsconfig),
    options: optionsOf(options, typescript.version),
    file: (path) => registered(program.getSourceFile(path) as ts.SourceFile | undefined),
    paths: () => program.getSourceFileNames(),
    isBuiltIn: (path) => program.getSourceFileMetadata(path)?.isDefaultLibrary ?? false,
    resolveModule(specifier, { fileName }) {
      resolver ??= server.createModuleResolver(options);
      const format = program.getSourceFileMetadata(fileName)?.impliedNodeFormat as api.ResolutionMode;
      return resolver.resolveModuleName(specifier, dirname(fileName), format).resolvedModule?.resolvedFileName;
    },
    errors(paths) {
      if (paths.length === 0) return [];
      return [...program.getSyntacticDiagnostics(paths), ...program.getSemanticDiagnostics(paths)]
        .filter((error) => error.category === Number(typescript.sync.DiagnosticCategory.Error))
        .map(({ fileName, pos, end, code, text }) => ({
          path: fileName ?? tsconfig,
          start: pos,
          end,
          code,
          message: text,
        }));
    },
    withTexts(texts) {
      const fileSystem = { kind: "layer" as const, files: Object.fromEntries(texts) };
      return adapt(typescript, server, snapshot.update({ fileSystem, ensurePrograms: true }), tsconfig);
    },
    dispose() {
      resolver?.dispose();
      snapshot.dispose();
    },
  };
}

/** `Dialect`, with this compiler's objects in the places where it names version 6's. */
type Native<Shared> = Shared extends ts.Type
  ? api.Type
  : Shared extends ts.Symbol
    ? api.Symbol
    : Shared extends ts.Signature
      ? api.Signature
      : Shared extends Node | string | number | boolean | undefined
        ? Shared
        : Shared extends (...parameters: infer Parameters) => infer Answer
          ? (...parameters: { [Index in keyof Parameters]: Native<Parameters[Index]> }) => Native<Answer>
          : { [Key in keyof Shared]: Native<Shared[Key]> };

function dialectOf(
  { sync }: NativeTypeScript,
  checker: api.Checker,
  resolve: (handle: api.NodeHandle | undefined) => Node | undefined,
): Dialect {
  const differences: Native<Omit<Dialect, "checker" | "enums">> = {
    remote: true,
    typesAt: (nodes) => checker.getTypeAtLocation(nodes as never[]),
    symbolsAt: (nodes) => checker.getSymbolAtLocation(nodes as never[]),
    resolveName: (name, meaning, place) => checker.resolveName(name, Number(meaning), place as never),
    constituents: (type) => (type as api.UnionType).getTypes(),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.getAliasSymbol(),
    aliasArgumentsOf: (type) => type.getAliasTypeArguments(),
    booleanOf: (type) => (type as api.BooleanLiteralType).value,
    declarationsOf: (symbol) => symbol.declarations.flatMap((handle) => resolve(handle) ?? []),
    declaringFilesOf: (symbol) => symbol.declarations.map((handle) => handle.path),
    parentOf: (symbol) => symbol.getParent(),
    tagsOf: (symbol) => symbol.getJsDocTags(checker).map(({ name, text = "" }) => ({ name, text })),
    declarationOf: (signature) => resolve(signature.declaration),
    parameterTypeOf: (signature, index) => signature.getTypeParameterAtPosition(index),
  };
  const shared = checker satisfies Record<keyof SharedChecker, unknown>;
  return { ...differences, checker: shared, enums: sync } as unknown as Dialect;
}
