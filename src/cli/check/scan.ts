/** Checks projects file by file, one after another, and tells of each step as it happens. */
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { analyse } from "../../analysis/results/analysis.ts";
import { FlowLimitError } from "../../compiler/flow-limit.ts";
import { Compilers } from "../../compiler/load.ts";
import type { Compiler, OpenOptions, Program, Texts, Tsconfig } from "../../compiler/program.ts";
import { type Config, configOf } from "../../engine/config.ts";
import { filesOf, type Layout, planLayout, type Scope, type WorkspaceRequest } from "../../engine/layout.ts";
import { plugAndPlayMap } from "../../engine/plug-and-play.ts";
import type { FoundProject } from "../../engine/projects.ts";
import { UnbuiltPackages } from "../../engine/unbuilt.ts";
import { withValidTexts } from "../../engine/workspace.ts";
import type { PresetName } from "../../rules/rule.ts";
import { fixFiles, withChanges } from "./autofix.ts";
import { blindSpots } from "./blind-spots.ts";
import { Cache, ProjectCache } from "./cache/cache.ts";
import { digest } from "./cache/disk.ts";
import { checkFile, type Detail, fixablesIn } from "./check-file.ts";
import { idleSettings } from "./idle-settings.ts";
import type { FileReport, ProjectNotes } from "./report.ts";
import { sightings } from "./sightings.ts";

export interface Job extends WorkspaceRequest, Detail {
  readonly preset?: PresetName | undefined;
  readonly fix: boolean;
  /** The cache's folder, where one is wanted. */
  readonly cache?: string | undefined;
}

export type Step =
  /** Work begins on a tsconfig file, or on a source file, which has a count. It takes the blame for a crash. */
  | { readonly kind: "start"; readonly path: string; readonly done?: number; readonly total?: number }
  | { readonly kind: "report"; readonly report: FileReport }
  | { readonly kind: "notes"; readonly notes: Partial<ProjectNotes> };

export type Tell = (step: Step) => void;

/** What a thread does when it is asked. After a call has failed it is good only for `close`. */
export interface Scanner {
  plan(): Promise<Layout>;
  /** Gives it the plan's scope, once. */
  adopt(scope: Scope): Promise<void>;
  /** `skip` has the files that an earlier attempt has dealt with. False where the cache has left nothing to check. */
  load(project: FoundProject, skip: readonly string[]): Promise<boolean>;
  /** Checks the project that was loaded last. */
  check(): Promise<void>;
  close(): Promise<void>;
}

interface Loaded {
  readonly tsconfig: Tsconfig;
  readonly program: Program;
  readonly files: readonly string[];
  readonly skip: ReadonlySet<string>;
  readonly cache: ProjectCache | undefined;
}

export function scanner(job: Job, tell: Tell): Scanner {
  const compilers = new Compilers();
  const unbuilt = new UnbuiltPackages();
  const shared = job.cache === undefined || job.fix ? undefined : new Cache(job.cache);
  let scope: Scope;
  let loaded: Loaded;
  // It stays until the next is loaded, which then need not parse the files that they share.
  let last: Program | undefined;
  const keep = (program: Program): Program => {
    if (last !== program) last?.dispose();
    return (last = program);
  };

  async function load({ tsconfig, root }: FoundProject, skip: readonly string[]): Promise<boolean> {
    tell({ kind: "start", path: tsconfig.path });
    const compiler = await compilers.for(root);
    const texts = unbuilt.manifestsFor(tsconfig.path, compiler);
    const filesAmong = (paths: readonly string[]): string[] => [...filesOf(tsconfig, paths, scope).values()].sort();
    const cache = shared && skip.length === 0 ? cacheOf(shared, job, tsconfig, compiler, texts) : undefined;
    const [reports, notes] = cache?.unchanged(filesAmong) ?? [];
    for (const report of reports ?? []) tell({ kind: "report", report });
    if (notes) tell({ kind: "notes", notes });
    if (reports) return false;

    const open = (watch?: OpenOptions["watch"]): Program => {
      const opened = keep(compiler.open(tsconfig.path, { texts, previous: last, watch }));
      return (last = withValidTexts(opened, filesAmong(opened.paths())));
    };
    const program = cache ? cache.load(open) : open();
    loaded = { tsconfig, program, files: filesAmong(program.paths()), skip: new Set(skip), cache };
    return true;
  }

  return {
    plan: () => planLayout(job, compilers),
    adopt: (given) => Promise.resolve(void (scope = given)),
    load,
    check: () => Promise.resolve().then(() => checkProject(loaded, job, tell)),
    close: () => Promise.resolve(compilers.close()),
  };
}

function cacheOf(shared: Cache, job: Job, tsconfig: Tsconfig, compiler: Compiler, texts: Texts): ProjectCache {
  // Notices give paths from the current folder.
  const name = [tsconfig.path, process.cwd(), job.preset, job.suggestions, job.anchors];
  // Under Plug'n'Play the compiler asks this map, not the disk, where a package is.
  const map = plugAndPlayMap(dirname(tsconfig.path));
  const key = [compiler.version, tsconfig, [...texts], map && digest(readFileSync(map))];
  return new ProjectCache(shared, JSON.stringify(name), JSON.stringify([name, key]));
}

function checkProject({ tsconfig, program, files, skip, cache }: Loaded, job: Job, tell: Tell): void {
  const own = configOf(tsconfig);
  const config = { ...own, preset: job.preset ?? own.preset };
  const paths = files.filter((path) => !skip.has(path));
  const order = new Map(paths.map((path, index) => [path, index]));
  const start = (path: string): void => tell({ kind: "start", path, done: order.get(path), total: paths.length });

  const { written, notices } = fixFiles(program, job.fix ? paths : [], (current, path) => {
    start(path);
    return fixablesIn(current, path, config);
  });
  tell({ kind: "notes", notes: { notices } });
  const final = written.size > 0 ? withChanges(program, written) : program;

  const checkOne = (current: Program, path: string): FileReport => {
    start(path);
    const report = checkFile(current, path, config, job);
    // If a compiler in another process has died, this throws, and the other files get a new one.
    if (report.incomplete) program.configFiles();
    const fixed = written.get(path)?.count;
    tell({ kind: "report", report: fixed ? { ...report, fixed } : report });
    if (current.checker.hasGivenUp()) throw new FlowLimitError();
    return report;
  };
  if (cache) cache.check(final, paths, checkOne, (report) => tell({ kind: "report", report }));
  else for (const path of paths) checkOne(final, path);

  tell({ kind: "start", path: tsconfig.path });
  const takeNotes = (): ProjectNotes => notesOn(final, tsconfig.path, paths, config);
  const notes = cache ? cache.consulting(takeNotes) : takeNotes();
  tell({ kind: "notes", notes });
  const refusal = cache?.save(files, notes);
  if (refusal) tell({ kind: "notes", notes: { notices: [refusal] } });
  if (final !== program) final.dispose();
}

function notesOn(program: Program, tsconfig: string, paths: readonly string[], { settings }: Config): ProjectNotes {
  if (paths.length === 0) return { notices: [], libraries: [], unknownLibraries: [] };
  const seen = sightings(analyse(program, settings), paths);
  const doubts = [...blindSpots(program, tsconfig, paths), ...idleSettings(program, tsconfig, settings)];
  return { ...seen, notices: [...seen.notices, ...doubts] };
}
