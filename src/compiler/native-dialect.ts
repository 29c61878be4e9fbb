/** How TypeScript 7's checker is asked. Each question is a round trip to its process. */
import type * as api from "typescript-7/sync";
import type { Dialect, SharedChecker } from "./dialect.ts";
import { nativeQuestions } from "./native-questions.ts";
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
  server: api.API,
): Dialect {
  const { shared: frequent, getJsDocTagsOfSymbol, ...inRounds } = nativeQuestions(server, checker);
  const differences: Native<Omit<Dialect, "checker" | "enums">> = {
    remote: true,
    ...inRounds,
    resolveName: (name, meaning, place) => checker.resolveName(name, Number(meaning), place as never),
    aliasOf: (type) => type.getAliasSymbol(),
    aliasArgumentsOf: (type) => type.getAliasTypeArguments(),
    booleanOf: (type) => (type as api.BooleanLiteralType).value,
    isErrorType: (type) => (type.flags & sync.TypeFlags.Any) !== 0 && type.isErrorType(),
    declarationsOf: (symbol) => symbol.declarations.flatMap((handle) => resolve(handle) ?? []),
    declaringFilesOf: (symbol) => symbol.declarations.map((handle) => handle.path),
    tagsOf: (symbol) => getJsDocTagsOfSymbol(symbol).map(({ name, text = "" }) => ({ name, text })),
    declarationOf: (signature) => resolve(signature.declaration),
    parameterTypeOf: (signature, index) => signature.getTypeParameterAtPosition(index),
  };
  const shared = {
    ...frequent,
    getApparentType: checker.getApparentType,
    getBaseTypeOfLiteralType: checker.getBaseTypeOfLiteralType,
    getContextualType: checker.getContextualType,
    getExportsOfModule: checker.getExportsOfModule,
    getPropertiesOfType: checker.getPropertiesOfType,
    getShorthandAssignmentValueSymbol: checker.getShorthandAssignmentValueSymbol,
    getSignatureFromDeclaration: checker.getSignatureFromDeclaration,
    getWidenedType: checker.getWidenedType,
    isArrayType: checker.isArrayType,
    isTupleType: checker.isTupleType,
    isTypeAssignableTo: checker.isTypeAssignableTo,
  } satisfies Record<keyof SharedChecker, unknown>;
  return { ...differences, checker: shared, enums: sync } as unknown as Dialect;
}
