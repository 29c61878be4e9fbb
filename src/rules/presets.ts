import { rules } from "./index.ts";
import type { PresetName, Rule } from "./rule.ts";

export type RuleOptions = Readonly<Record<string, boolean>>;

/** The rules that a preset turns on, each with the options that it changes. */
export function presetRules(preset: PresetName): Map<Rule, RuleOptions> {
  const changed = ({ options = {} }: Rule): RuleOptions =>
    Object.fromEntries(
      Object.entries(options).flatMap(([name, { strict }]) =>
        preset === "strict" && strict !== undefined ? [[name, strict]] : [],
      ),
    );
  return new Map(
    rules.filter((rule) => [preset, "recommended"].includes(rule.preset)).map((rule) => [rule, changed(rule)]),
  );
}

const testFolders = ["test", "tests", "__tests__"];
const testSuffixes = ["test", "spec"];
const extensions = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

/** `isTestFile` as globs, for ESLint. */
export const testFileGlobs = [`**/{${testFolders.join()}}/**`, `**/*.{${testSuffixes.join()}}.{${extensions.join()}}`];

/** The path is relative to the project, which may itself lie in a folder called `test`. */
export function isTestFile(relativePath: string): boolean {
  const folders = relativePath.split(/[\\/]/);
  const [extension = "", suffix = "", stem] = (folders.pop() ?? "").split(".").reverse();
  const named = stem !== undefined && testSuffixes.includes(suffix) && extensions.includes(extension);
  return named || folders.some((folder) => testFolders.includes(folder));
}
