import { isArray, type MemberOf } from "../collection.ts";
import { type Parser, parserOf } from "./parser.ts";

type Choice = string | number;
type Choices = readonly Choice[] | Readonly<Record<string, Choice>>;

const loosely = (text: Choice) => String(text).trim().toLowerCase();

/**
 * Accepts a name or a value of an enum, or an item of a list, in any letter case, and gives the value. An exact spelling
 * wins over a loose one, and a value over a name.
 * @example oneOf(["asc", "desc"])("DESC"); // ok("desc")
 */
export function oneOf<const C extends Choices>(choices: C): Parser<MemberOf<C>>;
export function oneOf(choices: Choices): Parser<unknown> {
  const named = isArray(choices) ? choices.map((choice) => [String(choice), choice] as const) : enumMembers(choices);
  if (named.length === 0) throw new RangeError("oneOf needs at least one choice.");
  // A Map keeps the last entry for a key, so the spellings that should win come last.
  const spellings = [...named.map(([, value]) => [String(value), value] as const), ...named].reverse();
  const exact = new Map(spellings);
  const loose = new Map(spellings.map(([spelling, value]) => [loosely(spelling), value]));
  const message = `Expected one of: ${named.map(([name]) => name).join(", ")}`;

  return parserOf((input) => {
    const isChoice = typeof input === "string" || typeof input === "number";
    const value = isChoice ? (exact.get(String(input)) ?? loose.get(loosely(input))) : undefined;
    return value === undefined ? { issues: [{ message, code: "one_of" }] } : { value };
  });
}

/** A numeric enum also maps each value back to its name. Those entries are not members. */
function enumMembers(members: Readonly<Record<string, Choice>>): (readonly [string, Choice])[] {
  return Object.entries(members).filter(([key, value]) => {
    const back = typeof value === "string" ? members[value] : undefined;
    return !(typeof back === "number" && String(back) === key);
  });
}
