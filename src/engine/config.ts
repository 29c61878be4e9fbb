/** The entry in tsconfig `plugins` that the editor, `check` and `migrate` share. */
import { relative } from "node:path";
import { fields, parseSettings, settingNames, type Settings } from "../analysis/results/settings.ts";
import type { Program, Tsconfig } from "../compiler/program.ts";
import { SetupError } from "../compiler/setup-error.ts";
import { rules } from "../rules/index.ts";
import { presetRules, type RuleOptions } from "../rules/presets.ts";
import { type PresetName, presetNames, type Rule } from "../rules/rule.ts";
import { isTestFile } from "../syntax/file-kind.ts";

export const pluginName = "resultwise/ts-plugin";

/** tsserver 5.4 refuses a plugin's name that has a subpath, so there the entry has the package's own. */
export function isPluginEntry(plugin: unknown): boolean {
  const name = (plugin as { name?: unknown } | null)?.name;
  return name === pluginName || name === "resultwise";
}

export type Severity = "warn" | "error";

export interface Config {
  readonly preset: PresetName;
  /** The user's changes to the preset. As in ESLint, a severity alone keeps the preset's options. */
  readonly rules: ReadonlyMap<Rule, { readonly severity: Severity | "off"; readonly options: RuleOptions | undefined }>;
  /** Whether an editor shows findings. Its refactors and hovers stay either way. */
  readonly diagnostics: boolean;
  /** Whether an editor shows, after each call, what it can throw. */
  readonly inlayHints: boolean;
  readonly settings: Settings;
}

export interface EnabledRule {
  readonly rule: Rule;
  readonly severity: Severity;
  readonly options: RuleOptions;
}

/** The configuration in a tsconfig file, or the default where it has none. Throws a `SetupError` on a bad one. */
export function configOf({ path, plugins }: Pick<Tsconfig, "path" | "plugins">): Config {
  const names = plugins.map((plugin) => String((plugin as { name?: unknown } | null)?.name));
  const misspelt = names.find((name) => name.startsWith("resultwise/") && name !== pluginName);
  if (misspelt) throw new SetupError(`${path} names the plugin ${JSON.stringify(misspelt)}. Write "${pluginName}".`);
  return parseConfig(plugins.find(isPluginEntry) ?? {}, `The ${pluginName} entry in ${path}`);
}

/** Checks the entry as the user wrote it. `where` names its place for the message of a `SetupError`. */
export function parseConfig(entry: unknown, where: string): Config {
  // tsserver adds `global` to a plugin that an editor extension loads.
  const own = Object.entries(fields(entry, where)).filter(([key]) => key !== "global");
  const written = fields(Object.fromEntries(own), where, [
    "name",
    "preset",
    "rules",
    "diagnostics",
    "inlayHints",
    ...settingNames,
  ]);
  const { preset = "recommended" } = written;
  const flag = (key: string, unset: boolean): boolean => {
    const { [key]: value = unset } = written;
    if (typeof value === "boolean") return value;
    throw new SetupError(`${where}: "${key}" must be true or false.`);
  };
  const changes = Object.entries(fields(written["rules"] ?? {}, `${where}: "rules"`));
  return {
    preset: parsePreset(preset, where),
    rules: new Map(changes.map(([name, value]) => parseRule(name, value, where))),
    diagnostics: flag("diagnostics", true),
    inlayHints: flag("inlayHints", false),
    settings: parseSettings(Object.fromEntries(settingNames.map((name) => [name, written[name]])), where),
  };
}

function parsePreset(name: unknown, where: string): PresetName {
  const preset = presetNames.find((each) => each === name);
  if (preset) return preset;
  throw new SetupError(
    `${where} names the unknown preset ${JSON.stringify(name)}. Use one of: ${presetNames.join(", ")}.`,
  );
}

const severities = ["off", "warn", "error"] as const;

function parseRule(
  name: string,
  value: unknown,
  where: string,
): [Rule, { severity: Severity | "off"; options: RuleOptions | undefined }] {
  const rule = rules.find((each) => each.name === name.replace(/^resultwise\//, ""));
  if (!rule) {
    const known = rules.map((each) => each.name).join(", ");
    throw new SetupError(`${where} names the unknown rule ${JSON.stringify(name)}. Use one of: ${known}.`);
  }
  const at = `${where}: ${rule.name}`;
  const [level, written, ...extra] = Array.isArray(value) ? (value as unknown[]) : [value];
  const severity = severities.find((each, number) => level === each || level === number);
  if (!severity || extra.length > 0) {
    throw new SetupError(
      `${at} is set to ${JSON.stringify(value)}. Use "off", "warn", "error" or [severity, options].`,
    );
  }
  const options = written === undefined ? undefined : fields(written, at, Object.keys(rule.options ?? {}));
  for (const [option, setting] of Object.entries(options ?? {})) {
    if (typeof setting !== "boolean") throw new SetupError(`${at}: "${option}" must be true or false.`);
  }
  return [rule, { severity, options: options as RuleOptions | undefined }];
}

/** The rules that apply to one file of a program. */
export function enabledRules(config: Config, program: Program, path: string): EnabledRule[] {
  const preset = presetRules(config.preset);
  const inTest = isTestFile(relative(program.folder, path));
  return rules.flatMap((rule) => {
    const change = config.rules.get(rule);
    const isInPreset = preset.has(rule) && !(inTest && rule.offInTests?.includes(config.preset));
    const severity = change?.severity ?? (isInPreset ? "error" : "off");
    return severity === "off" ? [] : [{ rule, severity, options: change?.options ?? preset.get(rule) ?? {} }];
  });
}
