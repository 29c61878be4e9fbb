/**
 * Writing a migration, all of it or none. A function and its callers lie in different files, and no file system
 * replaces several files in one step. So a journal holds both texts of every file until the last one is written.
 */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { SetupError } from "../compiler/setup-error.ts";
import { readSource, reencode, replaceFile } from "../engine/source-text.ts";
import type { FileChange } from "./migration.ts";

const journalName = ".resultwise-migration.json";
const journalVersion = 1;

/** Throws a `SetupError`, with every file as it was, if any of them has changed meanwhile or cannot be written. */
export function writeMigration(folder: string, files: readonly FileChange[]): void {
  if (files.length === 0) return;
  const journal = join(folder, journalName);
  const about = 'A migration was interrupted. Run "resultwise migrate --write" to finish it.';
  const entries = files.map((file) => ({ ...file, path: relative(folder, file.path) }));
  const written: FileChange[] = [];
  try {
    for (const { path, before, after } of files) reencode(path, before, after);
    replaceFile(journal, JSON.stringify({ about, version: journalVersion, files: entries }));
    for (const file of files) {
      replaceFile(file.path, reencode(file.path, file.before, file.after));
      written.push(file);
    }
  } catch (cause) {
    const { message } = cause as Error;
    if (!restore(written)) {
      throw new SetupError(`${message} Some files are migrated: run "resultwise migrate --write" to finish.`, {
        cause,
      });
    }
    rmSync(journal, { force: true });
    throw new SetupError(`${message} No file was changed.`, { cause });
  }
  rmSync(journal);
}

/** The journal that an interrupted migration has left in a folder. */
export function findJournal(folder: string): string | undefined {
  return existsSync(join(folder, journalName)) ? join(folder, journalName) : undefined;
}

/** Writes the files that an interrupted migration did not reach, and returns their paths. */
export function finishMigration(journal: string): string[] {
  const pending = readJournal(journal).filter(({ path, after }) => readSource(path).text !== after);
  const edited = pending.find(({ path, before }) => readSource(path).text !== before);
  if (edited) {
    const remedy = `Restore the files that ${journal} lists from version control, and delete it.`;
    throw new SetupError(`A migration was interrupted, and ${edited.path} has been edited since. ${remedy}`);
  }
  for (const { path, before, after } of pending) replaceFile(path, reencode(path, before, after));
  rmSync(journal);
  return pending.map(({ path }) => path);
}

function restore(written: readonly FileChange[]): boolean {
  try {
    for (const { path, before, after } of written) replaceFile(path, reencode(path, after, before));
    return true;
  } catch {
    return false;
  }
}

function readJournal(journal: string): FileChange[] {
  const isChange = (entry: unknown): entry is FileChange =>
    ["path", "before", "after"].every((key) => typeof (entry as Record<string, unknown> | null)?.[key] === "string");
  try {
    const { version, files } = JSON.parse(readFileSync(journal, "utf8")) as { version: unknown; files: unknown[] };
    if (version === journalVersion && files.every(isChange)) {
      return files.map((file) => ({ ...file, path: resolve(dirname(journal), file.path) }));
    }
  } catch {
    // Text that does not parse gets the same message as a journal of another version.
  }
  throw new SetupError(
    `${journal} is not a journal that this version can read. Check your files against version control, and delete it.`,
  );
}
