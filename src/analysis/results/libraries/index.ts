import { basename } from "node:path";
import { memoize } from "../../../compiler/memoize.ts";
import type { Program } from "../../../compiler/program.ts";
import { packageOf, packagesIn } from "../../project/packages.ts";
import { badrap } from "./badrap.ts";
import { betterResult } from "./better-result.ts";
import { boxed } from "./boxed.ts";
import { byethrow } from "./byethrow.ts";
import { effectEither, effectResult } from "./effect.ts";
import { fpTs, fpTsTaskEither } from "./fp-ts.ts";
import type { Library, Role } from "./library.ts";
import { miniFn } from "./mini-fn.ts";
import { neverthrow } from "./neverthrow.ts";
import { optionT } from "./option-t.ts";
import { oxide } from "./oxide.ts";
import { purify, purifyAsync } from "./purify.ts";
import { resultwise } from "./resultwise.ts";
import { sapphire } from "./sapphire.ts";
import { trueMyth } from "./true-myth.ts";
import { tsResults, tsResultsEs } from "./ts-results.ts";
import { typescriptResult } from "./typescript-result.ts";

/** Ours comes last: a project that installs another library beside it has this package for its tools. */
export const libraries: readonly Library[] = [
  neverthrow,
  trueMyth,
  tsResults,
  tsResultsEs,
  oxide,
  betterResult,
  byethrow,
  typescriptResult,
  sapphire,
  boxed,
  badrap,
  optionT,
  purify,
  purifyAsync,
  fpTs,
  fpTsTaskEither,
  effectEither,
  effectResult,
  miniFn,
  resultwise,
];

/** What a rewrite uses in a project that has no Result library yet. */
export const defaultLibrary = resultwise;

export function libraryNamed(name: string | undefined): Library | undefined {
  return libraries.find((library) => library.name === name);
}

/** The row for what a file declares. A package may have several rows, and files that none is about. */
export function libraryAt(path: string): Library | undefined {
  const name = packageOf(path);
  const isFile = (module: string): boolean => basename(path).toLowerCase().startsWith(`${module.toLowerCase()}.`);
  return libraries.find((library) => library.name === name && (library.modules?.some(isFile) ?? true));
}

/** The rows whose packages have files in a program. */
export const librariesIn = memoize((program: Program): readonly Library[] => {
  const packages = packagesIn(program);
  return libraries.filter(({ name }) => packages.has(name));
});

/** What a library calls a combinator: the first name that its row gives the role. */
export function nameFor({ methods, functions }: Library, role: Role): string | undefined {
  return [...Object.entries(methods), ...Object.entries(functions)].find(([, each]) => each === role)?.[0];
}

/** Looks a name up in one of a row's tables. A plain index would find `constructor` and `toString` in every table. */
export function entry<Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
