/** TypeScript 7 keeps only the `name` of each entry in `plugins`, so the rest is read from the tsconfig files. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as api from "typescript-7/sync";

interface Written {
  readonly extends?: unknown;
  readonly compilerOptions?: { readonly plugins?: unknown } | null;
}

export function writtenPlugins(server: api.API, path: string, seen = new Set<string>()): unknown[] | undefined {
  if (seen.has(path)) return undefined;
  seen.add(path);
  const written = (server.readConfigFile(path).config ?? {}) as Written;
  const own = written.compilerOptions?.plugins;
  if (own !== undefined) return Array.isArray(own) ? (own as unknown[]) : [];
  // A later base overrides an earlier one.
  for (const base of [written.extends].flat().reverse()) {
    const basePath = typeof base === "string" ? resolveBase(base, path) : undefined;
    const inherited = basePath && writtenPlugins(server, basePath, seen);
    if (inherited) return inherited;
  }
  return undefined;
}

function resolveBase(base: string, from: string): string | undefined {
  const require = createRequire(from);
  const namedByManifest = (): string => {
    const manifest = require.resolve(`${base}/package.json`);
    return join(dirname(manifest), (require(manifest) as { tsconfig: string }).tsconfig);
  };
  for (const candidate of [() => base, () => `${base}.json`, namedByManifest, () => `${base}/tsconfig.json`]) {
    try {
      const path = require.resolve(candidate());
      if (!/\.[cm]?js$/.test(path)) return path;
    } catch {
      // The compiler itself reports a base that none of these forms finds.
    }
  }
  return undefined;
}
