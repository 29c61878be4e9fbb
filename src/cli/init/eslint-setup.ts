import { basename, dirname, join } from "node:path";
import { readSource } from "../../engine/source-text.ts";
import { findUp, installCommand, installedVersion, nearestManifest } from "../../engine/surroundings.ts";
import type { PresetName } from "../../rules/rule.ts";
import { printable, shortPath } from "../terminal.ts";
import type { Plan } from "./plan.ts";

const flatConfigs = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);
const legacyConfigs = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((extension) => `.eslintrc${extension}`);

/** A config that exists is a program of the user's, so it is never edited: the lines to add are printed. */
export function planEslint(tsconfig: string, typescriptVersion: string, preset: PresetName): Plan {
  const folder = dirname(tsconfig);
  const advise = (...advice: string[]): Plan => ({ changes: [], advice });
  if (Number.parseInt(typescriptVersion, 10) >= 7) {
    return advise(`ESLint is left out: typescript-eslint needs TypeScript 6. "resultwise check" runs the same rules.`);
  }
  const eslint = installedVersion(folder, "eslint");
  const existing = findUp(folder, flatConfigs);
  const isLegacy = !existing && (findUp(folder, legacyConfigs) ?? nearestManifest(folder).eslintConfig);
  if (isLegacy || (eslint && Number.parseInt(eslint, 10) < 9)) {
    return advise(
      `ESLint is left out: the plugin needs ESLint 9 or later with an eslint.config.js. Until then, "resultwise check" runs the same rules.`,
    );
  }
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

  const text = readSource(existing).text.replace(/^\s*\/\/.*/gm, "");
  if (/["']resultwise\/eslint["']/.test(text))
    return advise(...(/["']typescript-eslint["']/.test(text) ? install : []));
  // The parser refuses `projectService` beside `project`.
  const needsTypes = !/\bproject(Service)?["']?\s*:/.test(text);
  const [open, close] = /\b(defineConfig|tseslint\.config)\(/.test(text) ? ["{", "},"] : [`...${define}({`, "}),"];
  const block = [open, ...fields(tsconfig, dirname(existing), preset, needsTypes), close];
  const imports = importsFor(block, /\bmodule\.exports\b/.test(text), text);
  const indented = (lines: string[]): string => lines.map((line) => `  ${line}`).join("\n");
  return advise(
    `Add to the top of ${printable(shortPath(existing))}:\n\n${indented(imports)}`,
    `and to the end of its list of configs:\n\n${indented(block)}`,
    ...(imports.some((line) => line.includes("tseslint")) ? install : []),
  );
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
  // The project service finds only files with the usual names.
  const types = /^[jt]sconfig\.json$/.test(name)
    ? "projectService: true"
    : `project: ${JSON.stringify(shortPath(tsconfig, configFolder))}`;
  return [
    `files: ["**/*.{${name === "jsconfig.json" ? "js,jsx," : ""}ts,tsx,mts,cts}"],`,
    `ignores: ["**/*.d.{ts,mts,cts}"],`,
    `extends: [resultwise.configs.${preset}],`,
    ...(needsTypes ? [`languageOptions: { parser: tseslint.parser, parserOptions: { ${types} } },`] : []),
  ].map((line) => `  ${line}`);
}
