import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each folder of src/ may import only from the folders listed before it. */
const layers = [
  "runtime",
  "compiler",
  "syntax",
  "analysis/project",
  "analysis/results",
  "analysis/flow",
  "analysis/throws",
  "edits",
  "refactors",
  "rules",
  "engine",
  "migrate",
  "eslint",
  "ts-plugin",
  "lsp",
  "cli",
];

const compilerByValue = {
  regex: "^(typescript|eslint)(-[\\d.]+)?(/.*)?$",
  allowTypeImports: true,
  message: "The compiler and the linter are the user's. Take them from the host, and import only their types.",
};

const checkerInSyntax = {
  regex: "/compiler/(checker|program|signature|symbol|type)\\.ts$",
  message: "src/syntax answers from the tree alone. A question for the checker belongs in src/analysis.",
};

const anotherRule = {
  regex: "^\\.\\./[^./]+/",
  message: "What two rules share belongs in src/analysis or src/refactors.",
};

const ownLimits = {
  runtime: [{ regex: "^[^.]", message: "The runtime has no dependencies." }],
  syntax: [checkerInSyntax],
};

function importLimits(layer) {
  // Within analysis/, a sibling is imported without that prefix.
  const later = layers
    .slice(layers.indexOf(layer) + 1)
    .map((each) => (layer.startsWith("analysis/") ? each.replace("analysis/", "(analysis/)?") : each));
  const upwards = { regex: `^(\\.\\./)+(${later.join("|")})/`, message: `src/${layer} is above that folder.` };
  return [compilerByValue, ...(later.length > 0 ? [upwards] : []), ...(ownLimits[layer] ?? [])];
}

function restrict(files, patterns) {
  return { files: [files], rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
}

const layering = [
  restrict("src/**", [{ regex: ".", message: "This file is in no layer. Move it, or list its folder in `layers`." }]),
  ...layers.map((layer) => restrict(`src/${layer}/**`, importLimits(layer))),
  restrict("src/rules/*/*", [...importLimits("rules"), anotherRule]),
];

export default defineConfig(
  globalIgnores(["**/dist", ".cache", "test/released/fixtures"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  // Scripts run on Node's globals, which this rule would need listed.
  { files: ["**/*.{js,mjs,cjs}"], rules: { "no-undef": "off" } },
  layering,
);
