/** Rows for Result types that a project declares itself: by their plain shape, or from the `results` setting. */
import type { Program } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isInModule } from "../project/modules.ts";
import type { Library, TypeRow } from "./libraries/library.ts";
import type { ResultDescription } from "./settings.ts";

/** One member of a Result's union, with the row that describes it. */
export interface Variant {
  readonly library: Library;
  readonly row: TypeRow;
  readonly type: Type;
  /** The member itself, where `type` is only one part of an intersection. */
  readonly member?: Type;
}

const plainRows = new Map<string, Library>();

/** The properties that tell the sides of a plain Result apart. */
export const plainFlags = ["ok", "success", "isOk"];

/** What may test a plain Result, be it a property or a method. */
export const plainGuards = { ok: "isOk", success: "isOk", isOk: "isOk", isErr: "isErr" } as const;

/** The value of that property, for a type that is on one side. */
export function plainFlagOf(type: Type): boolean | undefined {
  if (!type.is("Object", "UnionOrIntersection")) return undefined;
  return plainFlags.map((name) => type.propertyType(name)?.literal()).find((flag) => typeof flag === "boolean");
}

/** Recognises a union on a boolean `ok`, `success` or `isOk`, or with a guard `isOk()`, whose failure side has `error`. */
export function plainVariants(members: readonly Type[]): Variant[] | undefined {
  if (members.length < 2 || !members.every((member) => member.is("Object", "Intersection"))) return undefined;
  const flag = plainFlags.find((name) => members.every((member) => member.propertyType(name)?.is("BooleanLiteral")));
  if (!flag && !members.every(hasGuardMethod)) return undefined;
  const failures = members.filter((member) =>
    flag ? member.propertyType(flag)?.literal() === false : holds(member, "error"),
  );
  const successes = members.filter((member) => !failures.includes(member));
  if (successes.length === 0 || failures.length === 0) return undefined;
  if (!failures.every((failure) => holds(failure, "error"))) return undefined;

  const value = ["value", "data"].find((name) => successes.every((success) => holds(success, name)));
  const only = (side: readonly Type[], payload: string | undefined): boolean =>
    side.length === 1 &&
    side.every((type) =>
      type.properties().every((property) => property.is("Optional") || [flag, payload].includes(property.name)),
    );
  const library = flag ? plainRow(flag, value, only(successes, value), only(failures, "error")) : guardedRow(value);
  return [
    ...successes.map((type): Variant => ({ library, type, row: { family: "result", side: "ok", value } })),
    ...failures.map((type): Variant => ({ library, type, row: { family: "result", side: "err", error: "error" } })),
  ];
}

/** `isOk(): this is Ok<T>` */
function hasGuardMethod(type: Type): boolean {
  return type.propertyType("isOk")?.callSignatures()[0]?.predicate()?.parameter === "this";
}

/** A property that is `undefined` or `never` only says that this side lacks it. */
function holds(type: Type, property: string): boolean {
  const payload = type.propertyType(property);
  return payload !== undefined && !(type.property(property)?.is("Optional") && payload.is("Undefined", "Never"));
}

function plainRow(flag: string, value: string | undefined, canWriteOk: boolean, canWriteErr: boolean): Library {
  const key = [flag, value, canWriteOk, canWriteErr].join();
  const row = plainRows.get(key) ?? {
    name: `{ ${flag} }`,
    types: {},
    methods: { [flag]: "isOk", ...(flag === "isOk" && { isErr: "isErr" }) },
    functions: {},
    yieldPropagates: false,
    code: {
      isOk: `$result.${flag}`,
      isErr: `!$result.${flag}`,
      error: "$result.error",
      forward: "$result",
      ...(value && { value: `$result.${value}` }),
      ...(value && canWriteOk && { ok: `{ ${flag}: true, ${value}: $value }` }),
      ...(canWriteErr && { err: `{ ${flag}: false, error: $error }` }),
    },
  };
  plainRows.set(key, row);
  return row;
}

/** Nothing is known of its constructors, so no fix makes or returns such a Result. */
function guardedRow(value: string | undefined): Library {
  const key = `isOk() ${value}`;
  const row = plainRows.get(key) ?? {
    name: "{ isOk() }",
    types: {},
    methods: { isOk: "isOk", isErr: "isErr" },
    functions: {},
    yieldPropagates: false,
    code: {
      isOk: "$result.isOk()",
      isErr: "!$result.isOk()",
      error: "$result.error",
      ...(value && { value: `$result.${value}` }),
    },
  };
  plainRows.set(key, row);
  return row;
}

/** A type from the `results` setting. */
export class DescribedResult {
  readonly library: Library;

  constructor(
    private readonly program: Program,
    private readonly description: ResultDescription,
  ) {
    const { type: name, operations, value, error } = description;
    const code = { value: `$result.${value}`, error: `$result.${error}` };
    this.library = { name, types: {}, methods: operations, functions: operations, yieldPropagates: false, code };
  }

  declares(symbol: Sym): boolean {
    return symbol.files().some((path) => isInModule(this.program, path, this.description.module));
  }

  /** The row for a type that `declares` accepts, if that is the described type or one of its sides. */
  rowOf(symbol: Sym, type: Type): TypeRow | undefined {
    const sides = this.#sides(symbol);
    if (!sides.some((side) => side.symbol() === symbol)) return undefined;
    const { value, error } = this.description;
    if (sides.length === 1 || holds(type, value) === holds(type, error)) return { family: "result", value, error };
    return holds(type, error) ? { family: "result", side: "err", error } : { family: "result", side: "ok", value };
  }

  #sides(member: Sym): readonly Type[] {
    const file = member.declarations()[0]?.getSourceFile();
    const declarations = file ? nodesOf(file, "TypeAliasDeclaration", "ClassDeclaration", "InterfaceDeclaration") : [];
    const name = declarations.find((each) => each.name?.text === this.description.type)?.name;
    return (name && this.program.checker.symbolAt(name)?.declaredType().members()) ?? [];
  }
}
