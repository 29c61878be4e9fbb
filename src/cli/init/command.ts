import { dirname } from "node:path";
import { structuredPatch } from "diff";
import { listed } from "../../analysis/results/describe-types.ts";
import { defaultLibrary, libraries } from "../../analysis/results/libraries/index.ts";
import { configOf } from "../../engine/config.ts";
import { realPath } from "../../engine/paths.ts";
import { plugAndPlayMap } from "../../engine/plug-and-play.ts";
import { reencode, replaceFile } from "../../engine/source-text.ts";
import { dependsOn, installCommand, installedVersion } from "../../engine/surroundings.ts";
import type { PresetName } from "../../rules/rule.ts";
import { colours, printable, shortPath } from "../terminal.ts";
import { planEditorSettings } from "./editor-setup.ts";
import { planEslint } from "./eslint-setup.ts";
import { planOxlint } from "./oxlint-setup.ts";
import type { Change } from "./plan.ts";
import { findProjects, planEntries } from "./projects.ts";
import { hasEntry } from "./tsconfig-entry.ts";

export interface InitOptions {
  readonly project?: string;
  readonly preset?: PresetName;
  readonly dryRun?: boolean;
  readonly ignorePattern?: readonly string[];
  readonly eslint: boolean;
  readonly oxlint?: boolean;
}

export async function initCommand(options: InitOptions): Promise<number> {
  const { project, preset, dryRun, eslint, oxlint = true } = options;
  const { root, version, projects, broken } = await findProjects(
    realPath(process.cwd()),
    project,
    options.ignorePattern,
  );
  const folder = dirname(root);
  const tsconfigs = projects.map(({ tsconfig }) => tsconfig);
  const folders = [folder, ...tsconfigs.map(({ path }) => dirname(path))];
  const used = libraries.filter((each) => each !== defaultLibrary && folders.some((at) => dependsOn(at, each.name)));
  const configured = tsconfigs.filter(hasEntry).map((each) => configOf(each).preset);
  const chosen = preset ?? configured[0] ?? "recommended";

  const plans = [
    planEntries(projects, chosen),
    ...(eslint ? [planEslint(root, version, chosen)] : []),
    ...(oxlint ? [planOxlint(root, chosen)] : []),
    planEditorSettings(root, version),
  ];
  const changes = plans.flatMap((plan) => plan.changes);
  const advice = plans.flatMap((plan) => plan.advice);
  if (!folders.some((at) => installedVersion(at, defaultLibrary.name))) {
    const command = installCommand(folder, [defaultLibrary.name], used.length > 0 ? "dev" : "production");
    advice.unshift(`Install the package, which the editor and the linter load from the project:\n\n  ${command}`);
  }
  const runner = plugAndPlayMap(folder) ? "yarn" : "npx";
  advice.push(`Now run "${runner} resultwise check"${project === undefined ? "" : " with the same --project"}.`);

  const contents = changes.map(({ path, before, after }) =>
    before === undefined ? after : reencode(path, before, after),
  );
  const names = listed([...new Set(used.map(({ name }) => name))]);
  print(`Found TypeScript ${version}, ${names ? `with Results from ${names}` : "and no other Result library"}.`);
  for (const [index, change] of changes.entries()) {
    if (!dryRun) replaceFile(change.path, contents[index] ?? change.after);
    print(describe(change, dryRun));
  }
  if (changes.length === 0) print("No file needs a change.");
  advice.forEach(print);
  for (const { path, message } of broken) {
    process.stderr.write(`resultwise: ${printable(`${shortPath(path)} was left out. ${message}`)}\n`);
  }
  return broken.length > 0 ? 2 : 0;
}

function describe({ path, before, after }: Change, dryRun: boolean | undefined): string {
  const verbs = before === undefined ? ["Created", "Would create"] : ["Changed", "Would change"];
  const { hunks } = structuredPatch(path, path, before ?? "", after, "", "", { context: 1 });
  const lines = hunks
    .flatMap((hunk) => hunk.lines)
    .filter((line) => !line.startsWith("\\"))
    .map((line) => printable(line.trimEnd()))
    .map((line) => `  ${line.startsWith("+") ? colours.green(line) : line.startsWith("-") ? colours.red(line) : line}`);
  return [colours.bold(`${verbs[Number(dryRun === true)]} ${printable(shortPath(path))}:`), "", ...lines].join("\n");
}

function print(paragraph: string): void {
  process.stdout.write(`${paragraph}\n\n`);
}
