import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { structuredPatch } from "diff";
import { listed } from "../../analysis/results/describe-types.ts";
import { defaultLibrary, libraries } from "../../analysis/results/libraries/index.ts";
import { loadCompiler } from "../../compiler/load.ts";
import type { Tsconfig } from "../../compiler/program.ts";
import { configOf } from "../../engine/config.ts";
import { readSource, reencode, replaceFile } from "../../engine/source-text.ts";
import { dependsOn, installCommand, installedVersion } from "../../engine/surroundings.ts";
import { findTsconfig, withReferences } from "../../engine/tsconfigs.ts";
import type { PresetName } from "../../rules/rule.ts";
import { colours, printable, shortPath } from "../terminal.ts";
import { planEslint } from "./eslint-setup.ts";
import type { Change, Plan } from "./plan.ts";
import { entryFor, hasEntry, withEntry } from "./tsconfig-entry.ts";

export interface InitOptions {
  readonly project?: string;
  readonly preset?: PresetName;
  readonly dryRun?: boolean;
  readonly eslint: boolean;
}

export async function initCommand({ project, preset, dryRun, eslint }: InitOptions): Promise<number> {
  const root = findTsconfig(realpathSync(process.cwd()), project);
  const folder = dirname(root);
  const { version, tsconfigs } = await readProjects(root);
  const folders = [folder, ...tsconfigs.map(({ path }) => dirname(path))];
  const used = libraries.filter((each) => each !== defaultLibrary && folders.some((at) => dependsOn(at, each.name)));
  const configured = tsconfigs.filter(hasEntry).map((each) => configOf(each).preset);
  const chosen = preset ?? configured[0] ?? "recommended";

  const plans = [planEditor(tsconfigs, version, chosen), ...(eslint ? [planEslint(root, version, chosen)] : [])];
  const changes = plans.flatMap((plan) => plan.changes);
  const advice = plans.flatMap((plan) => plan.advice);
  if (!installedVersion(folder, defaultLibrary.name)) {
    const command = installCommand(folder, [defaultLibrary.name], used.length > 0 ? "dev" : "production");
    advice.unshift(`Install the package, which the editor and ESLint load from the project:\n\n  ${command}`);
  }
  advice.push(
    editorAdvice(version),
    `Now run "npx resultwise check"${project === undefined ? "" : " with the same --project"}.`,
  );

  const contents = changes.map(({ path, before, after }) =>
    before === undefined ? after : reencode(path, before, after),
  );
  const names = listed(used.map(({ name }) => name));
  print(`Found TypeScript ${version}, ${names ? `with Results from ${names}` : "and no other Result library"}.`);
  for (const [index, change] of changes.entries()) {
    if (!dryRun) replaceFile(change.path, contents[index] ?? change.after);
    print(describe(change, dryRun));
  }
  if (changes.length === 0) print("No file needs a change.");
  advice.forEach(print);
  return 0;
}

/** The tsconfig files that an editor takes its plugins from, which a solution-style one is not. */
async function readProjects(root: string): Promise<{ version: string; tsconfigs: Tsconfig[] }> {
  const compiler = await loadCompiler(dirname(root));
  try {
    const all = withReferences(compiler, root);
    const tsconfigs = all.filter(({ files, references }) => files.length > 0 || references.length === 0);
    return { version: compiler.version, tsconfigs };
  } finally {
    compiler.close();
  }
}

function planEditor(tsconfigs: readonly Tsconfig[], version: string, preset: PresetName): Plan {
  const changes = tsconfigs
    .filter((each) => !hasEntry(each))
    .map((tsconfig) => {
      const { text } = readSource(tsconfig.path);
      return { path: tsconfig.path, before: text, after: withEntry(text, tsconfig, entryFor(version, preset)) };
    });
  const advice = tsconfigs
    .filter((each) => hasEntry(each) && configOf(each).preset !== preset)
    .map(
      (each) => `${shortPath(each.path)} keeps its preset, ${configOf(each).preset}. Change "preset" there to switch.`,
    );
  return { changes, advice };
}

function editorAdvice(version: string): string {
  return Number.parseInt(version, 10) >= 7
    ? `TypeScript 7's language server loads no plugins. Have your editor start "npx resultwise lsp" beside it.`
    : `In VS Code, run "TypeScript: Select TypeScript Version" and choose the workspace's, so that the plugin loads.`;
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
