import { dirname, join } from "node:path";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { SetupError } from "../../compiler/setup-error.ts";
import { nearestManifest } from "../../engine/surroundings.ts";
import { openWorkspace } from "../../engine/workspace.ts";
import { formatted } from "../../migrate/format.ts";
import type { FileChange, Migration } from "../../migrate/migration.ts";
import { planMigration } from "../../migrate/plan.ts";
import { findJournal, finishMigration, writeMigration } from "../../migrate/write.ts";
import { repositoryAround } from "../../refactors/function/repository.ts";
import { isTestFile } from "../../syntax/file-kind.ts";
import { startProgress } from "../progress.ts";
import { counted, printable, shortPath } from "../terminal.ts";
import { formatJson } from "./json.ts";
import { formatPretty } from "./pretty.ts";

export interface MigrateOptions {
  readonly project?: string | undefined;
  readonly ignorePattern?: readonly string[];
  readonly write: boolean;
  readonly functions: boolean;
  readonly all: boolean;
  readonly format: "pretty" | "json";
}

/** Skipped code is no failure, so the status is 0 unless a project cannot be read. */
export async function migrateCommand(paths: string[], options: MigrateOptions): Promise<number> {
  const cwd = process.cwd();
  const progress = startProgress();
  const workspace = await openWorkspace({
    cwd,
    project: options.project,
    paths,
    ignorePatterns: options.ignorePattern,
  });
  // One place for the whole repository, so that a later run finds the journal whichever project it is given.
  const root = repositoryAround(dirname(workspace.projects[0]?.tsconfig.path ?? join(cwd, "tsconfig.json")));
  let migration: Migration;
  try {
    resume(root, options.write);
    migration = planMigration(workspace, {
      functions: options.functions,
      all: options.all,
      onProgress: (label) => progress.update(label),
    });
  } finally {
    progress.clear();
    workspace.close();
  }
  migration = await formatted(migration, (path, cause) =>
    process.stderr.write(`resultwise: warning: ${shortPath(path)} was not formatted: ${printable(cause)}\n`),
  );
  if (options.write) uninterrupted(() => writeMigration(root, migration.files));
  process.stdout.write((options.format === "json" ? formatJson : formatPretty)(migration, options));
  if (migration.files.some(needsPromotion)) {
    process.stderr.write(
      `resultwise: warning: The migrated code imports ${defaultLibrary.name} when it runs. Move it from "devDependencies" to "dependencies".\n`,
    );
  }
  for (const { path, message } of workspace.broken) {
    process.stderr.write(`resultwise: ${printable(`${shortPath(path)} was left out. ${message}`)}\n`);
  }
  return workspace.broken.length > 0 ? 2 : 0;
}

/** Whether code that ships will import a package that a production install leaves out. */
function needsPromotion({ path, after }: FileChange): boolean {
  const { name } = defaultLibrary;
  if (isTestFile(shortPath(path)) || !new RegExp(`from ["']${name}["']`).test(after)) return false;
  const { dependencies, peerDependencies, devDependencies = {} } = nearestManifest(dirname(path));
  return name in devDependencies && !(name in { ...dependencies, ...peerDependencies });
}

function resume(root: string, write: boolean): void {
  const journal = findJournal(root);
  if (journal === undefined) return;
  if (!write)
    throw new SetupError(
      `An earlier migration was interrupted, as ${journal} records. Run this with --write to finish it.`,
    );
  const finished = uninterrupted(() => finishMigration(journal));
  process.stderr.write(`Finished an interrupted migration by writing ${counted(finished.length, "file")}.\n`);
}

/** A signal that has a listener cannot end the process in the middle of synchronous code. */
function uninterrupted<Value>(action: () => Value): Value {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const ignore = (): void => {};
  for (const signal of signals) process.on(signal, ignore);
  try {
    return action();
  } finally {
    for (const signal of signals) process.off(signal, ignore);
  }
}
