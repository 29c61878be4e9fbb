import type { Node, ts } from "./syntax.ts";

/** The checker methods that TypeScript 5, 6 and 7 share, by name and by meaning. */
export type SharedChecker = Pick<
  ts.TypeChecker,
  | "getAliasedSymbol"
  | "getApparentType"
  | "getAwaitedType"
  | "getBaseConstraintOfType"
  | "getBaseTypeOfLiteralType"
  | "getContextualType"
  | "getDeclaredTypeOfSymbol"
  | "getExportsOfModule"
  | "getPropertiesOfType"
  | "getPropertyOfType"
  | "getResolvedSignature"
  | "getReturnTypeOfSignature"
  | "getShorthandAssignmentValueSymbol"
  | "getSignatureFromDeclaration"
  | "getSignaturesOfType"
  | "getTypeArguments"
  | "getTypeFromTypeNode"
  | "getTypeOfSymbol"
  | "getTypePredicateOfSignature"
  | "getWidenedType"
  | "isArrayType"
  | "isTupleType"
  | "isTypeAssignableTo"
  | "typeToString"
>;

/** What differs between one compiler's checker and another's. */
export interface Dialect {
  readonly checker: SharedChecker;
  readonly enums: Pick<
    typeof ts,
    "TypeFlags" | "ObjectFlags" | "SymbolFlags" | "SignatureKind" | "TypeFormatFlags" | "TypePredicateKind"
  >;
  /** Whether each question is a round trip, so that asking ahead in bulk pays. */
  readonly remote: boolean;
  /** `Checker.beginFile` */
  beginFile?(file: ts.SourceFile): void;
  typesAt(nodes: readonly Node[]): readonly ts.Type[];
  symbolsAt(nodes: readonly Node[]): readonly (ts.Symbol | undefined)[];
  resolveName(name: string, meaning: ts.SymbolFlags, place: Node): ts.Symbol | undefined;
  constituents(unionOrIntersection: ts.Type): readonly ts.Type[];
  symbolOf(type: ts.Type): ts.Symbol | undefined;
  aliasOf(type: ts.Type): ts.Symbol | undefined;
  aliasArgumentsOf(type: ts.Type): readonly ts.Type[];
  booleanOf(literal: ts.Type): boolean;
  /** The `any` that stands for a type which could not be worked out. */
  isErrorType(type: ts.Type): boolean;
  declarationsOf(symbol: ts.Symbol): readonly Node[];
  declaringFilesOf(symbol: ts.Symbol): readonly string[];
  parentOf(symbol: ts.Symbol): ts.Symbol | undefined;
  tagsOf(symbol: ts.Symbol): readonly DocTag[];
  declarationOf(signature: ts.Signature): Node | undefined;
  /** Where the signature's own `getParameters` will not do. */
  parametersOf?(signature: ts.Signature): readonly ts.Symbol[];
  parameterTypeOf(signature: ts.Signature, index: number): ts.Type;
}

/** A JSDoc tag: `@throws {SyntaxError} on bad input` has the name `throws`. */
export interface DocTag {
  readonly name: string;
  readonly text: string;
}
