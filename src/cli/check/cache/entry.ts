/** What the cache holds for one project, and which of its reports outlast a change. */
import { holds, type Program } from "../../../compiler/program.ts";
import type { Search } from "../../../compiler/watched.ts";
import type { FileReport, ProjectNotes } from "../report.ts";
import type { Answers } from "./disk.ts";
import { type Sources, withImporters } from "./sources.ts";

export interface Entry {
  /** What the disk told the compiler while it built the program, also of files that were not there. */
  readonly loaded: Answers;
  /** What it told the rules. */
  readonly consulted: Answers;
  /** The program's files, in order. */
  readonly paths: readonly string[];
  readonly sources: Sources;
  readonly importedUnseen: readonly string[];
  readonly groups: readonly Group[];
  /** The files that were selected, and what was said of them as a whole. */
  readonly files: readonly string[];
  readonly notes: ProjectNotes;
}

/** Files that were checked through one `watched` program, and all that was read through it. */
export interface Group {
  readonly reports: readonly FileReport[];
  /** The checked files are among these. */
  readonly files: readonly string[];
  readonly searches: readonly Search[];
  readonly everything: boolean;
}

/**
 * The groups whose reports still hold, where nothing has changed but the texts of some sources.
 * `sources` describes them as they are now.
 */
export function surviving(old: Entry, program: Program, changed: readonly string[], sources: Sources): Group[] {
  if (changed.length === 0) return [...old.groups];
  const affected = withImporters(changed, sources);
  const isGlobal = (path: string): boolean => Boolean(sources[path]?.isGlobal || old.sources[path]?.isGlobal);
  // One that is no source stands for one, as a referenced project's output does.
  const isImportedUnseen = old.importedUnseen.some((path) => affected.has(path) || !(path in sources));
  if (isImportedUnseen || [...affected].some(isGlobal)) return [];
  const findsOthers = ({ sought, flags, found }: Search): boolean => {
    const wanted = flags === undefined ? sought : new RegExp(sought, flags);
    return changed.some((path) => holds(program.file(path)?.text ?? "", wanted) !== found.includes(path));
  };
  return old.groups.filter(
    ({ everything, files, searches }) =>
      !everything && !files.some((path) => affected.has(path)) && !searches.some(findsOthers),
  );
}
