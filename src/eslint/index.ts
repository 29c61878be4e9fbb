import type { Linter } from "eslint";
import { name, version } from "../../package.json";
import { linterPreset } from "../engine/linter-presets.ts";
import { rules } from "../rules/index.ts";
import type { PresetName } from "../rules/rule.ts";
import type published from "./public-types.ts";
import { toEslintRule } from "./rule.ts";

const plugin = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries(rules.map((rule) => [rule.name, toEslintRule(rule)])),
} as unknown as typeof published;

function config(preset: PresetName): Linter.Config[] {
  const { rules, tests } = linterPreset(preset);
  return [
    { name: `${name}/${preset}`, plugins: { [name]: plugin }, rules },
    { name: `${name}/${preset}/tests`, ...tests },
  ];
}

plugin.configs = { recommended: config("recommended"), strict: config("strict"), migration: config("migration") };

export default plugin;
