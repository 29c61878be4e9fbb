/** Which Result libraries a project uses. A clean run over code in which no Result was seen means little. */
import { isBuiltin } from "node:module";
import { isPlatformFile } from "../../analysis/project/built-ins.ts";
import { packageOf } from "../../analysis/project/packages.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { plainFlags } from "../../analysis/results/in-house.ts";
import { entry, libraries, libraryAt, libraryNamed } from "../../analysis/results/libraries/index.ts";
import { ownPaths } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { ProjectNotes } from "./report.ts";
import { unknownLibraryNotice } from "./unknown-library.ts";

// Names only choose what to ask the checker about. Its answer decides.
const typeName = /^(Async)?(Result|Either|Outcome|Try)(Async)?$/;
const constructorName = /^(ok|err|left|right|success|failure|fail)$/i;

export function sightings(analysis: Analysis, paths: readonly string[]): ProjectNotes {
  const seen = new Set<string>();
  const unknown = new Map<string, string>();
  const look = (among: readonly string[]): void => {
    const samples = samplesIn(analysis, among);
    analysis.checker.prefetchSymbols(() => samples);
    for (const sample of samples) {
      const symbol = analysis.checker.symbolAt(sample)?.target();
      for (const each of symbol ? [symbol, ...typesIn(symbol)] : []) identify(each, sample);
    }
  };
  const identify = (symbol: Sym, sample: Node): void => {
    const [path = ""] = symbol.files();
    const home = packageOf(path);
    const library = libraryAt(path);
    if (library) return void seen.add(library.name);
    if (!symbol.is("TypeAlias", "Class", "Interface") || isPlatformFile(analysis, path)) return;
    const container = analysis.containers.of(symbol.declaredType());
    if (container) return void seen.add(nameOf(container));
    if (
      home === undefined ||
      home === packageOf(sample.getSourceFile().fileName) ||
      unknown.has(home) ||
      libraryNamed(home)
    )
      return;
    const notice = unknownLibraryNotice(analysis, home, symbol);
    if (notice) unknown.set(home, notice);
  };

  look(paths);
  // A package may only call the functions of its neighbour.
  if (seen.size + unknown.size === 0) look(ownPaths(analysis.program));
  const tested = seen.size === 0 ? firstTested(analysis, paths) : undefined;
  if (tested) seen.add(nameOf(tested));
  return { libraries: [...seen], unknownLibraries: [...unknown.keys()], notices: [...unknown.values()] };
}

function nameOf({ library: { name } }: Container): string {
  return name.startsWith("{") ? `${name} unions` : name;
}

/** The imports and top-level declarations that may be of a Result, one of each kind. */
function samplesIn({ program }: Analysis, paths: readonly string[]): Node[] {
  const samples = new Map<string, Node>();
  for (const path of paths) {
    for (const statement of program.file(path)?.statements ?? []) {
      if (is(statement, "TypeAliasDeclaration", "ClassDeclaration", "InterfaceDeclaration")) {
        if (statement.name && typeName.test(statement.name.text))
          samples.set(`${path} ${statement.pos}`, statement.name);
      } else if (is(statement, "ImportDeclaration") && is(statement.moduleSpecifier, "StringLiteral")) {
        const module = statement.moduleSpecifier.text.replace(/^[./]+/, "./");
        for (const [name, node] of importedBy(statement, statement.moduleSpecifier)) {
          samples.set(`${packageOf(path)} ${module} ${name}`, node);
        }
      }
    }
  }
  return [...samples.values()];
}

function importedBy({ importClause }: ts.ImportDeclaration, specifier: ts.StringLiteral): [string, Node][] {
  if (!importClause || isBuiltin(specifier.text)) return [];
  const { name, namedBindings } = importClause;
  const rows = libraries.filter((row) => `${specifier.text}/`.startsWith(`${row.name}/`));
  const elements = is(namedBindings, "NamedImports") ? namedBindings.elements : [];
  const found = elements.flatMap((element): [string, Node][] => {
    const { text } = element.propertyName ?? element.name;
    const isListed = rows.some(({ types, functions }) => entry(types, text) ?? entry(functions, text));
    if (typeName.test(text) || isListed) return [[text, element.name]];
    return constructorName.test(text) ? [["*", specifier]] : [];
  });
  const whole = is(namedBindings, "NamespaceImport") ? namedBindings.name : name;
  const isWhole = whole && (typeName.test(whole.text) || /result|either/i.test(specifier.text));
  return isWhole ? [...found, ["*", specifier], ["default", whole]] : found;
}

/** `Result.Result<E, T>`, where `Result` is a module or a namespace. */
function typesIn(symbol: Sym, depth = 2): Sym[] {
  if (depth === 0 || !symbol.is("Module")) return [];
  const named = symbol.exports().filter(({ name }) => typeName.test(name));
  return named.map((each) => each.target()).flatMap((each) => [each, ...typesIn(each, depth - 1)]);
}

const tests = new Set([
  ...plainFlags,
  ...libraries.flatMap(({ methods }) =>
    Object.keys(methods).filter((name) => /^(is|unwrap|expect|orThrow|andThen|mapErr)/.test(methods[name] ?? "")),
  ),
]);

/** A Result that no import or name gives away, such as that of `schema.safeParse(text).success`. */
function firstTested({ program, checker, containers }: Analysis, paths: readonly string[]): Container | undefined {
  const mention = new RegExp(`\\.(${[...tests].filter((name) => /^\w+$/.test(name)).join("|")})\\b`);
  for (const file of paths.flatMap((path) => program.file(path) ?? [])) {
    if (!mention.test(file.text)) continue;
    const accesses = nodesOf(file, "PropertyAccessExpression").filter(({ name }) => tests.has(name.text));
    checker.prefetchTypes(() => accesses.map(({ expression }) => expression));
    for (const { expression } of accesses) {
      const container = containers.at(expression);
      if (container) return container;
    }
  }
  return undefined;
}
