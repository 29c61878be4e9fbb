/** Faults in a project's set-up that hide Results from the rules, so that a clean run would mean little. */
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { packageOf } from "../../analysis/project/packages.ts";
import { libraries } from "../../analysis/results/libraries/index.ts";
import type { Program } from "../../compiler/program.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { shortPath } from "../terminal.ts";

const namesShown = 3;

export function blindSpots(program: Program, tsconfig: string, paths: readonly string[]): string[] {
  const own = unresolvedImports(program, paths);
  const untyped = new Map([...unresolvedImports(program, mayHideLibrary(program, paths)), ...own]);
  const notices = [...untyped]
    .filter(([name]) => isLibrary(name))
    .map(
      ([name, { fileName }]) =>
        `The types of "${name}" do not resolve from ${shortPath(fileName)}, so its Results go unchecked. Install it, or correct "moduleResolution".`,
    );
  const platform = [...own.keys()].find(isBuiltin);
  if (platform) {
    notices.push(
      `${shortPath(tsconfig)} has no types for "${platform}", so what Node's functions throw goes unseen. Install @types/node, and add "node" to "types".`,
    );
  }
  const missing = [...own].filter(
    ([name, file]) => !isLibrary(name) && !isBuiltin(name) && !program.resolveModule(name, file),
  );
  if (missing.length > 0) {
    const shown = missing
      .slice(0, namesShown)
      .map(([name]) => `"${name}"`)
      .join(", ");
    const more = missing.length > namesShown ? ` and ${missing.length - namesShown} more` : "";
    notices.push(
      `${shortPath(tsconfig)} cannot resolve ${shown}${more}, so any Results from there go unchecked. Install or build what is missing.`,
    );
  }
  if (!program.options.strictNullChecks) {
    notices.push(
      `strictNullChecks is off in ${shortPath(tsconfig)}, so no-ok-null finds nothing and guards narrow poorly. Turn on "strict".`,
    );
  }
  return notices;
}

function isLibrary(specifier: string): boolean {
  return libraries.some(({ name }) => specifier === name || specifier.startsWith(`${name}/`));
}

/** A file that a bundler loads, or a module of a platform other than Node. No Result comes from either. */
function isForeign(specifier: string): boolean {
  return (
    !isBuiltin(specifier) &&
    /[:?!]|\/.*\.(?![cm]?[jt]sx?$)(css|s[ac]ss|less|svg|png|jpe?g|gif|webp|json|vue|svelte|astro|mdx?|wasm)$/.test(
      specifier,
    )
  );
}

/** The packages and aliases that these files import and that have no types, each with a file that imports it. */
function unresolvedImports(program: Program, paths: readonly string[]): Map<string, ts.SourceFile> {
  // In a monorepo a name can resolve in one package and not in the next.
  const samples = new Map<string, ts.StringLiteral>();
  for (const path of paths) {
    for (const statement of program.file(path)?.statements ?? []) {
      const binds =
        (is(statement, "ImportDeclaration") && statement.importClause) || is(statement, "ExportDeclaration");
      const specifier = binds ? statement.moduleSpecifier : undefined;
      if (!is(specifier, "StringLiteral") || specifier.text.startsWith(".") || isForeign(specifier.text)) continue;
      const key = `${packageOf(path)} ${specifier.text}`;
      if (!samples.has(key)) samples.set(key, specifier);
    }
  }
  const specifiers = [...samples.values()];
  program.checker.prefetchSymbols(() => specifiers);
  const unresolved = specifiers.filter((specifier) => {
    const symbol = program.checker.symbolAt(specifier);
    // `declare module "name";` makes every import of it `any`.
    return !symbol || (isLibrary(specifier.text) && symbol.exports().length === 0);
  });
  return new Map(unresolved.map((specifier) => [specifier.text, specifier.getSourceFile()]));
}

/** In a program without any Result library, the other files that name one: a dependency may re-export its types. */
function mayHideLibrary(program: Program, checked: readonly string[]): string[] {
  const all = program.paths();
  if (all.some((path) => isLibrary(packageOf(path) ?? ""))) return [];
  const skipped = new Set(checked);
  const quoted = libraries.flatMap(({ name }) => [`"${name}`, `'${name}`]);
  return all.filter((path) => {
    if (skipped.has(path) || /\/(@types\/node\/|lib\.[\w.]*d\.ts$)/.test(path)) return false;
    const text = readFileSync(path, "latin1");
    return quoted.some((name) => text.includes(name));
  });
}
