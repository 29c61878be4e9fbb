/**
 * A workspace package that is not built: `"types": "./dist/index.d.ts"`, and no `dist`. The compiler is shown a
 * package.json that names `./src/index.ts` instead.
 */
import { existsSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Compiler, Texts } from "../compiler/program.ts";
import { entriesOf, foldersUp, isSource, isWithin, realPath } from "./paths.ts";
import { plugAndPlayManifest } from "./plug-and-play.ts";
import { manifestIn } from "./surroundings.ts";

/** A package that is kept outside node_modules, and the place where the compiler finds it. */
interface Link {
  readonly place: string;
  readonly folder: string;
}

export class UnbuiltPackages {
  readonly #links = new Map<string, readonly Link[]>();
  readonly #manifests = new Map<string, string | undefined>();

  /** The manifests to stand in for those of the unbuilt packages that a project can reach. */
  manifestsFor(tsconfig: string, compiler: Compiler): Texts {
    const texts = new Map<string, string>();
    const folders = new Set(foldersUp(dirname(tsconfig)));
    for (const from of folders) {
      if (!this.#links.has(from)) this.#links.set(from, linksFrom(from));
      for (const { place, folder } of this.#links.get(from) ?? []) {
        folders.add(folder);
        if (!this.#manifests.has(folder)) this.#manifests.set(folder, manifestWithSources(folder, compiler));
        const text = this.#manifests.get(folder);
        if (text !== undefined) texts.set(posix.join(place, "package.json"), text);
      }
    }
    return texts;
  }
}

function linksFrom(folder: string): Link[] {
  const linksIn = (parent: string): string[] =>
    entriesOf(parent).flatMap((entry) => {
      const path = posix.join(parent, entry.name);
      return entry.name.startsWith("@") ? linksIn(path) : entry.isSymbolicLink() ? [path] : [];
    });
  return [...linksIn(posix.join(folder, "node_modules")), ...plugAndPlayLinks(folder)]
    .map((place) => ({ place, folder: realPath(place) }))
    .filter((link) => !link.folder.includes("/node_modules/"));
}

function plugAndPlayLinks(folder: string): string[] {
  if (!process.versions["pnp"]) return [];
  const { dependencies, devDependencies } = readable(folder);
  return Object.keys({ ...dependencies, ...devDependencies })
    .flatMap((name) => plugAndPlayManifest(folder, name) ?? [])
    .map(dirname);
}

const entryFields = ["types", "typings", "main", "module", "exports", "imports", "typesVersions"];

/** Nothing where no entry point is missing, or where none has a source to be found. */
function manifestWithSources(folder: string, compiler: Compiler): string | undefined {
  const manifest = readable(folder) as Readonly<Record<string, unknown>>;
  let layout: BuildLayout | undefined;
  const redirect = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(redirect);
    if (typeof value === "object" && value !== null) {
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, redirect(each)]));
    }
    if (typeof value !== "string" || isPresent(folder, value)) return value;
    return sourceOf(value, (layout ??= buildLayout(folder, compiler))) ?? value;
  };
  const fields = entryFields.filter((field) => field in manifest).map((field) => [field, redirect(manifest[field])]);
  const text = JSON.stringify({ ...manifest, ...Object.fromEntries(fields) });
  return text === JSON.stringify(manifest) ? undefined : text;
}

const outputExtension = /(\.d)?\.[cm]?[jt]sx?$/;

/** A build may write declarations alone, and `main` may leave its extension out. */
function isPresent(folder: string, target: string): boolean {
  if (target.includes("*")) return existsSync(join(folder, target.replace(/[^/]*\*.*/, "")));
  const forms = [target, target.replace(/\.([cm]?)jsx?$/, ".d.$1ts"), `${target}.js`, `${target}.d.ts`];
  return forms.some((form) => existsSync(join(folder, form)));
}

/** Paths from the package's folder. */
interface BuildLayout {
  readonly sources: readonly string[];
  /** The folders that the build's output may mirror, likeliest first. */
  readonly roots: readonly string[];
  readonly outputs: readonly string[];
}

function buildLayout(folder: string, compiler: Compiler): BuildLayout {
  const tsconfigs = ["tsconfig.build.json", "tsconfig.lib.json", "tsconfig.json"]
    .map((name) => posix.join(folder, name))
    .filter(existsSync)
    .map((path) => compiler.readTsconfig(path));
  const relative = (paths: readonly string[]): string[] =>
    paths.filter((path) => isWithin(path, folder)).map((path) => posix.relative(folder, path));
  const sources = relative(tsconfigs.flatMap(({ files }) => files.filter(isSource)));
  const declared = relative(tsconfigs.flatMap(({ rootDir }) => rootDir ?? []));
  return {
    sources,
    roots: [...declared, "src", commonFolder(sources), ""],
    outputs: relative(tsconfigs.flatMap(({ outDirs }) => outDirs)),
  };
}

/** `./dist/esm/a.js` to `./src/a.ts`, and `./dist/*.js` to `./src/*.ts`. */
function sourceOf(target: string, { sources, roots, outputs }: BuildLayout): string | undefined {
  const path = posix.normalize(target).replace(outputExtension, "");
  // A bundler's folders are not in the tsconfig: `dist`, and within it perhaps one for each format.
  const guessed = [/^[^/]+/, /^[^/]+\/(esm?|[cm]js|commonjs|types|dts)(?=\/)/].flatMap(
    (form) => form.exec(path)?.[0] ?? [],
  );
  const inner = [...outputs, ...guessed].filter((each) => isWithin(path, each)).map((each) => path.slice(each.length));
  const stems = inner.flatMap((rest) => roots.map((root) => posix.join(".", root, rest)));
  const endings = [".ts", ".tsx", ".mts", ".cts", "/index.ts", "/index.tsx"];
  const found = stems
    .flatMap((stem) => endings.map((ending) => posix.join(stem + ending)))
    .find((candidate) => {
      const [start = "", end] = candidate.split("*");
      return sources.some((each) =>
        end === undefined ? each === start : each.startsWith(start) && each.endsWith(end),
      );
    });
  if (!found) return undefined;
  // In `"./*": "./dist/*"` the importer writes the extension.
  return `./${target.endsWith("*") ? found.replace(/\*.*/, "*") : found}`;
}

function commonFolder(paths: readonly string[]): string {
  let common = dirname(paths[0] ?? "");
  while (common !== "." && !paths.every((path) => isWithin(path, common))) common = dirname(common);
  return common;
}

function readable(folder: string): ReturnType<typeof manifestIn> {
  try {
    return manifestIn(folder);
  } catch {
    // The import of a package with a broken manifest does not resolve, which `check` warns of.
    return {};
  }
}
