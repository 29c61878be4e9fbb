/** TypeScript 7 keeps only the `name` of each entry in `plugins`, so the rest is read from the tsconfig files. */
import { statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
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
    const basePath = typeof base === "string" ? resolveBase(server, base, dirname(path)) : undefined;
    const inherited = basePath && writtenPlugins(server, basePath, seen);
    if (inherited) return inherited;
  }
  return undefined;
}

/** The file that `"extends": base` means in that folder. Node would resolve a package's name by other rules. */
function resolveBase(server: api.API, base: string, folder: string): string | undefined {
  if (/^\.\.?[\\/]/.test(base) || isAbsolute(base)) {
    const path = resolve(folder, base);
    return [path, `${path}.json`].find((each) => statSync(each, { throwIfNoEntry: false })?.isFile());
  }
  // The compiler lists the whole chain in no useful order. Its head is the file whose own chain is as long.
  const chain = chainOf(server, base, folder);
  return chain.find((path) => chain.length === 1 || chainOf(server, path, folder).length === chain.length);
}

/** The files that a tsconfig in that folder would read if it extended `base`. */
function chainOf(server: api.API, base: string, folder: string): string[] {
  const name = "tsconfig.resultwise-probe.json";
  const probe = join(folder, name);
  const files = { [probe]: JSON.stringify({ extends: base, files: [], include: [] }) };
  const snapshot = server.createSnapshot({ openProjects: [probe], fileSystem: { kind: "layer", files } });
  try {
    const paths = snapshot.getConfiguredProject(probe)?.program.getConfigFileNames() ?? [];
    return paths.filter((path) => !path.endsWith(name));
  } finally {
    snapshot.dispose();
  }
}
