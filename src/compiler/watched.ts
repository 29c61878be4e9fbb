import { Checker } from "./checker.ts";
import type { Program } from "./program.ts";

/** What was asked of a program, beyond what its checker reaches from there through imports and globals. */
export interface Reads {
  readonly files: Set<string>;
  readonly searches: Map<string, Search>;
  /** Whether it was something that may depend on any file. */
  everything: boolean;
}

/** A call of `pathsHolding`. */
export interface Search {
  /** A word, or the source of a pattern if there are `flags`. */
  readonly sought: string;
  readonly flags?: string;
  readonly found: readonly string[];
}

/**
 * The same program as a new object with a new checker, so that nothing which was remembered for another hides a read.
 * No member is spread: whoever adds one to `Program` has to say here what it reads.
 */
export function watched(program: Program, reads: Reads): Program {
  const reading = <Value>(paths: readonly string[], value: Value): Value => {
    for (const path of paths) reads.files.add(path);
    return value;
  };
  return {
    checker: new Checker(program.checker.dialect),
    folder: program.folder,
    options: program.options,
    file(path) {
      const file = program.file(path);
      return reading(file ? [file.fileName] : [], file);
    },
    paths: () => program.paths(),
    pathsHolding(sought) {
      const found = program.pathsHolding(sought);
      const search = typeof sought === "string" ? { sought } : { sought: sought.source, flags: sought.flags };
      reads.searches.set(JSON.stringify(search), { ...search, found });
      return found;
    },
    isBuiltIn: (path) => program.isBuiltIn(path),
    forbidsImports: (file) => program.forbidsImports(file),
    resolveModule: (specifier, from) => program.resolveModule(specifier, from),
    resolvedImports: (imports) =>
      reading(
        imports.map(({ path }) => path),
        program.resolvedImports(imports),
      ),
    errors: (paths) => reading(paths, program.errors(paths)),
    syntaxErrors: (path) => reading([path], program.syntaxErrors(path)),
    configFiles: () => program.configFiles(),
    withTexts(texts) {
      reads.everything = true;
      return program.withTexts(texts);
    },
    dispose() {},
  };
}
