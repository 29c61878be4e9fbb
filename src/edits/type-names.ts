import type { Context } from "../analysis/results/analysis.ts";
import type { Sym } from "../compiler/symbol.ts";
import { is, type Node } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";
import { isJavaScript } from "../syntax/file-kind.ts";
import type { Imports } from "./imports.ts";
import { specifierFor } from "./specifier.ts";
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
  const isOwn = !symbol.files().some(isDependency);
  for (const statement of nodesOf(file, "ImportDeclaration")) {
    if (!is(statement.moduleSpecifier, "StringLiteral")) continue;
    const module = checker.symbolAt(statement.moduleSpecifier);
    // A dependency has many exports, and none is the project's own.
    const exports = !module || (isOwn && module.files().every(isDependency)) ? [] : module.exports();
    if (exports.some((each) => each.name === symbol.name && declares(each))) {
      return imports.use(statement.moduleSpecifier.text, symbol.name, place, as);
    }
  }
  return undefined;
}

function isDependency(path: string): boolean {
  return path.includes("/node_modules/");
}

/** As `typeCode`, or as a class's value, with a new import of its module where the file has none. */
export function importableCode(
  context: Context,
  imports: Imports,
  type: Type,
  place: Node,
  as: "value" | "type",
): string | undefined {
  const symbol = type.alias() ?? type.symbol();
  const known =
    as === "type" ? typeCode(context, imports, type, place) : symbol && symbolCode(context, imports, symbol, place, as);
  if (known !== undefined || !symbol || (as === "type" && type.text() !== symbol.name)) return known;
  const module = specifierFor(context, symbol, as);
  return module === undefined ? undefined : imports.use(module, symbol.name, place, as);
}

/** A generic class whose arguments have no name at `place`, with `unknown` for each if its parameters allow that. */
export function erasedCode(context: Context, imports: Imports, type: Type, place: Node): string | undefined {
  const symbol = type.symbol();
  const [declaration] = symbol?.declarations() ?? [];
  const parameters = is(declaration, "ClassDeclaration") ? declaration.typeParameters : undefined;
  if (!symbol || !parameters || parameters.some(({ constraint }) => constraint)) return undefined;
  const known = symbolCode(context, imports, symbol, place, "type");
  const from = known === undefined ? specifierFor(context, symbol, "type") : undefined;
  const name = from === undefined ? known : imports.use(from, symbol.name, place, "type");
  return name && `${name}<${parameters.map(() => "unknown").join(", ")}>`;
}

const keywords =
  /^(any|bigint|boolean|false|never|null|number|object|readonly|keyof|string|symbol|true|undefined|unknown|void|extends)$/;
const strings = /"(?:[^"\\]|\\.)*"/g;

/** A type in full as code at `place`, if it is short and every name in it is in scope there. */
export function spelledOut({ checker, file }: Context, type: Type, place: Node, longest = 160): string | undefined {
  const text = type.text(place);
  if (isJavaScript(file) || text.length > longest) return undefined;
  const code = text.replace(strings, '""').replace(/\.\.\.(?=[\w$[])/g, " ");
  const names = code.match(/(?<![\w$.])[A-Za-z_$][\w$]*(?![\w$]|\??:)/g) ?? [];
  const isInScope = (name: string): boolean =>
    keywords.test(name) ||
    (["Type", "Namespace"] as const).some((meaning) => checker.resolveName(name, meaning, place));
  if (code.includes("...") || !names.every(isInScope)) return undefined;
  return text.replace(new RegExp(`${strings.source}|; \\}`, "g"), (part) =>
    part === "; }" ? " }" : part.includes("\\") ? part : stringLiteral(file, part.slice(1, -1)),
  );
}
