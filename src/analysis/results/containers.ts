/** Whether a type is a Result or an Option, and of which library. Decided by where it is declared, never by name alone. */
import { tabulate } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { DescribedResult, plainFlagOf, plainVariants, type Variant } from "./in-house.ts";
import { entry, librariesIn, libraryAt } from "./libraries/index.ts";
import type { Family, Library, TypeRow } from "./libraries/library.ts";
import type { Settings } from "./settings.ts";

/** What a Result or Option type can hold. */
export interface Container {
  readonly library: Library;
  readonly family: Family;
  /** The library's own thenable, such as `ResultAsync`. For a promise of a Result, see `Carrier`. */
  readonly async: boolean;
  /** The members of the success's type, and of the error's. None for `never`. */
  readonly values: readonly Type[];
  readonly errors: readonly Type[];
  /** Whether it can be an Ok or a Some, and whether it can be an Err or a None. */
  readonly canSucceed: boolean;
  readonly canFail: boolean;
  /** The other members of its union, such as `undefined`. */
  readonly others: readonly Type[];
}

/** A type that has Results in it. */
export interface Carrier {
  readonly container: Container;
  /** From the outside in: `Promise<Result[]>` is `["promise", "array"]`, and a plain Result is `[]`. */
  readonly layers: readonly ("promise" | "array")[];
}

export const deepestCarrier = 4;

export class Containers {
  readonly #described: readonly DescribedResult[];

  constructor(
    private readonly program: Program,
    settings: Settings,
  ) {
    this.#described = settings.results.map((description) => new DescribedResult(program, description));
  }

  /** The rows of the packages that the program uses. */
  get installed(): readonly Library[] {
    return librariesIn(this.program);
  }

  /** The rows of the `results` setting. */
  get described(): readonly Library[] {
    return this.#described.map(({ library }) => library);
  }

  /** The library whose package or module declares a symbol. */
  readonly libraryOf = tabulate(
    (symbol: Sym): Library | undefined =>
      libraryAt(symbol.files()[0] ?? "") ?? this.#described.find((each) => each.declares(symbol))?.library,
  );

  /** The Result or Option among a type's members. A Result wins where a union has both. */
  readonly of = tabulate((type: Type): Container | undefined => {
    if (!mayHoldObject(type)) return undefined;
    const members = type.members().flatMap((member) => member.constraint()?.members() ?? [member]);
    let variants = members.flatMap((member) => this.#variantOf(member) ?? []);
    if (variants.length === 0)
      variants = plainVariants(members.filter((member) => !member.is("VoidLike", "Null"))) ?? [];
    if (variants.some(({ row }) => row.family === "result"))
      variants = variants.filter(({ row }) => row.family === "result");
    return describe(variants, members);
  });

  /** As `of`, for an expression. A plain Result that a test has narrowed to one side is known by its declared type. */
  at(expression: Node): Container | undefined {
    const { checker } = this.program;
    const type = checker.typeAt(expression);
    const found = this.of(type);
    if (found || plainFlagOf(type) === undefined) return found;
    const declared = checker.symbolAt(expression)?.target().type().members() ?? [];
    const variants = plainVariants(declared.filter((member) => !member.is("VoidLike", "Null"))) ?? [];
    const members = type.members();
    return describe(
      variants.filter((variant) => members.includes(variant.type)),
      members,
    );
  }

  /** As `of`, but also inside promises and arrays. One that can fail is preferred. */
  readonly carriedBy = tabulate((type: Type) => this.#carrier(type, 0));

  #carrier(type: Type, depth: number): Carrier | undefined {
    if (!mayHoldObject(type)) return undefined;
    const container = this.of(type);
    if (container) return { container, layers: [] };
    if (depth === deepestCarrier) return undefined;
    const carriers = type.members().flatMap((member) => {
      const shape = member.constraint();
      if (!shape?.is("Object")) return [];
      const layer = shape.elements() ? ("array" as const) : ("promise" as const);
      return (heldBy(shape) ?? [])
        .flatMap((each) => this.#carrier(each, depth + 1) ?? [])
        .map(({ container, layers }) => ({ container, layers: [layer, ...layers] }));
    });
    return carriers.find(({ container }) => container.family === "result" && container.canFail) ?? carriers[0];
  }

  /** The Result that `await` makes of a type: itself, the library's thenable, or a promise of one. */
  awaitedIn(type: Type): Container | undefined {
    const carrier = this.carriedBy(type);
    return carrier?.layers.every((layer) => layer === "promise") ? carrier.container : undefined;
  }

  readonly #variantOf = tabulate((member: Type): Variant | undefined => {
    if (!member.is("Object", "Intersection")) return undefined;
    const variants = member.parts().flatMap((type): Variant[] => {
      const symbol = type.is("Object") ? (type.symbol() ?? this.#tagOf(type)) : undefined;
      const library = symbol && this.libraryOf(symbol);
      // A class's constructor has the symbol of its instances.
      if (!library || (symbol.is("Class") && symbol.type() === type)) return [];
      const row = entry(library.types, declaredName(symbol));
      if (row) return [{ library, row: withSide(row, type), type }];
      return this.#described.flatMap((described) => {
        const row = described.declares(symbol) ? described.rowOf(symbol, type) : undefined;
        return row ? [{ library: described.library, row, type }] : [];
      });
    });
    // A guard narrows by intersection, and adds the more exact part last.
    const variant = variants.findLast(({ row }) => row.side) ?? variants.at(-1);
    return variant && { ...variant, member };
  });

  /** The symbol that a tuple starts with. */
  #tagOf(type: Type): Sym | undefined {
    const first = this.installed.some(({ isTuple }) => isTuple) ? type.elements()?.[0] : undefined;
    return first?.is("UniqueESSymbol") ? first.symbol() : undefined;
  }
}

