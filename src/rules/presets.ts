import { rules } from "./index.ts";
import type { PresetName, Rule } from "./rule.ts";

export type RuleOptions = Readonly<Record<string, boolean>>;

/** The rules that a preset turns on, each with the options that it changes. */
export function presetRules(preset: PresetName): Map<Rule, RuleOptions> {
  const changed = ({ options = {} }: Rule): RuleOptions =>
    Object.fromEntries(
      Object.entries(options).flatMap(([name, { strict, recommended }]) => {
        const value = preset === "strict" ? strict : recommended;
        return value === undefined ? [] : [[name, value]];
      }),
    );
  return new Map(
    rules.filter((rule) => [preset, "recommended"].includes(rule.preset)).map((rule) => [rule, changed(rule)]),
  );
}
