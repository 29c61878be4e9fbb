/** The tsconfig files that `init` gives an entry. */
import { dirname, join } from "node:path";
import { Compilers } from "../../compiler/load.ts";
import type { Tsconfig } from "../../compiler/program.ts";
import { SetupError } from "../../compiler/setup-error.ts";
import { configOf } from "../../engine/config.ts";
import { generatorOf } from "../../engine/generators.ts";
import { type BrokenProject, Projects } from "../../engine/projects.ts";
import { readSource } from "../../engine/source-text.ts";
import { ignoreList, isGenerated } from "../../engine/survey.ts";
import { findTsconfig, tsconfigsAbove } from "../../engine/tsconfigs.ts";
import type { PresetName } from "../../rules/rule.ts";
import { printable, shortPath } from "../terminal.ts";
import type { Plan } from "./plan.ts";
import { entryFor, hasEntry, inline, withEntry } from "./tsconfig-entry.ts";

export interface Project {
  readonly tsconfig: Tsconfig;
  /** That of its TypeScript. */
  readonly version: string;
}

export interface Found {
  /** The tsconfig beside which the linters are set up. At the root of a monorepo there may be no such file. */
  readonly root: string;
  readonly version: string;
  readonly projects: readonly Project[];
  readonly broken: readonly BrokenProject[];
}

export async function findProjects(
  cwd: string,
  project?: string,
  ignorePatterns: readonly string[] = [],
): Promise<Found> {
  const compilers = new Compilers();
  try {
    const found = new Projects(compilers, [ignoreList(cwd, ignorePatterns)]);
    await found.addAll(cwd, project);
    const isRootless = project === undefined && tsconfigsAbove(cwd).length === 0;
    const root = isRootless ? join(cwd, "tsconfig.json") : findTsconfig(cwd, project);
    const all: Project[] = [];
    for (const { tsconfig, root } of found.all) all.push({ tsconfig, version: (await compilers.for(root)).version });
    // An editor takes no plugins from a tsconfig without files, but a new project has none yet.
    const withFiles = all.filter(({ tsconfig }) => tsconfig.files.length > 0);
    const projects = withFiles.length > 0 ? withFiles : all.filter(({ tsconfig }) => tsconfig.references.length === 0);
    if (withFiles.length === 0) found.requireUnbroken();
    const { version } = all.find(({ tsconfig }) => tsconfig.path === root) ?? projects[0] ?? all[0] ?? {};
    if (version === undefined)
      throw new SetupError(`No tsconfig.json under ${dirname(root)} can be read. Name one with --project.`);
    return { root, version, projects, broken: found.broken };
  } finally {
    compilers.close();
  }
}

export function planEntries(projects: readonly Project[], preset: PresetName): Plan {
  const lacking = projects.filter(({ tsconfig }) => !hasEntry(tsconfig));
  const generated = lacking.filter(({ tsconfig }) => isGenerated(tsconfig.path));
  const changes = lacking
    .filter((each) => !generated.includes(each))
    .map(({ tsconfig, version }) => {
      const { text } = readSource(tsconfig.path);
      return { path: tsconfig.path, before: text, after: withEntry(text, tsconfig, entryFor(version, preset)) };
    });
  const elsewhere = generated.map(({ tsconfig: { path }, version }) => {
    const place = generatorOf(path)?.place ?? "the compiler options of whatever writes it";
    const subject = printable(shortPath(generatorOf(path) ? dirname(path) : path));
    return `${subject} is generated, so it was left alone. Add this to ${place}:\n\n  "plugins": [${inline(entryFor(version, preset))}]`;
  });
  const kept = projects
    .map(({ tsconfig }) => tsconfig)
    .filter((each) => hasEntry(each) && configOf(each).preset !== preset)
    .map(
      (each) => `${shortPath(each.path)} keeps its preset, ${configOf(each).preset}. Change "preset" there to switch.`,
    );
  return { changes, advice: [...new Set(elsewhere), ...kept] };
}
