import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each folder of src/ may import only from the folders listed before it. */
const layers = [
  "runtime",
  "compiler",
  "analysis",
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

const layering = layers.map((layer, index) => {
  const below = layers.slice(index + 1);
  const patterns = [compilerByValue];
  if (below.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${below.join("|")})/`, message: `src/${layer} is above that folder.` });
  }
  if (layer === "runtime") patterns.push({ regex: "^[^.]", message: "The runtime has no dependencies." });
  return {
    files: [`src/${layer}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
});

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
