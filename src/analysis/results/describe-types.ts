/** Types in words, the same on every compiler. */
import type { Type } from "../../compiler/type.ts";

const mostListed = 6;

/** `"a", "b" and 3 more`, from texts that are already in order. */
export function listed(texts: readonly string[]): string {
  if (texts.length > mostListed)
    return `${texts.slice(0, mostListed - 1).join(", ")} and ${texts.length - mostListed + 1} more`;
  return texts.length < 2 ? texts.join("") : `${texts.slice(0, -1).join(", ")} and ${texts.at(-1)}`;
}

/** A short name for each member of a union, sorted, since compilers order members differently. */
function typeNames(members: readonly Type[]): string[] {
  return [...new Set(members.map(typeName))].sort();
}

function typeName(type: Type): string {
  const elements = type.alias() ? undefined : type.elements()?.flatMap((each) => each.members());
  if (!elements?.length) return type.is("BooleanLiteral") ? "boolean" : caseName(type);
  const names = [...new Set(elements.map(caseName))].sort();
  return names.length === 1 ? `${names[0]}[]` : `(${inBrief(names)})[]`;
}

/** A literal or a class as a message names it. */
export function caseName(type: Type): string {
  if (!type.is("Object", "Intersection")) return type.text();
  // The text of an object type holds unions of its own, in the compiler's order.
  const symbol = type.alias() ?? type.symbol();
  if (symbol?.name === "default") return type.text().replace(/<.*/, "");
  return symbol && !symbol.name.startsWith("__") ? symbol.name : "object";
}

/** A union for a message: `NotFound | Timeout`. */
export function describeUnion(members: readonly Type[]): string {
  return inBrief(typeNames(members));
}

function inBrief(names: readonly string[]): string {
  return names.length > mostListed ? `${names.slice(0, mostListed - 1).join(" | ")} | …` : names.join(" | ");
}
