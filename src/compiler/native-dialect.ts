/** How TypeScript 7's checker is asked. Each question is a round trip to its process. */
import type * as api from "typescript-7/sync";
import type { Dialect, SharedChecker } from "./dialect.ts";
import type { Node, ts } from "./syntax.ts";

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

export function nativeDialect(
  sync: typeof api,
  checker: api.Checker,
  resolve: (handle: api.NodeHandle | undefined) => Node | undefined,
  server?: api.API,
): Dialect {
  void server;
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
    isErrorType: (type) => type.isErrorType(),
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
