import { readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";

/**
 * Completes a plugin that is built as CommonJS. Its types are its public-types.ts, which spares a type check of all the
 * tooling. `import` gets the very object that `require` does, since ESLint refuses two plugins of one name.
 */
export function pluginEntry(folder: string, { importable }: { importable: boolean }): Rolldown.Plugin {
  return {
    name: "plugin-entry",
    generateBundle() {
      const emit = (name: string, source: string) =>
        this.emitFile({ type: "asset", fileName: `${folder}/${name}`, source });
      const types = readFileSync(`src/${folder}/public-types.ts`, "utf8");
      emit("index.d.cts", types.replace(/^export default /m, "export = "));
      if (!importable) return;
      emit("index.d.mts", types);
      emit("index.mjs", `export { default } from "./index.cjs";\n`);
    },
  };
}
