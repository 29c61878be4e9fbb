/** The modules through which other people's code enters a package. */
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { stemOf } from "./specifiers.ts";

interface Package {
  /** Whether it has users that we cannot see. */
  readonly isPublished: boolean;
  isEntry(path: string): boolean;
}

type Manifest = Readonly<Record<string, unknown>>;

export class Entries {
  readonly #packages = new Map<string, Package | undefined>();

  /** `isImported` tells whether other code of the repository imports a package by its name. */
  constructor(
    private readonly sources: readonly string[],
    private readonly isImported: (name: string) => boolean = () => false,
  ) {}

  isPublished(path: string): boolean {
    return this.#packageOf(posix.dirname(path))?.isPublished ?? false;
  }

  isEntry(path: string): boolean {
    return this.#packageOf(posix.dirname(path))?.isEntry(path) ?? false;
  }

  #packageOf(folder: string): Package | undefined {
    if (!this.#packages.has(folder)) {
      const parent = posix.dirname(folder);
      const own = readPackage(folder, this.sources, this.isImported);
      this.#packages.set(folder, own ?? (parent === folder ? undefined : this.#packageOf(parent)));
    }
    return this.#packages.get(folder);
  }
}

const outerFolders = /^((\.|src|source|lib|dist|build|out|esm|cjs|es|mjs|commonjs|types|typings|dts)(\/|$))+/;

function readPackage(
  folder: string,
  sources: readonly string[],
  isImported: (name: string) => boolean,
): Package | undefined {
  if (!existsSync(`${folder}/package.json`)) return undefined;
  let manifest: Manifest;
  try {
    manifest = { ...(JSON.parse(readFileSync(`${folder}/package.json`, "utf8").replace(/^\uFEFF/, "")) as object) };
  } catch {
    // A manifest that cannot be read may publish anything.
    return { isPublished: true, isEntry: () => true };
  }
  const entries = entriesOf(manifest);
  const matches = (patterns: readonly RegExp[], path: string): boolean => {
    const inside = path.slice(folder.length + 1).replace(outerFolders, "");
    const spellings = [stemOf(inside), inside.replace(/\.[^./]+$/, "")];
    return path.startsWith(`${folder}/`) && patterns.some((pattern) => spellings.some((each) => pattern.test(each)));
  };
  // `npm init` writes this field into applications too.
  const isBoilerplate = manifest["main"] === "index.js" && !manifest["exports"] && !manifest["types"];
  const { name, exports, types, typings } = manifest;
  const entryFiles = sources.filter((source) => entries.some((patterns) => matches(patterns, source)));
  // An application's `main` only says what to start.
  const onlyStarts = (): boolean =>
    manifest["private"] === true || (entryFiles.length > 0 && !entryFiles.some(mayExport));
  if (!exports && !types && !typings && onlyStarts() && !(typeof name === "string" && isImported(name)))
    return { isPublished: false, isEntry: () => false };
  const isPublished = entries.length > 0 && !isBoilerplate;
  // An entry that cannot be traced back to a source file may be built from any of them.
  const isOpen = isPublished && entries.some((patterns) => !sources.some((source) => matches(patterns, source)));
  return { isPublished, isEntry: (path) => isOpen || entries.some((patterns) => matches(patterns, path)) };
}

function mayExport(path: string): boolean {
  return !existsSync(path) || /\bexports?\b/.test(readFileSync(path, "utf8").replaceAll("\0", ""));
}

/** For each entry, the patterns that its source's path may match, without an outer folder or an extension. */
function entriesOf(manifest: Manifest): RegExp[][] {
  const { exports } = manifest;
  const subpaths =
    typeof exports === "object" && exports ? Object.entries(exports).filter(([key]) => key.startsWith(".")) : [];
  const main = ["main", "module", "types", "typings", "source"].map((field) => manifest[field]);
  const entries = [[".", subpaths.length > 0 ? main : [exports, main]] as const, ...subpaths];
  return entries.flatMap(([subpath, targets]) => {
    const paths = codeIn(targets);
    // A bundler may name its output freely, but `./parser` is likely to come from `parser.ts`.
    return paths.length > 0 ? [[subpath, ...paths].map(patternOf)] : [];
  });
}

function codeIn(targets: unknown): string[] {
  if (typeof targets === "string") return /\.(json|css|wasm|md)$/.test(targets) ? [] : [targets];
  return typeof targets === "object" && targets ? Object.values(targets).flatMap(codeIn) : [];
}

function patternOf(path: string): RegExp {
  const stem = stemOf(path.replace(outerFolders, "").replace(/\.(min|esm|cjs|umd|es)(?=\.)/g, ""));
  return new RegExp(`^${stem.replace(/[^\w/*-]/g, "\\$&").replaceAll("*", ".*")}$`);
}
