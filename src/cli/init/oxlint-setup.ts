import { basename, dirname, join } from "node:path";
import { parseTree } from "jsonc-parser";
import { linterPreset } from "../../engine/linter-presets.ts";
import { readSource } from "../../engine/source-text.ts";
import { dependsOn, findUp, installedVersion } from "../../engine/surroundings.ts";
import type { PresetName } from "../../rules/rule.ts";
import { printable, shortPath } from "../terminal.ts";
import { append } from "./jsonc.ts";
import type { Plan } from "./plan.ts";

const configNames = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];

/** The oldest whose JavaScript plugins are known to work. With an older one, the new entry could stop every run. */
const oldest = "1.60";

export function usesOxlint(folder: string): boolean {
  return (
    findUp(folder, configNames) !== undefined || dependsOn(folder, "oxlint") || !!installedVersion(folder, "oxlint")
  );
}

/** A linter finds a tsconfig file of any other name only if it is told. */
export function hasUsualName(tsconfig: string): boolean {
  return /^[jt]sconfig\.json$/.test(basename(tsconfig));
}

/** Nothing for a project without oxlint. A config in JSON is edited, and for one in TypeScript the lines are printed. */
export function planOxlint(tsconfig: string, preset: PresetName): Plan {
  const folder = dirname(tsconfig);
  const advise = (...advice: string[]): Plan => ({ changes: [], advice });
  if (!usesOxlint(folder)) return advise();
  const version = installedVersion(folder, "oxlint");
  if (version && version.localeCompare(oldest, "en", { numeric: true }) < 0) {
    return advise(`oxlint is left out: the plugin needs ${oldest} or later. Upgrade it, and run this again.`);
  }
  const existing = findUp(folder, configNames);
  const before = existing && readSource(existing).text;
  if (before && /resultwise\/(eslint|dist\/oxlint)/.test(before)) return advise();

  const path = existing ?? join(folder, ".oxlintrc.json");
  const shown = printable(shortPath(path));
  const project = JSON.stringify(shortPath(tsconfig, dirname(path)));
  const naming = hasUsualName(tsconfig)
    ? []
    : [`Name the tsconfig file in ${shown}:\n\n  "settings": { "resultwise": { "project": ${project} } }`];
  if (path.endsWith("ts")) return advise(`Add to the config in ${shown}:\n\n${fieldsOf(preset)}`, ...naming);

  const installed = findUp(folder, ["node_modules/resultwise"]) ?? join(folder, "node_modules/resultwise");
  const presetFile = shortPath(join(installed, `dist/oxlint/${preset}.json`), dirname(path));
  const entry = JSON.stringify(presetFile.startsWith("../") ? presetFile : `./${presetFile}`);
  const after = extending(before ?? "{}\n", entry);
  if (after === undefined)
    return advise(`${shown} is not as oxlint expects. Add ${entry} to its "extends".`, ...naming);
  return { changes: [{ path, before, after }], advice: naming };
}

function extending(text: string, entry: string): string | undefined {
  const errors: [] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (root?.type !== "object" || errors.length > 0) return undefined;
  const list = root.children?.find(({ children }) => children?.[0]?.value === "extends")?.children?.[1];
  if (!list) return append(text, root, [`"extends": [${entry}]`]);
  return list.type === "array" ? append(text, list, [entry]) : undefined;
}

/** A config in TypeScript extends only objects, so it gets the preset written out. */
function fieldsOf(preset: PresetName): string {
  const { rules, tests } = linterPreset(preset);
  const members = (entries: object, indent: string): string[] =>
    Object.entries(entries).map(([name, entry]) => `${indent}"${name}": ${JSON.stringify(entry)},`);
  return [
    `jsPlugins: ["resultwise/eslint"],`,
    "rules: {",
    ...members(rules, "  "),
    "},",
    "overrides: [{",
    `  files: ${JSON.stringify(tests.files)},`,
    "  rules: {",
    ...members(tests.rules, "    "),
    "  },",
    "}],",
  ]
    .map((line) => `  ${line}`)
    .join("\n");
}
