import { betterResult } from "./better-result.ts";
import { byethrow } from "./byethrow.ts";
import type { Library, Role } from "./library.ts";
import { neverthrow } from "./neverthrow.ts";
import { oxide } from "./oxide.ts";
import { resultwise } from "./resultwise.ts";
import { trueMyth } from "./true-myth.ts";
import { tsResults, tsResultsEs } from "./ts-results.ts";

/** Ours comes last: a project that installs another library beside it has this package for its tools. */
export const libraries: readonly Library[] = [
  neverthrow,
  trueMyth,
  tsResults,
  tsResultsEs,
  oxide,
  betterResult,
  byethrow,
  resultwise,
];

/** What a rewrite uses in a project that has no Result library yet. */
export const defaultLibrary = resultwise;

export function libraryNamed(name: string | undefined): Library | undefined {
  return libraries.find((library) => library.name === name);
}

/** What a library calls a combinator: the first name that its row gives the role. */
export function nameFor({ methods, functions }: Library, role: Role): string | undefined {
  return [...Object.entries(methods), ...Object.entries(functions)].find(([, each]) => each === role)?.[0];
}

/** Looks a name up in one of a row's tables. A plain index would find `constructor` and `toString` in every table. */
export function entry<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
