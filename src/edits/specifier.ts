/** The module from which a file can import a name that it does not import yet. */
import { posix } from "node:path";
import { projectFiles, spellingsOf, targetAt } from "../analysis/project/mentions.ts";
import type { Context } from "../analysis/results/analysis.ts";
import { memoize } from "../compiler/memoize.ts";
import type { Program } from "../compiler/program.ts";
import type { Sym } from "../compiler/symbol.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { someOwnNode } from "../syntax/functions.ts";

/** As other files import it, where that is a package or an alias, or else by a path to the file that declares it. */
export function specifierFor(context: Context, symbol: Sym, as: "value" | "type"): string | undefined {
  const { checker, file, program } = context;
  const [declaration] = symbol.declarations();
  const home = declaration?.getSourceFile();
  if (!home || home === file) return undefined;
  const used = spellingsOf(context, symbol.name).flatMap((name) => {
    const { parent } = name;
    const isImport = is(parent, "ImportSpecifier") && !parent.propertyName && targetAt(context, name) === symbol;
    return isImport ? [textOf(parent.parent.parent.parent.moduleSpecifier)] : [];
  });
  const named = used.find((each) => !each.startsWith(".") && program.resolveModule(each, file));
  if (named !== undefined) return named;
  const exports = home.isDeclarationFile ? [] : (checker.symbolAt(home)?.exports() ?? []);
  if (!exports.some((each) => each.name === symbol.name && each.target() === symbol)) return undefined;
  // Importing a value runs its module, which must not start to run earlier than something that it needs.
  if (as === "value" && !canRunEarly(program, home, [file])) return undefined;

  const path = posix.relative(posix.dirname(file.fileName), home.fileName).replace(/^(?!\.\.\/)/, "./");
  const extension = commonest(extensionsOf(file)) ?? extensionIn(program) ?? "";
  const spellings = [
    extension === "ts" ? path : undefined,
    extension === "" ? path.replace(/(\/index)?\.tsx?$/, "") : undefined,
    path.replace(/\.([cm]?)tsx?$/, ".$1js"),
  ];
  return spellings.find((each) => each !== undefined && program.resolveModule(each, file) === home.fileName);
}

const deepestImport = 4;

/** Whether the project's modules that a module loads only declare things, and lead back to none of the `importers`. */
function canRunEarly(program: Program, module: ts.SourceFile, importers: readonly ts.SourceFile[]): boolean {
  const chain = [...importers, module];
  const acts = (node: Node): boolean =>
    is(node, "ExpressionStatement", "CallExpression", "NewExpression", "Decorator") ||
    (is(node, "ExportDeclaration") && node.moduleSpecifier !== undefined);
  return nodesOf(module, "ImportDeclaration").every((each) => {
    if (!importsPath(each) || /^import\s+type\b/.test(each.getText())) return true;
    const path = program.resolveModule(textOf(each.moduleSpecifier), module);
    const next = path === undefined ? undefined : program.file(path);
    if (!next || chain.includes(next) || chain.length > deepestImport || someOwnNode(next, acts)) return false;
    return canRunEarly(program, next, chain);
  });
}

function textOf(specifier: ts.Expression): string {
  return specifier.getText().slice(1, -1);
}

function importsPath({ moduleSpecifier }: ts.ImportDeclaration): boolean {
  return textOf(moduleSpecifier).startsWith(".");
}

/** How a file ends the paths to other modules: `js`, `ts` or with nothing. */
function extensionsOf(file: ts.SourceFile): string[] {
  return nodesOf(file, "ImportDeclaration")
    .filter((each) => importsPath(each) && each.importClause?.namedBindings)
    .map((each) => /\.[cm]?([jt]s)x?$/.exec(textOf(each.moduleSpecifier))?.[1] ?? "");
}

/** Declaration files are left out, since a build may have added extensions that the project's test runner cannot resolve. */
const extensionIn = memoize((program: Program): string | undefined =>
  commonest(projectFiles(program).flatMap((file) => (file.isDeclarationFile ? [] : extensionsOf(file)))),
);

function commonest(extensions: readonly string[]): string | undefined {
  const count = (extension: string): number => extensions.filter((each) => each === extension).length;
  return [...new Set(extensions)].sort((a, b) => count(b) - count(a))[0];
}
