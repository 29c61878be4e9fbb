import type { Analysis } from "../analysis/results/analysis.ts";
import { libraryFor } from "../analysis/results/file-library.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { Skipped } from "./migration.ts";

/** Throws a `SetupError` where code was skipped only because its project has no Result library installed. */
export function requireLibrary(analysis: Analysis, skipped: readonly Skipped[]): void {
  const { program } = analysis;
  for (const { reason, path } of skipped) {
    const file = reason === "no-library" ? program.file(path) : undefined;
    const name = file && libraryFor({ ...analysis, file }).name;
    if (!file || name === undefined || program.resolveModule(name, file)) continue;
    throw new SetupError(
      `The migrated code needs ${name}, which ${path} cannot import. Run "npm install ${name}" in ${program.folder}.`,
    );
  }
}
