import type { Context } from "../analysis/analysis.ts";
import type { Sym } from "../compiler/symbol.ts";
import { is, type Node } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";
import type { Imports } from "./imports.ts";
import { stringLiteral } from "./style.ts";

/** A member of a union as code at `place` can write it. Nothing for a type that has no simple name there. */
export function typeCode(context: Context, imports: Imports, type: Type, place: Node): string | undefined {
  const literal = type.literal();
  if (type.is("EnumLike")) return valueCode(context, imports, type, place, "type");
  if (typeof literal === "string") return stringLiteral(context.file, literal);
  if (!type.is("Object", "Intersection", "Instantiable", "UniqueESSymbol")) return type.text();
  const symbol = type.alias() ?? type.symbol();
  // A class's own `this` is one of its type arguments on some compilers.
  const isGeneric = type.aliasArguments().length > 0 || type.text().includes("<");
  return symbol && !isGeneric ? symbolCode(context, imports, symbol, place, "type") : undefined;
}

/** The one value of a literal or enum type, as code at `place`. */
export function valueCode(
  context: Context,
  imports: Imports,
  type: Type,
  place: Node,
  as: "value" | "type" = "value",
): string | undefined {
  const literal = type.literal();
  if (!type.is("EnumLike")) {
    if (typeof literal === "string") return stringLiteral(context.file, literal);
    return type.is("Unit") && !type.is("UniqueESSymbol") ? type.text() : undefined;
  }
  const symbol = type.symbol();
  // An enum of one member has the same type as that member.
  const member = symbol?.is("EnumMember") ? symbol : symbol?.exports()[0];
  const owner = member?.parent();
  const name = owner && symbolCode(context, imports, owner, place, as);
  if (!member || name === undefined) return undefined;
  return /^[\w$]+$/.test(member.name) ? `${name}.${member.name}` : undefined;
}

/** A class, enum or type by its name at `place`, imported if need be from a module that the file imports already. */
export function symbolCode(
  { checker, file }: Context,
  imports: Imports,
  symbol: Sym,
  place: Node,
  as: "value" | "type",
): string | undefined {
  const visible = checker.resolveName(symbol.name, as === "type" ? "Type" : "Value", place);
  const declares = (other: Sym | undefined): boolean =>
    other !== undefined && other.target().declarations()[0] === symbol.declarations()[0];
  if (declares(visible) && (as === "type" || !visible?.is("Alias"))) return symbol.name;
  for (const statement of nodesOf(file, "ImportDeclaration")) {
    if (!is(statement.moduleSpecifier, "StringLiteral")) continue;
    const exports = checker.symbolAt(statement.moduleSpecifier)?.exports() ?? [];
    if (exports.some((each) => each.name === symbol.name && declares(each))) {
      return imports.use(statement.moduleSpecifier.text, symbol.name, place, as);
    }
  }
  return undefined;
}
