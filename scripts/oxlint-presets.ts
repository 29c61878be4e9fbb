import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Rolldown } from "tsdown";
import type published from "../src/eslint/public-types.ts";

/** oxlint reads no presets from a plugin, so each of the built plugin's is written as a file that a config can extend. */
export function oxlintPresets(): Rolldown.Plugin {
  return {
    name: "oxlint-presets",
    writeBundle({ dir = "dist" }) {
      const plugin = createRequire(import.meta.url)(resolve(dir, "eslint/index.cjs")) as typeof published;
      mkdirSync(join(dir, "oxlint"), { recursive: true });
      for (const [preset, [everywhere, ...exceptions]] of Object.entries(plugin.configs)) {
        const rules = everywhere?.rules ?? {};
        // oxlint hands a plugin a component's script alone, which no project holds.
        const components = {
          files: ["**/*.{vue,svelte,astro}"],
          rules: Object.fromEntries(Object.keys(rules).map((rule) => [rule, "off"])),
        };
        const config = {
          // Without this, extending the file would turn oxlint's default plugins back on.
          plugins: [],
          jsPlugins: ["../eslint/index.mjs"],
          rules,
          overrides: [...exceptions.map(({ files, rules }) => ({ files, rules })), components],
        };
        writeFileSync(join(dir, "oxlint", `${preset}.json`), `${JSON.stringify(config, null, 2)}\n`);
      }
    },
  };
}
