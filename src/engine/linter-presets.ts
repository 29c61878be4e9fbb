/** A preset in the words of ESLint's configuration, which are oxlint's too. */
import { presetRules, type RuleOptions } from "../rules/presets.ts";
import type { PresetName } from "../rules/rule.ts";
import { testFileGlobs } from "../syntax/file-kind.ts";

type Entries = Record<string, "off" | "error" | ["error", RuleOptions]>;

export function linterPreset(preset: PresetName): { rules: Entries; tests: { files: string[]; rules: Entries } } {
  const rules: Entries = {};
  const relaxed: Entries = {};
  for (const [{ name, offInTests }, options] of presetRules(preset)) {
    rules[`resultwise/${name}`] = Object.keys(options).length > 0 ? ["error", options] : "error";
    if (offInTests?.includes(preset)) relaxed[`resultwise/${name}`] = "off";
  }
  return { rules, tests: { files: testFileGlobs, rules: relaxed } };
}
