/** Code that takes hold of all the functions of a module or namespace at once, and may call them under no name. */

import { posix } from "node:path";
import { projectFiles, spellingsOf, targetAt } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, nodesOf } from "../../compiler/tree.ts";
import { calledName } from "../../syntax/calls.ts";
import { lastName } from "../../syntax/expressions.ts";
import { runsApart } from "../../syntax/functions.ts";
import { bindingOf, isReference, usesOf } from "../../syntax/scopes.ts";
import { type Export, namesIn } from "./exports.ts";
import { mayImport } from "./specifiers.ts";

/** A place such as `use(namespace)`, `import("…")` or `vi.mock("…")` that gets at a declaration with these exports. */
export function wholesaleUse(
  analysis: Analysis,
  declaration: Node,
  exports: readonly Export[],
  known: ReadonlyMap<Node, unknown>,
): Node | undefined {
  if (
    exports.length === 0 &&
    !is(
      ancestor(declaration, (node) => runsApart(node) || is(node, "ModuleBlock")),
      "ModuleBlock",
    )
  )
    return undefined;
  const modules = [...new Set(exports.map(({ module }) => module))];
  return (
    wholesaleImports(analysis).find((specifier) => modules.some((module) => mayLoad(analysis, specifier, module))) ??
    exports.flatMap(({ name }) => spellingsOf(analysis, name)).find((each) => isSpiedName(each) && !known.has(each)) ??
    namespaceValues(analysis).find(({ namespace }) => namesIn(analysis)(namespace).has(declaration))?.use
  );
}

/** `vi.mock("./users")` makes every method of that module's classes give `undefined`. */
export function mockOfClass(analysis: Analysis, { parent: owner }: Node): Node | undefined {
  return wholesaleImports(analysis).find(
    (specifier) =>
      is(owner, "ClassDeclaration") &&
      is(specifier.parent, "CallExpression") &&
      /^(mock|doMock)$/.test(calledName(specifier.parent) ?? "") &&
      mayLoad(analysis, specifier, owner.getSourceFile()),
  );
}

/** `spyOn(object, "name")` */
export function isSpy(call: Node): call is ts.CallExpression {
  return is(call, "CallExpression") && calledName(call) === "spyOn" && is(call.arguments[1], "StringLiteral");
}

/** The name in `spyOn(namespace, "find")`, which takes hold of that one function. */
function isSpiedName(name: Node): boolean {
  const { parent } = name;
  const object = isSpy(parent) && parent.arguments[1] === name ? parent.arguments[0] : undefined;
  return is(object, "Identifier") && is(bindingOf(object)?.declaration, "NamespaceImport");
}

function mayLoad({ program }: Analysis, specifier: Specifier, module: ts.SourceFile): boolean {
  const from = specifier.getSourceFile().fileName;
  if (!is(specifier, "TemplateExpression")) return mayImport(program, from, specifier.text, module);
  const { text: start } = specifier.head;
  return start.startsWith(".") && module.fileName.startsWith(posix.join(posix.dirname(from), start));
}

type Specifier = ts.StringLiteralLike | ts.TemplateExpression;

const wholesaleImports = perAnalysis(({ program }): Specifier[] =>
  projectFiles(program).flatMap((file) => {
    if (!/\*\s*as\b|\bimport\s*\(|require|[mM]ock|importActual/.test(file.text)) return [];
    const namespaces = nodesOf(file, "NamespaceImport").filter(({ name }) =>
      usesOf(name).some(
        ({ parent }) => !is(parent, "PropertyAccessExpression", "QualifiedName", "ExportSpecifier") && !isSpy(parent),
      ),
    );
    const loads = nodesOf(file, "CallExpression").filter(
      ({ expression: callee }) =>
        is(callee, "ImportKeyword") ||
        /^(require|requireActual|importActual|mock|doMock)$/.test(lastName(callee) ?? ""),
    );
    return [
      ...namespaces.map(({ parent }) => parent.parent.moduleSpecifier),
      ...loads.map((call) => call.arguments[0]),
      // A double may stand in for a module whose type is named.
      ...nodesOf(file, "ImportType").map(({ isTypeOf, qualifier, argument }) =>
        isTypeOf && !qualifier && is(argument, "LiteralType") ? argument.literal : undefined,
      ),
    ].filter((specifier) => is(specifier, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression"));
  }),
);

/** The uses as a value of a namespace that has a name beyond one file's imports. */
const namespaceValues = perAnalysis((analysis): { use: Node; namespace: Sym }[] => {
  const { checker, program } = analysis;
  const declared = projectFiles(program)
    .filter(({ text }) => /\*\s*as\b|\b(namespace|module)\s+\w/.test(text))
    .flatMap((file) => nodesOf(file, "NamespaceExport", "NamespaceImport", "ModuleDeclaration"))
    .filter(
      (each) => !is(each, "NamespaceImport") || usesOf(each.name).some(({ parent }) => is(parent, "ExportSpecifier")),
    );
  const names = new Set(declared.map(({ name }) => name.text));
  const uses: Node[] = [];
  for (const name of names) {
    for (const spelling of spellingsOf(analysis, name)) {
      const { parent } = spelling;
      if (is(parent, "ImportSpecifier", "ExportSpecifier")) names.add(parent.name.text);
      else if (isTakenWhole(spelling)) uses.push(spelling);
    }
  }
  checker.prefetchSymbols(() => uses);
  return uses.flatMap((use) => {
    const namespace = targetAt(analysis, use);
    return namespace?.is("ValueModule") ? [{ use, namespace }] : [];
  });
});

function isTakenWhole(name: Node): boolean {
  const value = is(name.parent, "PropertyAccessExpression") && name.parent.name === name ? name.parent : name;
  if (is(value, "Identifier") ? !isReference(value) : value === name) return false;
  return !is(value.parent, "PropertyAccessExpression", "QualifiedName", "TypeQuery", "TypeReference");
}
