import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { SetupError } from "../../compiler/setup-error.ts";
import { findUp } from "../../engine/surroundings.ts";
import type { PresetName } from "../../rules/rule.ts";
import { startProgress } from "../progress.ts";
import { counted, printable, shortPath } from "../terminal.ts";
import { compare, updated } from "./baseline.ts";
import { advice } from "./advice.ts";
import { type Entry, readBaseline, writeBaseline } from "./baseline-file.ts";
import { type FormatName, formats } from "./formats/index.ts";
import { parallelism } from "./jobs.ts";
import { totalsOf } from "./report.ts";
import { coverage, noResult, sawNoResult, summary } from "./summary.ts";
import { supervise } from "./supervise.ts";

export interface CheckOptions {
  readonly project?: string;
  readonly preset?: PresetName;
  readonly fix?: boolean;
  readonly maxWarnings?: number;
  readonly format: FormatName;
  /** A path, or false to use none. */
  readonly baseline?: string | false;
  readonly updateBaseline?: boolean;
  readonly ignorePattern?: readonly string[];
  readonly cache?: boolean;
  readonly cacheLocation?: string;
  readonly jobs?: number;
}

export async function checkCommand(paths: string[], options: CheckOptions): Promise<number> {
  const { project, preset, fix = false, maxWarnings = -1 } = options;
  const baseline = baselineOf(options);
  const { suggestions, load } = formats[options.format];
  const selection = { cwd: process.cwd(), project, paths, ignorePatterns: options.ignorePattern };
  const job = { ...selection, preset, fix, suggestions, anchors: baseline !== undefined, cache: cacheOf(options) };
  const [found, format] = await Promise.all([supervise(job, parallelism(options.jobs), startProgress()), load()]);
  const hasSummary = options.format === "pretty" || options.format === "github";
  const notices = [...found.notices, ...(!hasSummary && sawNoResult(found) ? [noResult] : [])];

  let entries = baseline?.entries ?? [];
  if (baseline && options.updateBaseline) writeBaseline(baseline.path, (entries = updated(found.files, entries)));
  const { files, known, resolved } = compare(found.files, entries);
  process.stdout.write(format({ files, notices }));

  const { errors, warnings } = totalsOf(files.flatMap(({ problems }) => problems));
  const tooManyWarnings = maxWarnings >= 0 && warnings > maxWarnings;
  const unchecked = files.filter(({ incomplete }) => incomplete).map(({ path }) => shortPath(path));
  const remarks = notices.map((notice) => `warning: ${notice}`);
  if (baseline && options.updateBaseline) {
    remarks.push(`${shortPath(baseline.path)} now holds ${counted(entries.length, "finding")}.`);
  }
  if (resolved > 0)
    remarks.push(`The baseline holds ${counted(resolved, "finding")} now gone. Run with --update-baseline.`);
  if (tooManyWarnings) remarks.push(`${counted(warnings, "warning")}, where --max-warnings allows ${maxWarnings}.`);
  if (unchecked.length > 0) remarks.push(`Could not check ${unchecked.join(", ")}. The report says why.`);
  for (const remark of remarks) process.stderr.write(`resultwise: ${printable(remark)}\n`);
  if (hasSummary) {
    const closing = advice(files).map((line) => `${line}\n`);
    process.stdout.write([summary(files, known, fix), coverage(found), ...closing].join(""));
  }

  if (unchecked.length > 0) return 2;
  return errors > 0 || tooManyWarnings ? 1 : 0;
}

function cacheOf({ cache, cacheLocation }: CheckOptions): string | undefined {
  if (cacheLocation !== undefined) return resolve(cacheLocation);
  const manifest = cache ? findUp(process.cwd(), ["package.json"]) : undefined;
  return cache ? resolve(dirname(manifest ?? "."), "node_modules/.cache/resultwise") : undefined;
}

const defaultBaseline = "resultwise-baseline.json";

/** Read before the check, so that a bad one costs no waiting. */
function baselineOf({ baseline, updateBaseline }: CheckOptions): { path: string; entries: Entry[] } | undefined {
  if (baseline === false) {
    if (updateBaseline) throw new SetupError("--update-baseline contradicts --no-baseline. Drop one of them.");
    return undefined;
  }
  const written = resolve(baseline ?? findUp(process.cwd(), [defaultBaseline]) ?? defaultBaseline);
  const folder = dirname(written);
  if (!existsSync(folder)) throw new SetupError(`The baseline's folder ${folder} does not exist. Check the path.`);
  const path = join(realpathSync.native(folder), basename(written));
  if (existsSync(path)) return { path, entries: readBaseline(path) };
  if (updateBaseline) return { path, entries: [] };
  if (baseline === undefined) return undefined;
  throw new SetupError(`The baseline ${baseline} does not exist. Create it with --update-baseline.`);
}
