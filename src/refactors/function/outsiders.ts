/** The code of a repository that a program leaves out: tests, scripts, components, other packages. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hasWord } from "../../analysis/project/mentions.ts";
import { type Program, withForwardSlashes } from "../../compiler/program.ts";
import type { ts } from "../../compiler/syntax.ts";
import type { Export } from "./exports.ts";
import { repositoryAround } from "./repository.ts";
import { mayImport } from "./specifiers.ts";

interface Outsider {
  readonly path: string;
  readonly text: string;
  readonly specifiers: readonly string[];
}

const code = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx|html)$/;
const ignoredFolders = new Set([
  "node_modules",
  "dist",
  ".git",
  ".cache",
  ".next",
  ".nuxt",
  ".svelte-kit",
  ".turbo",
  ".yarn",
]);
const importing = /\b(?:from|import|require|mock|doMock|importActual|requireActual)\s*\(?\s*["'`]([^"'`\s]+)["'`]/g;

export class Outsiders {
  #files?: readonly Outsider[];

  constructor(private readonly program: Program) {}

  /** A file that may use one of these exports. */
  importerOf(exports: readonly Export[]): string | undefined {
    if (exports.length === 0) return undefined;
    return this.#all().find((outsider) =>
      exports.some(({ module, name }) => {
        const mayUse =
          name === "default" || hasWord(outsider.text, name) || /\b(export|import)\s*\*/.test(outsider.text);
        return mayUse && this.#imports(outsider, module);
      }),
    )?.path;
  }

  /** A file that names a member and imports any of these modules, and so may hold an instance. */
  userOfMember(name: string, modules: readonly ts.SourceFile[]): string | undefined {
    return this.#all().find((each) => hasWord(each.text, name) && modules.some((module) => this.#imports(each, module)))
      ?.path;
  }

  importsPackage(name: string): boolean {
    return this.#all().some(({ specifiers }) =>
      specifiers.some((each) => each === name || each.startsWith(`${name}/`)),
    );
  }

  #imports({ path, specifiers }: Outsider, module: ts.SourceFile): boolean {
    return specifiers.some((specifier) => mayImport(this.program, path, specifier, module));
  }

  #all(): readonly Outsider[] {
    if (this.#files) return this.#files;
    const inside = new Set(this.program.paths());
    const stems = new Set([...inside].flatMap(endingsOf));
    const files: Outsider[] = [];
    const folders = [repositoryAround(this.program.folder)];
    for (const folder of folders) {
      for (const entry of readable(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
        const path = withForwardSlashes(join(folder, entry.name));
        if (entry.isDirectory() && !ignoredFolders.has(entry.name)) folders.push(path);
        if (!entry.isFile() || !code.test(path) || inside.has(path)) continue;
        if (isBuiltFrom(stems, path)) continue;
        const text = readable(() => readFileSync(path, "utf8"))?.replaceAll("\0", "") ?? "";
        const specifiers = [...new Set([...text.matchAll(importing)].map(([, specifier = ""]) => specifier))];
        if (specifiers.length > 0) files.push({ path, text, specifiers });
      }
    }
    return (this.#files = files);
  }
}

/** `/app/src/db/users.ts` ends in `users`, `db/users` and so on. */
function endingsOf(path: string): string[] {
  const parts = path.includes("/node_modules/") ? [] : withoutExtension(path).split("/");
  return parts.map((_, index) => parts.slice(index).join("/"));
}

/** `build/db/users.js` is the compiler's output, where `build/release.js` may be a script. */
function isBuiltFrom(endings: ReadonlySet<string>, path: string): boolean {
  const [, inside] = /^.*\/(?:build|out|lib|esm|cjs)\/(.*\.(?:[cm]?js|d\.[cm]?ts))$/.exec(path) ?? [];
  return inside !== undefined && endings.has(withoutExtension(inside));
}

function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.\w+$/, "");
}

/** What we may not read, the project's own tools may not either. */
function readable<Content>(read: () => Content): Content | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
