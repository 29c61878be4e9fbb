import { readFileSync } from "node:fs";
import type { Rolldown } from "tsdown";

/** Publishes a file that holds only declarations as an entry's types, which spares a type check of all the tooling. */
export function writtenDeclarations(path: string): Rolldown.Plugin {
  return {
    name: "written-declarations",
    generateBundle({ format }) {
      const esm = readFileSync(path, "utf8");
      const [fileName, source] =
        format === "es" ? ["index.d.mts", esm] : ["index.d.cts", esm.replace(/^export default /m, "export = ")];
      this.emitFile({ type: "asset", fileName, source });
    },
  };
}
