import { rules } from "./index.ts";
import type { PresetName, Rule } from "./rule.ts";

export type RuleOptions = Readonly<Record<string, boolean>>;

/** A function that returned `null` returns `ok(null)` once it is migrated, and only its author can say what else it should. */
const easedForMigration: Readonly<Record<string, readonly string[]>> = { "no-ok-null": ["allowDeclared"] };

/** The rules that a preset turns on, each with the options that it changes. */
export function presetRules(preset: PresetName): Map<Rule, RuleOptions> {
  const changed = ({ name: rule, options = {} }: Rule): RuleOptions =>
    Object.fromEntries(
      Object.entries(options).flatMap(([name, { strict, recommended }]) => {
        const isEased = preset === "migration" && easedForMigration[rule]?.includes(name);
        const value = isEased || (preset === "strict" ? strict : recommended);
        return value === undefined ? [] : [[name, value]];
      }),
    );
  return new Map(
    rules.filter((rule) => [preset, "recommended"].includes(rule.preset)).map((rule) => [rule, changed(rule)]),
  );
}
