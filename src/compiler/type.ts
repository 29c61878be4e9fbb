import type { Checker } from "./checker.ts";
import type { Signature } from "./signature.ts";
import type { Sym } from "./symbol.ts";
import type { Node, ts } from "./syntax.ts";

export type TypeFlag = keyof typeof ts.TypeFlags;

const arraySymbols = new WeakMap<Sym, boolean>();

/** A type. There is one object for each of the compiler's types, so `===` compares them. */
export class Type {
  readonly #flags: ts.TypeFlags;
  /** Null where it is known to have none. */
  #symbol?: Sym | null;
  #members?: readonly Type[];
  #arguments?: readonly Type[];
  #propertyTypes?: Map<string, Type | undefined>;
  #callSignatures?: readonly Signature[];
  #awaited?: Type;

  constructor(
    readonly raw: ts.Type,
    private readonly checker: Checker,
  ) {
    this.#flags = raw.flags;
  }

  /** Whether the type has any of these flags. A type that did not resolve is `Any`. */
  is(...flags: TypeFlag[]): boolean {
    const { TypeFlags } = this.checker.dialect.enums;
    for (let index = 0; index < flags.length; index++)
      if (this.#flags & TypeFlags[flags[index] as TypeFlag]) return true;
    return false;
  }

  /** The members of a union: none for `never`, and itself for any other type. Compilers differ in their order. */
  members(): readonly Type[] {
    return (this.#members ??= this.is("Union") ? this.#constituents() : this.is("Never") ? [] : [this]);
  }

  /** The parts of an intersection, or else the type itself. */
  parts(): readonly Type[] {
    return this.is("Intersection") ? this.#constituents() : [this];
  }

  symbol(): Sym | undefined {
    if (this.#symbol === undefined) this.#symbol = this.checker.symbol(this.checker.dialect.symbolOf(this.raw)) ?? null;
    return this.#symbol ?? undefined;
  }

  /** The type alias that this type was written through. */
  alias(): Sym | undefined {
    return this.checker.symbol(this.checker.dialect.aliasOf(this.raw));
  }

  aliasArguments(): readonly Type[] {
    return this.checker.types(this.checker.dialect.aliasArgumentsOf(this.raw));
  }

  /** The type arguments of a class, interface, array or tuple. */
  arguments(): readonly Type[] {
    if (!this.#hasObjectFlag("Reference")) return [];
    const { checker } = this.checker.dialect;
    return (this.#arguments ??= this.checker.types(checker.getTypeArguments(this.raw as ts.TypeReference)));
  }

  /** The value of a string, number, boolean or enum literal type. */
  literal(): string | number | boolean | undefined {
    if (this.is("BooleanLiteral")) return this.checker.dialect.booleanOf(this.raw);
    return this.is("StringLiteral", "NumberLiteral") ? (this.raw as ts.StringLiteralType).value : undefined;
  }

  property(name: string): Sym | undefined {
    return this.checker.symbol(this.checker.dialect.checker.getPropertyOfType(this.raw, name));
  }

  propertyType(name: string): Type | undefined {
    const known = (this.#propertyTypes ??= new Map<string, Type | undefined>());
    if (!known.has(name)) known.set(name, this.property(name)?.type());
    return known.get(name);
  }

  properties(): readonly Sym[] {
    return this.checker.symbols(this.checker.dialect.checker.getPropertiesOfType(this.raw));
  }

  callSignatures(): readonly Signature[] {
    return (this.#callSignatures ??= this.#signatures("Call"));
  }

  constructSignatures(): readonly Signature[] {
    return this.#signatures("Construct");
  }

  /** What a class or interface extends, as declared: the arguments of a generic instance are not filled in. */
  baseTypes(): readonly Type[] {
    const symbol = this.symbol();
    if (!symbol?.is("Class", "Interface")) return [];
    return this.checker.types(symbol.declaredType().raw.getBaseTypes() ?? []);
  }

  /** What a type parameter or other generic type is known to extend. Any other type is its own constraint. */
  constraint(): Type | undefined {
    if (!this.is("Instantiable")) return this;
    const constraint = this.checker.dialect.checker.getBaseConstraintOfType(this.raw);
    return constraint && this.checker.type(constraint);
  }

  /** What `await` makes of this type. */
  awaited(): Type {
    if (!this.is("Object", "UnionOrIntersection", "Instantiable")) return this;
    return (this.#awaited ??= this.checker.type(this.checker.dialect.checker.getAwaitedType(this.raw) ?? this.raw));
  }

  /** Whether no member of this type is an object, or may be one. */
  isPrimitive(): boolean {
    return this.members().every((member) =>
      member
        .constraint()
        ?.members()
        .every((each) =>
          each
            .parts()
            .some((part) => part.is("StringLike", "NumberLike", "BigIntLike", "BooleanLike", "Null", "Undefined")),
        ),
    );
  }

  /** Whether a member of this type has a `then` method. */
  isThenable(): boolean {
    return this.members().some((member) => {
      const type = member.constraint();
      return type?.is("Object", "Intersection") && (type.propertyType("then")?.callSignatures().length ?? 0) > 0;
    });
  }

  /** The element types of an array or tuple. */
  elements(): readonly Type[] | undefined {
    if (!this.#hasObjectFlag("Reference")) return undefined;
    const symbol = this.symbol();
    const { checker } = this.checker.dialect;
    if (!symbol) return checker.isTupleType(this.raw) ? this.arguments() : undefined;
    // All instances of a generic type get the same answer, which is a round trip on TypeScript 7.
    if (!arraySymbols.has(symbol))
      arraySymbols.set(symbol, symbol.name.endsWith("Array") && checker.isArrayType(this.raw));
    return arraySymbols.get(symbol) ? this.arguments() : undefined;
  }

  /** The type that `let` would give a value of this type. */
  widened(): Type {
    const { checker } = this.checker.dialect;
    return this.checker.type(checker.getWidenedType(checker.getBaseTypeOfLiteralType(this.raw)));
  }

  /** The type whose members a value has: `String` for `string`, the constraint for a type parameter. */
  apparent(): Type {
    return this.checker.type(this.checker.dialect.checker.getApparentType(this.raw));
  }

  isAssignableTo(target: Type): boolean {
    return this === target || this.checker.dialect.checker.isTypeAssignableTo(this.raw, target.raw);
  }

  /** The type in full, as code would name it at `place`. For a message, use `describeUnion`, which sorts. */
  text(place?: Node): string {
    const { checker, enums } = this.checker.dialect;
    const { NoTruncation, UseAliasDefinedOutsideCurrentScope } = enums.TypeFormatFlags;
    return checker.typeToString(this.raw, place, NoTruncation | (place ? 0 : UseAliasDefinedOutsideCurrentScope));
  }

  #constituents(): readonly Type[] {
    return this.checker.types(this.checker.dialect.constituents(this.raw));
  }

  #hasObjectFlag(flag: keyof typeof ts.ObjectFlags): boolean {
    const { ObjectFlags } = this.checker.dialect.enums;
    return this.is("Object") && ((this.raw as ts.ObjectType).objectFlags & ObjectFlags[flag]) !== 0;
  }

  #signatures(kind: keyof typeof ts.SignatureKind): readonly Signature[] {
    const { checker, enums } = this.checker.dialect;
    return checker.getSignaturesOfType(this.raw, enums.SignatureKind[kind]).map(this.checker.signature);
  }
}
