import { basename, dirname, join } from "node:path";
import { readSource } from "../../engine/source-text.ts";
import type { PresetName } from "../../rules/rule.ts";
import { shortPath } from "../terminal.ts";
import type { Plan } from "./plan.ts";
import { findUp, installCommand, installedVersion, nearestManifest } from "./surroundings.ts";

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

  if (!existing) {
    const after = [...imports(false), "", "export default [", ...entries(tsconfig, folder, preset), "];", ""].join(
      "\n",
    );
    return { changes: [{ path: join(folder, "eslint.config.mjs"), after }], advice: install };
  }
  const { text } = readSource(existing);
  if (/^(?!\s*\/\/).*["']resultwise\/eslint["']/m.test(text)) {
    return advise(...(/\btseslint\b/.test(text) ? install : []));
  }
  const importsParser = /\btseslint\b.*["']typescript-eslint["']/.test(text);
  const lines = imports(/\bmodule\.exports\b/.test(text)).filter(
    (line) => !importsParser || !line.includes("tseslint"),
  );
  const block = entries(tsconfig, dirname(existing), preset);
  return advise(
    [
      `Add to the top of ${shortPath(existing)}:`,
      "",
      ...lines.map((line) => `  ${line}`),
      "",
      "and to the end of its list of configs:",
      "",
      ...block,
    ].join("\n"),
    ...install,
  );
}

function imports(commonJs: boolean): string[] {
  return Object.entries({ resultwise: "resultwise/eslint", tseslint: "typescript-eslint" }).map(([name, module]) =>
    commonJs ? `const ${name} = require("${module}");` : `import ${name} from "${module}";`,
  );
}

function entries(tsconfig: string, configFolder: string, preset: PresetName): string[] {
  // The project service finds only files with the usual names.
  const types = /^[jt]sconfig\.json$/.test(basename(tsconfig))
    ? "projectService: true"
    : `project: ${JSON.stringify(shortPath(tsconfig, configFolder))}`;
  return [
    `  {`,
    `    files: ["**/*.{ts,tsx,mts,cts}"],`,
    `    ignores: ["**/*.d.{ts,mts,cts}"],`,
    `    languageOptions: { parser: tseslint.parser, parserOptions: { ${types} } },`,
    `  },`,
    `  ...resultwise.configs.${preset},`,
  ];
}
