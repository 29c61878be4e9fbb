/** Telling the findings that a baseline already knows from new ones. */
import { existsSync } from "node:fs";
import { hasWord } from "../../analysis/project/mentions.ts";
import { withoutLayout } from "./anchor.ts";
import type { Entry } from "./baseline-file.ts";
import type { FileReport, Problem } from "./report.ts";

export interface Comparison {
  /** Without the known findings. */
  readonly files: readonly FileReport[];
  readonly known: number;
  /** The entries whose findings are gone. */
  readonly resolved: number;
}

/** Each entry excuses one finding. */
export function compare(files: readonly FileReport[], entries: readonly Entry[]): Comparison {
  const unused = new Map<string, Entry[]>();
  const listAt = (key: string): Entry[] => unused.get(key) ?? unused.set(key, []).get(key) ?? [];
  const missing = missingFiles(entries);
  // An entry whose file is gone may have moved with it, to any file that the baseline does not know.
  for (const entry of entries) listAt(keyOf(missing.has(entry.file) ? "" : entry.file, entry)).push(entry);
  const recorded = new Set(entries.map(({ file }) => file));

  const take = (path: string, { rule, anchor }: Problem, fits: (entry: Entry) => boolean): boolean => {
    if (!rule || !anchor) return false;
    const candidates = listAt(keyOf(recorded.has(path) ? path : "", { rule, code: anchor.code }));
    const index = candidates.findIndex(fits);
    return index !== -1 && candidates.splice(index, 1).length > 0;
  };
  const remaining = files.map((file) => {
    const { path, text } = file;
    const wasRenamed = ({ within }: Entry): boolean =>
      recorded.has(path) && !within.split(".").every((name) => name === "" || hasWord(text, name));
    const problems = file.problems
      .filter((problem) => !take(path, problem, ({ within }) => within === problem.anchor?.within))
      .filter((problem) => !take(path, problem, wasRenamed));
    return { ...file, problems };
  });

  const left = [...unused.values()].flat();
  const isSettled = settledBy(files, missing);
  return { files: remaining, known: entries.length - left.length, resolved: left.filter(isSettled).length };
}

/** The findings of this run, and the old entries of the files about which it says nothing. */
export function updated(files: readonly FileReport[], old: readonly Entry[]): Entry[] {
  const isSettled = settledBy(files, missingFiles(old));
  const found = files
    .filter(isComplete)
    .flatMap(({ path, problems }) =>
      problems.flatMap(({ rule, anchor }) => (rule && anchor ? [{ file: path, rule, ...anchor }] : [])),
    );
  return [...old.filter((entry) => !isSettled(entry)), ...found];
}

function keyOf(file: string, { rule, code }: Pick<Entry, "rule" | "code">): string {
  return JSON.stringify([file, rule, withoutLayout(code)]);
}

function missingFiles(entries: readonly Entry[]): Set<string> {
  return new Set([...new Set(entries.map(({ file }) => file))].filter((file) => !existsSync(file)));
}

function isComplete({ problems }: FileReport): boolean {
  return problems.every(({ rule }) => rule);
}

/** Whether a run has the last word on an entry's file. */
function settledBy(files: readonly FileReport[], missing: ReadonlySet<string>): (entry: Entry) => boolean {
  const checked = new Set(files.filter(isComplete).map(({ path }) => path));
  return ({ file }) => checked.has(file) || missing.has(file);
}
