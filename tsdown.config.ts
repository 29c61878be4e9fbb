import { defineConfig, type UserConfig } from "tsdown";
import { licenceNotices } from "./scripts/licence-notices.ts";
import { nameableTypes } from "./scripts/nameable-types.ts";
import { oxlintPresets } from "./scripts/oxlint-presets.ts";
import { pluginEntry } from "./scripts/plugin-entry.ts";
import { resultNamespace } from "./scripts/result-namespace.ts";

// `npm pack` builds, and scripts read its output.
const shared = {
  fixedExtension: true,
  logLevel: "warn",
  report: false,
  checks: { pluginTimings: false },
} satisfies UserConfig;

/** The tooling's libraries are bundled, so that the package has no dependencies. */
const tooling = {
  ...shared,
  platform: "node",
  target: "node20",
  dts: false,
  deps: { onlyBundle: false },
  // jsonc-parser's CommonJS build hides its imports from a bundler.
  inputOptions: { resolve: { mainFields: ["module", "main"] } },
  outputOptions: { comments: { jsdoc: false } },
} satisfies UserConfig;

export default defineConfig([
  {
    ...shared,
    entry: {
      index: "src/runtime/index.ts",
      flow: "src/runtime/flow/index.ts",
      validate: "src/runtime/validate/index.ts",
      http: "src/runtime/http/index.ts",
      testing: "src/runtime/testing/index.ts",
    },
    outDir: "dist/runtime",
    format: { esm: { plugins: [resultNamespace()] }, cjs: {} },
    outputOptions: { postBanner: nameableTypes },
    platform: "neutral",
    target: "es2022",
    dts: true,
  },
  {
    ...tooling,
    entry: { main: "src/cli/main.ts", worker: "src/cli/check/worker.ts" },
    outDir: "dist/cli",
    format: "esm",
    plugins: [licenceNotices()],
  },
  {
    ...tooling,
    entry: { "eslint/index": "src/eslint/index.ts", "ts-plugin/index": "src/ts-plugin/index.ts" },
    outDir: "dist",
    format: "cjs",
    outputOptions: {
      ...tooling.outputOptions,
      chunkFileNames: "engine/[name].cjs",
      // Left to itself, the bundler may export its helpers from an entry, whose `module.exports` must be the plugin.
      codeSplitting: { groups: [{ name: "index", minShareCount: 2 }] },
    },
    plugins: [
      licenceNotices(),
      pluginEntry("eslint", { importable: true }),
      pluginEntry("ts-plugin", { importable: false }),
      oxlintPresets(),
    ],
  },
]);
