import type { Linter } from "eslint";
import { name, version } from "../../package.json";
import { rules } from "../rules/index.ts";
import { presetRules } from "../rules/presets.ts";
import type { PresetName } from "../rules/rule.ts";
import { testFileGlobs } from "../syntax/file-kind.ts";
import type published from "./public-types.ts";
import { toEslintRule } from "./rule.ts";

const plugin = {
  meta: { name, version, namespace: name },
  rules: Object.fromEntries(rules.map((rule) => [rule.name, toEslintRule(rule)])),
} as unknown as typeof published;

function config(preset: PresetName): Linter.Config[] {
  const enabled = [...presetRules(preset)];
  const entries = enabled.map(([rule, options]): [string, Linter.RuleEntry] => [
    `${name}/${rule.name}`,
    Object.keys(options).length > 0 ? ["error", options] : "error",
  ]);
  const relaxed = enabled
    .filter(([rule]) => rule.offInTests?.includes(preset))
    .map(([rule]): [string, Linter.RuleEntry] => [`${name}/${rule.name}`, "off"]);
  return [
    { name: `${name}/${preset}`, plugins: { [name]: plugin }, rules: Object.fromEntries(entries) },
    { name: `${name}/${preset}/tests`, files: testFileGlobs, rules: Object.fromEntries(relaxed) },
  ];
}

plugin.configs = { recommended: config("recommended"), strict: config("strict"), migration: config("migration") };

export default plugin;
