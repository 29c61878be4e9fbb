import { existsSync, readFileSync } from "node:fs";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";

const tooling = {
  platform: "node",
  target: "node20",
  fixedExtension: true,
  dts: false,
  deps: { onlyBundle: false },
  // jsonc-parser's CommonJS build hides its imports from a bundler.
  inputOptions: { resolve: { mainFields: ["module", "main"] } },
} satisfies UserConfig;

/** Publishes a file that holds only declarations as an entry's types, which spares a type check of all the tooling. */
function declarations(path: string): Rolldown.Plugin {
  return {
    name: "declarations",
    generateBundle({ format }) {
      const source = readFileSync(path, "utf8");
      if (format === "es") this.emitFile({ type: "asset", fileName: "index.d.mts", source });
      else
        this.emitFile({
          type: "asset",
          fileName: "index.d.cts",
          source: source.replace(/^export default /m, "export = "),
        });
    },
  };
}

export default defineConfig([
  {
    entry: {
      index: "src/runtime/index.ts",
      flow: "src/runtime/flow/index.ts",
      validate: "src/runtime/validate/index.ts",
      http: "src/runtime/http/index.ts",
      testing: "src/runtime/testing/index.ts",
    },
    outDir: "dist/runtime",
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2022",
    fixedExtension: true,
    dts: true,
  },
  {
    ...tooling,
    entry: { main: "src/cli/main.ts", worker: "src/cli/check/worker.ts" },
    outDir: "dist/cli",
    format: "esm",
  },
  {
    ...tooling,
    entry: "src/eslint/index.ts",
    outDir: "dist/eslint",
    format: ["esm", "cjs"],
    plugins: [declarations("src/eslint/public-types.ts")],
  },
  ...(existsSync("src/ts-plugin/index.ts")
    ? [{ ...tooling, entry: "src/ts-plugin/index.ts", outDir: "dist/ts-plugin", format: "cjs" as const }]
    : []),
]);
