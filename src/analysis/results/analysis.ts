/** The object that every rule and rewrite is given, and the caches that hang on it. */
import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { ts } from "../../compiler/syntax.ts";
import type { TypedProgram } from "../project/typed-program.ts";
import { Containers } from "./containers.ts";
import { Operations } from "./operations.ts";
import type { Settings } from "./settings.ts";

/** What is known about one program under one set of settings. An edit makes a new program, so none of it goes stale. */
export interface Analysis extends TypedProgram {
  readonly settings: Settings;
  readonly containers: Containers;
  readonly operations: Operations;
}

/** What a rule or a rewrite is given. */
export interface Context extends Analysis {
  readonly file: ts.SourceFile;
}

const analysesOf = memoize<Program, Map<string, Analysis>>(() => new Map());
const keyOf = memoize((settings: Settings) => JSON.stringify(settings));

/** Equal settings share one analysis of a program. */
export function analyse(program: Program, settings: Settings): Analysis {
  const analyses = analysesOf(program);
  const known = analyses.get(keyOf(settings));
  if (known) return known;
  const { checker } = program;
  const containers = new Containers(program, settings);
  const analysis = { program, checker, settings, containers, operations: new Operations(checker, containers) };
  analyses.set(keyOf(settings), analysis);
  return analysis;
}

/** Makes a function that builds something once for an analysis, and shares it among all of its files and rules. */
export function perAnalysis<Shared>(build: (analysis: Analysis) => Shared): (analysis: Analysis) => Shared {
  const shared = memoize(build);
  return ({ program, settings }) => shared(analyse(program, settings));
}
