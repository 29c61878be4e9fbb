/** The modules through which other people's code enters a package. */
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { stemOf } from "./specifiers.ts";

interface Package {
  readonly folder: string;
  /** What `exports`, `main` and the like name: each path's segments, without a build folder or an extension. */
  readonly entries: readonly RegExp[];
}

export class Entries {
  readonly #packages = new Map<string, Package | undefined>();
  readonly #traceable = new Map<Package, boolean>();

  constructor(private readonly sources: readonly string[]) {}

  /** Whether the file's package has any entry, and so any user that we cannot see. */
  isPublished(path: string): boolean {
    return (this.#packageOf(posix.dirname(path))?.entries.length ?? 0) > 0;
  }

  /** Where no entry can be traced back to a source file, any module may be one. */
  isEntry(path: string): boolean {
    const owner = this.#packageOf(posix.dirname(path));
    if (!owner || owner.entries.length === 0) return false;
    if (!this.#traceable.has(owner)) {
      this.#traceable.set(
        owner,
        this.sources.some((source) => matches(owner, source)),
      );
    }
    return matches(owner, path) || !this.#traceable.get(owner);
  }

  #packageOf(folder: string): Package | undefined {
    if (!this.#packages.has(folder)) {
      const parent = posix.dirname(folder);
      this.#packages.set(folder, readPackage(folder) ?? (parent === folder ? undefined : this.#packageOf(parent)));
    }
    return this.#packages.get(folder);
  }
}

const outerFolders = /^((\.|src|source|lib|dist|build|out|esm|cjs|es|mjs|commonjs|types|typings|dts)(\/|$))+/;

function matches({ folder, entries }: Package, path: string): boolean {
  if (!path.startsWith(`${folder}/`)) return false;
  const inside = path.slice(folder.length + 1).replace(outerFolders, "");
  return entries.some((entry) => entry.test(stemOf(inside)) || entry.test(inside.replace(/\.[^./]+$/, "")));
}

function readPackage(folder: string): Package | undefined {
  const path = `${folder}/package.json`;
  if (!existsSync(path)) return undefined;
  let manifest: Record<string, unknown>;
  try {
    manifest = { ...(JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch {
    // A manifest that cannot be read may publish anything.
    return { folder, entries: [/^/] };
  }
  const fields = ["exports", "main", "module", "browser", "types", "typings", "source"];
  const pending = [...fields.map((field) => manifest[field]), subpathsOf(manifest["exports"])];
  const paths: string[] = [];
  for (const value of pending) {
    if (typeof value === "string" && !/\.(json|css)$/.test(value)) paths.push(value);
    else if (typeof value === "object" && value) pending.push(...(Object.values(value) as unknown[]));
  }
  return { folder, entries: [...new Set(paths)].map(patternOf) };
}

/** A bundler may name its output freely, but `./parser` is likely to come from `parser.ts`. */
function subpathsOf(exports: unknown): string[] {
  return typeof exports === "object" && exports ? Object.keys(exports).filter((key) => key.startsWith(".")) : [];
}

function patternOf(path: string): RegExp {
  const stem = stemOf(path.replace(outerFolders, "").replace(/\.(min|esm|cjs|umd|es)(?=\.)/g, ""));
  return new RegExp(`^${stem.replace(/[^\w/*-]/g, "\\$&").replaceAll("*", ".*")}$`);
}
