import { mkdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Rolldown } from "tsdown";

/** Writes the ES modules that a shell or a `Worker` starts, each of which only runs a CommonJS bundle. */
export function launchers(bundles: Readonly<Record<string, string>>): Rolldown.Plugin {
  return {
    name: "launchers",
    writeBundle({ dir = "dist" }) {
      for (const [launcher, bundle] of Object.entries(bundles)) {
        const folder = posix.dirname(launcher);
        const lines = [
          "#!/usr/bin/env node",
          `import { createRequire } from "node:module";`,
          `createRequire(import.meta.url)("./${posix.relative(folder, bundle)}");`,
        ];
        mkdirSync(join(dir, folder), { recursive: true });
        writeFileSync(join(dir, launcher), `${lines.join("\n")}\n`, { mode: 0o755 });
      }
    },
  };
}