function withSide(row: TypeRow, type: Type): TypeRow {
  const succeeds = row.succeeds === undefined ? undefined : type.arguments()[row.succeeds]?.literal();
  return succeeds === undefined ? row : { ...row, side: succeeds ? "ok" : "err" };
}

/** By its flags alone, which spares asking for the members of a boolean or an enum. */
export function mayHoldObject(type: Type): boolean {
  return type.is("Object", "UnionOrIntersection", "Instantiable") && !type.is("Boolean", "EnumLike");
}

/** The elements of an array, or the value of a promise. Nothing for any other type. */
export function heldBy(type: Type): readonly Type[] | undefined {
  return type.elements() ?? (isPromise(type) ? type.arguments().slice(0, 1) : undefined);
}

export function isPromise(type: Type): boolean {
  const name = type.symbol()?.name;
  return name === "Promise" || name === "PromiseLike";
}

/** A symbol's name in its library's source: without a bundler's `$1`, and by its alias if it is a type literal. */
export function declaredName(symbol: Sym): string {
  const alias = symbol.is("TypeLiteral") ? symbol.declarations()[0]?.parent : undefined;
  return (is(alias, "TypeAliasDeclaration") ? alias.name.text : symbol.name).replace(/\$\d+$/, "");
}

function describe(variants: readonly Variant[], members: readonly Type[]): Container | undefined {
  const [first] = variants;
  if (!first) return undefined;
  const values = new Set<Type>();
  const errors = new Set<Type>();
  // A side whose payload is `never` cannot occur. One whose payload we cannot read can.
  const occurs = ({ type }: Variant, source: number | string | undefined, into: Set<Type>): boolean => {
    if (source === undefined) return true;
    const payload = typeof source === "number" ? type.arguments()[source] : type.propertyType(source);
    for (const member of payload?.members() ?? []) into.add(member);
    return !payload?.is("Never");
  };
  const successes = variants.filter((each) => each.row.side !== "err" && occurs(each, each.row.value, values));
  const failures = variants.filter((each) => each.row.side !== "ok" && occurs(each, each.row.error, errors));
  const recognised = new Set(variants.map(({ member, type }) => member ?? type));
  return {
    library: first.library,
    family: first.row.family,
    async: variants.some(({ row }) => row.async),
    values: [...values],
    errors: [...errors],
    canSucceed: successes.length > 0,
    canFail: failures.length > 0,
    others: members.filter((member) => !recognised.has(member)),
  };
}
