/** The class of a thrown value and those that it extends: `NotFound`, `AppError`, `Error`. */
import type { Type } from "../../compiler/type.ts";
import { declaredName } from "../results/containers.ts";
import type { Lineage } from "./hazard.ts";

const deepestClass = 10;

export function lineageOf(member: Type): Lineage {
  if (member.is("StringLike")) return ["string"];
  const names: string[] = [];
  let type = member.constraint()?.parts()[0];
  for (; type?.is("Object") && names.length < deepestClass; type = type.baseTypes()[0]?.parts()[0]) {
    const symbol = type.symbol();
    if (!symbol?.is("Class", "Interface")) break;
    names.push(symbol.name === "default" ? type.text() : declaredName(symbol));
  }
  // A class that extends what a function returns is an Error too, although no declaration says so.
  return names.length > 0 && !names.includes("Error") && member.property("stack") ? [...names, "Error"] : names;
}
