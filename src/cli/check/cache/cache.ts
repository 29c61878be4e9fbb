/**
 * `--cache`. It keeps no list of what a rule depends on: it records what was read. A project whose compiler and rules
 * would get the same answers from the disk is not even loaded. Where only the texts of sources differ, a file's report
 * stays unless a file that was read for it has changed, or imports one that has.
 */
import { dirname, posix } from "node:path";
import { type Question, watchingDisk } from "../../../compiler/disk-reads.ts";
import { type OpenOptions, ownPaths, type Program } from "../../../compiler/program.ts";
import { type Reads, watched } from "../../../compiler/watched.ts";
import { foldersUp } from "../../../engine/paths.ts";
import type { FileReport, ProjectNotes } from "../report.ts";
import { type Answers, Disk, noAnswers } from "./disk.ts";
import { type Entry, type Group, surviving } from "./entry.ts";
import { describeSources, importedUnseen, requestsOf } from "./sources.ts";
import { Store } from "./store.ts";

/** What one thread knows. */
export class Cache {
  readonly disk = new Disk();
  readonly store: Store<Entry>;
  /** What rules have read beside programs. They may remember it, so it counts for each later project too. */
  readonly consulted = noAnswers();

  constructor(folder: string) {
    this.store = new Store(folder);
  }
}

/** Each group learns anew what its files' callees do, so many small ones cost time, and a few large ones are coarse. */
const mostGroups = 50;

/** One project's way through a run: `unchanged`, or else `load`, `check`, `consulting` and `save`. */
export class ProjectCache {
  readonly #old: Entry | undefined;
  /** The sources whose text has changed. Nothing where more than that has. */
  readonly #changed: readonly string[] | undefined;
  readonly #areListsSame: boolean = false;
  #loaded = noAnswers();
  #consulted = noAnswers();
  #links!: Pick<Entry, "paths" | "sources" | "importedUnseen">;
  #covered = new Set<string>();
  #groups: Group[] = [];

  /** `name` tells this project from others in the folder. `key` is all that its reports depend on beside the disk. */
  constructor(
    private readonly cache: Cache,
    private readonly name: string,
    private readonly key: string,
  ) {
    const old = (this.#old = cache.store.read(name, key));
    if (!old) return;
    const { text, entry, list } = cache.disk.differences(old.loaded);
    const isSource = (path: string): boolean => path in old.sources && !path.endsWith(".json");
    const others = [...entry, ...Object.values(cache.disk.differences(old.consulted)).flat()];
    if (others.length === 0 && text.every(isSource)) this.#changed = text;
    // The compiler lists a folder only to choose the files that a program starts from.
    this.#areListsSame = list.length === 0;
  }

  /** The last run's outcome, where it is this one's too. */
  unchanged(filesAmong: (paths: readonly string[]) => readonly string[]): [FileReport[], ProjectNotes] | undefined {
    const old = this.#old;
    if (!old || this.#changed?.length !== 0 || !this.#areListsSame) return undefined;
    const files = filesAmong(old.paths);
    const wanted = new Set(files);
    const reports = old.groups.flatMap((group) => group.reports.filter(({ path }) => wanted.has(path)));
    return isSameList(files, old.files) && reports.length === files.length ? [reports, old.notes] : undefined;
  }

  load(open: (watch: NonNullable<OpenOptions["watch"]>) => Program): Program {
    const program = this.#loadAsBefore(open) ?? watchingDisk(this.#recorder(this.#loaded), () => open("all"));
    const paths = [...program.paths()];
    const [old, changed] = [this.#old, this.#changed];
    if (old && changed && isSameList(paths, old.paths)) {
      const sources = { ...old.sources, ...describeSources(program, changed) };
      const isSame = changed.every((path) => sources[path]?.requests === old.sources[path]?.requests);
      this.#links = { paths, sources, importedUnseen: isSame ? old.importedUnseen : importedUnseen(program) };
      this.#groups = surviving(old, program, changed, sources);
      this.#consulted = old.consulted;
    } else {
      this.#links = {
        paths,
        sources: describeSources(program, ownPaths(program)),
        importedUnseen: importedUnseen(program),
      };
    }
    // Nearly every file is asked for its package, so these are recorded for the project, and not for all later ones.
    const folders = new Set([...new Set(paths.map(dirname))].flatMap(foldersUp));
    const manifests = [...folders].map((folder) => posix.join(folder, "package.json"));
    for (const path of manifests) this.#loaded.text[path] ??= this.cache.disk.ask("text", path);
    this.#covered = new Set([...paths, ...manifests]);
    return program;
  }

  /** Gives each file's report, from the cache or from `checkFile`. */
  check(
    program: Program,
    files: readonly string[],
    checkFile: (program: Program, path: string) => FileReport,
    reuse: (report: FileReport) => void,
  ): void {
    const kept = new Map(this.#groups.flatMap(({ reports }) => reports.map((report) => [report.path, report])));
    const pending = files.filter((path) => !kept.has(path));
    for (const report of files.flatMap((path) => kept.get(path) ?? [])) reuse(report);
    const size = Math.ceil(files.length / mostGroups);
    for (let start = 0; start < pending.length; start += size) {
      const reads: Reads = { files: new Set(), searches: new Map(), everything: false };
      const view = watched(program, reads);
      const reports = this.consulting(
        () => pending.slice(start, start + size).map((path) => checkFile(view, path)),
        reads,
      );
      if (reports.some(({ incomplete }) => incomplete)) continue;
      const read = [...reads.files].filter((path) => path in this.#links.sources);
      this.#groups.push({ reports, files: read, searches: [...reads.searches.values()], everything: reads.everything });
    }
  }

  /** Runs an action that may read the disk. */
  consulting<Value>(action: () => Value, reads?: Reads): Value {
    const record = this.#recorder(this.cache.consulted);
    return watchingDisk((question, path) => {
      if (question === "text" && this.#covered.has(path)) reads?.files.add(path);
      else record(question, path);
    }, action);
  }

  /** Returns the reason where it could not. */
  save(files: readonly string[], notes: ProjectNotes): string | undefined {
    const { disk, store, consulted: lately } = this.cache;
    const { text, entry, list } = this.#consulted;
    const consulted = {
      text: { ...text, ...lately.text },
      entry: { ...entry, ...lately.entry },
      list: { ...list, ...lately.list },
    };
    for (const path of Object.keys({ ...this.#loaded.text, ...consulted.text })) disk.ask("text", path);
    if (disk.hasChanged) return undefined;
    return store.write(this.name, this.key, {
      ...this.#links,
      loaded: this.#loaded,
      consulted,
      groups: this.#groups,
      files,
      notes,
    });
  }

  /** Watching doubles the time that TypeScript 7 takes to load, and is needless where it would ask what it asked before. */
  #loadAsBefore(open: (watch: "later") => Program): Program | undefined {
    const [old, changed] = [this.#old, this.#changed];
    if (!old || !changed || !this.#areListsSame) return undefined;
    const program = open("later");
    const asksTheSame = (path: string): boolean => {
      const file = program.file(path);
      return file !== undefined && requestsOf(file) === old.sources[path]?.requests;
    };
    if (!changed.every(asksTheSame) || !isSameList(program.paths(), old.paths)) return undefined;
    this.#loaded = old.loaded;
    for (const path of changed) this.#loaded.text[path] = this.cache.disk.ask("text", path);
    return program;
  }

  #recorder(answers: Answers): (question: Question, path: string) => void {
    return (question, path) => (answers[question][path] ??= this.cache.disk.ask(question, path));
  }
}

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((each, index) => each === b[index]);
}
