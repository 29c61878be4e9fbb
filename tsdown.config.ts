import { defineConfig, type UserConfig } from "tsdown";
import { launchers } from "./scripts/launchers.ts";
import { licenceNotices } from "./scripts/licence-notices.ts";
import { withoutOwnModuleComments } from "./scripts/module-comments.ts";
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
  // The tooling is one build, so that the package holds the rules once. It is CommonJS, which tsserver needs.
  {
    ...shared,
    entry: {
      "eslint/index": "src/eslint/index.ts",
      "ts-plugin/index": "src/ts-plugin/index.ts",
      "engine/cli": "src/cli/main.ts",
      "engine/worker": "src/cli/check/worker.ts",
    },
    outDir: "dist",
    format: "cjs",
    platform: "node",
    target: "node20",
    dts: false,
    // Its libraries are bundled, so that the package has no dependencies.
    deps: { onlyBundle: false },
    // jsonc-parser's CommonJS build hides its imports from a bundler.
    inputOptions: { resolve: { mainFields: ["module", "main"] } },
    outputOptions: {
      comments: { jsdoc: false },
      chunkFileNames: "engine/[name]-[hash].cjs",
      // Left to itself, the bundler may export its helpers from an entry, whose `module.exports` must be the plugin.
      codeSplitting: { groups: [{ name: "helpers", test: /^\0rolldown/ }] },
    },
    plugins: [
      licenceNotices(),
      withoutOwnModuleComments(),
      pluginEntry("eslint", { importable: true }),
      pluginEntry("ts-plugin", { importable: false }),
      launchers({ "cli/main.mjs": "engine/cli.cjs", "engine/worker.mjs": "engine/worker.cjs" }),
      oxlintPresets(),
    ],
  },
]);
