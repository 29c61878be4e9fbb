import { basename, dirname, join } from "node:path";
import { readSource } from "../../engine/source-text.ts";
import { findUp, installCommand, installedVersion, nearestManifest } from "../../engine/surroundings.ts";
import type { PresetName } from "../../rules/rule.ts";
import { printable, shortPath } from "../terminal.ts";
import { hasUsualName, usesOxlint } from "./oxlint-setup.ts";
import type { Plan } from "./plan.ts";

const flatConfigs = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);
const legacyConfigs = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((extension) => `.eslintrc${extension}`);

/** A config that exists is a program of the user's, so it is never edited: the lines to add are printed. */
export function planEslint(tsconfig: string, typescriptVersion: string, preset: PresetName): Plan {
  const folder = dirname(tsconfig);
  const advise = (...advice: string[]): Plan => ({ changes: [], advice });
  const eslint = installedVersion(folder, "eslint");
  const existing = findUp(folder, flatConfigs);
  const isLegacy = !existing && (findUp(folder, legacyConfigs) ?? nearestManifest(folder).eslintConfig);
  // A project that has chosen oxlint wants no second linter.
  if (!existing && usesOxlint(folder)) return advise();
  if (isLegacy || (eslint && Number.parseInt(eslint, 10) < 9)) {
    return advise(
      `ESLint is left out: the plugin needs ESLint 9 or later with an eslint.config.js. Until then, "resultwise check" runs the same rules.`,
    );
  }
  if (Number.parseInt(typescriptVersion, 10) >= 7) return advise(...withoutTypedParser(existing, tsconfig, preset));
  const missing = ["eslint", "typescript-eslint"].filter((name) => !installedVersion(folder, name));
  const install =
    missing.length > 0 ? [`Install what the ESLint config needs:\n\n  ${installCommand(folder, missing, "dev")}`] : [];

  // `extends` needs a function around it, and ESLint has had one of its own since 9.22.
  const define = /^9\.(1?\d|2[01])\./.test(eslint ?? "") ? "tseslint.config" : "defineConfig";
  if (!existing) {
    const body = [`export default ${define}({`, ...fields(tsconfig, folder, preset, true), "});"];
    const after = [...importsFor(body, false), "", ...body, ""].join("\n");
    return { changes: [{ path: join(folder, "eslint.config.mjs"), after }], advice: install };
  }

  const text = codeOf(existing);
  if (pluginImport.test(text)) return advise(...(/["']typescript-eslint["']/.test(text) ? install : []));
  // The parser refuses `projectService` beside `project`.
  const needsTypes = !/\bproject(Service)?["']?\s*:/.test(text);
  const [open, close] = /\b(defineConfig|tseslint\.config)\(/.test(text) ? ["{", "},"] : [`...${define}({`, "}),"];
  const block = [open, ...fields(tsconfig, dirname(existing), preset, needsTypes), close];
  const lines = additions(existing, text, block);
  return advise(...lines, ...(lines.join().includes(`"typescript-eslint"`) ? install : []));
}

/** typescript-eslint does not run on TypeScript 7. There the plugin opens the project itself, under any parser. */
function withoutTypedParser(existing: string | undefined, tsconfig: string, preset: PresetName): string[] {
  const page = "node_modules/resultwise/docs/eslint.md";
  if (!existing) {
    return [`No linter is needed: "resultwise check" runs the rules. To run them in oxlint or ESLint, see ${page}.`];
  }
  const text = codeOf(existing);
  if (pluginImport.test(text)) return [];
  const project = JSON.stringify(shortPath(tsconfig, dirname(existing)));
  const naming = hasUsualName(tsconfig) ? [] : [`{ settings: { resultwise: { project: ${project} } } },`];
  return [
    ...additions(existing, text, [`...resultwise.configs.${preset},`, ...naming]),
    `ESLint must read your TypeScript files with a parser that runs beside TypeScript 7, such as Babel's. See ${page}.`,
  ];
}

const pluginImport = /["']resultwise\/eslint["']/;

function codeOf(config: string): string {
  return readSource(config).text.replace(/^\s*\/\/.*/gm, "");
}

function additions(config: string, text: string, block: readonly string[]): string[] {
  const imports = importsFor(block, /\bmodule\.exports\b/.test(text), text);
  const indented = (lines: readonly string[]): string => lines.map((line) => `  ${line}`).join("\n");
  return [
    `Add to the top of ${printable(shortPath(config))}:\n\n${indented(imports)}`,
    `and to the end of its list of configs:\n\n${indented(block)}`,
  ];
}

const bindings = [
  { name: "defineConfig", pattern: "{ defineConfig }", module: "eslint/config" },
  { name: "resultwise", pattern: "resultwise", module: "resultwise/eslint" },
  { name: "tseslint", pattern: "tseslint", module: "typescript-eslint" },
];

/** The imports that some lines need, and that the text which they join lacks. */
function importsFor(lines: readonly string[], commonJs: boolean, text = ""): string[] {
  const uses = (code: string, name: string): boolean => new RegExp(`\\b${name}[.(]`).test(code);
  return bindings
    .filter(({ name }) => uses(lines.join("\n"), name) && !uses(text, name))
    .map(({ pattern, module }) =>
      commonJs ? `const ${pattern} = require("${module}");` : `import ${pattern} from "${module}";`,
    );
}

function fields(tsconfig: string, configFolder: string, preset: PresetName, needsTypes: boolean): string[] {
  const name = basename(tsconfig);
  const types = hasUsualName(tsconfig)
    ? "projectService: true"
    : `project: ${JSON.stringify(shortPath(tsconfig, configFolder))}`;
  return [
    `files: ["**/*.{${name === "jsconfig.json" ? "js,jsx," : ""}ts,tsx,mts,cts}"],`,
    `ignores: ["**/*.d.{ts,mts,cts}"],`,
    `extends: [resultwise.configs.${preset}],`,
    ...(needsTypes ? [`languageOptions: { parser: tseslint.parser, parserOptions: { ${types} } },`] : []),
  ].map((line) => `  ${line}`);
}
