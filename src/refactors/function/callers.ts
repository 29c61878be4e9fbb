/** Every use of a function in its program. */
import { relative } from "node:path";
import { type Analysis, perAnalysis } from "../../analysis/analysis.ts";
import { lastName } from "../../analysis/expressions.ts";
import { callThrough, declarationAt, projectFiles, spellingsOf } from "../../analysis/mentions.ts";
import { bindingOf, referencesTo, usesOf } from "../../analysis/scopes.ts";
import { withForwardSlashes } from "../../compiler/program.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { Skip } from "../skip.ts";
import { type Export, exportsOf } from "./exports.ts";
import type { NamedFunction } from "./named.ts";
import { mayImport } from "./specifiers.ts";

/** The calls of a function, if nothing else uses it. */
export function callsOf(analysis: Analysis, target: NamedFunction): ts.CallExpression[] | Skip {
  const exports = exportsOf(analysis, target.holder);
  if (exports.some(({ name }) => name === "default")) return new Skip("used-as-value", "as a default export");
  const wholesale = exports.length > 0 && wholesaleUse(analysis, exports);
  if (wholesale) return new Skip("used-as-value", `with its whole module, in ${fileOf(analysis, wholesale)}`);
  const calls: ts.CallExpression[] = [];
  for (const mention of mentionsOf(analysis, target, exports)) {
    const { parent } = mention;
    if (is(parent, "ImportSpecifier", "ExportSpecifier")) continue;
    const call = callThrough(mention);
    if (!call) return new Skip("used-as-value", `in ${fileOf(analysis, mention)}`);
    calls.push(call);
  }
  return calls;
}

export function fileOf({ program }: Analysis, place: Node | string): string {
  return withForwardSlashes(
    relative(program.folder, typeof place === "string" ? place : place.getSourceFile().fileName),
  );
}

function mentionsOf(analysis: Analysis, { holder, name }: NamedFunction, exports: readonly Export[]): Node[] {
  const isMember = is(holder, "MethodDeclaration", "PropertyDeclaration");
  if (!isMember && exports.length === 0 && is(name, "Identifier")) {
    const binding = bindingOf(name);
    if (binding && !is(binding.scope, "ModuleBlock")) return [...referencesTo(binding)];
  }
  const mentions: Node[] = [];
  const names = new Set([name.text, ...exports.map((each) => each.name)]);
  for (const spelling of names) {
    const candidates = spellingsOf(analysis, spelling).filter((each) => each !== name);
    analysis.checker.prefetchSymbols(() => candidates);
    for (const candidate of candidates) {
      const { parent } = candidate;
      const isPicked = is(parent, "BindingElement") && (parent.propertyName ?? parent.name) === candidate;
      const declaration = isPicked
        ? analysis.checker.typeAt(parent.parent).property(spelling)?.target().declarations()[0]
        : declarationAt(analysis, candidate);
      if (declaration !== holder) continue;
      mentions.push(candidate);
      if (is(parent, "ImportSpecifier")) names.add(parent.name.text);
    }
  }
  return mentions;
}

/** A place that takes hold of all of a module's exports at once: `use(namespace)`, `import("…")`, `vi.mock("…")`. */
function wholesaleUse(analysis: Analysis, exports: readonly Export[]): Node | undefined {
  const modules = [...new Set(exports.map(({ module }) => module))];
  return wholesaleImports(analysis).find((specifier) => {
    const from = specifier.getSourceFile().fileName;
    return modules.some((module) => mayImport(analysis.program, from, specifier.text, module));
  });
}

const wholesaleImports = perAnalysis(({ program }): ts.StringLiteral[] =>
  projectFiles(program).flatMap((file) => {
    if (!/\*\s*as\b|\bimport\s*\(|require|[mM]ock|importActual/.test(file.text)) return [];
    const namespaces = nodesOf(file, "NamespaceImport").filter(({ name }) =>
      usesOf(name).some(({ parent }) => !is(parent, "PropertyAccessExpression", "QualifiedName", "ExportSpecifier")),
    );
    const loads = nodesOf(file, "CallExpression").filter(
      ({ expression: callee }) =>
        is(callee, "ImportKeyword") ||
        /^(require|requireActual|importActual|mock|doMock)$/.test(lastName(callee) ?? ""),
    );
    return [
      ...namespaces.map(({ parent }) => parent.parent.moduleSpecifier),
      ...loads.map((call) => call.arguments[0]),
    ].filter((specifier) => is(specifier, "StringLiteral"));
  }),
);
