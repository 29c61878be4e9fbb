/** Which modules give access to a declaration. */
import { projectFiles } from "../../analysis/project/mentions.ts";
import { type Analysis, perAnalysis } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { usesOf } from "../../syntax/scopes.ts";

export interface Export {
  readonly module: ts.SourceFile;
  readonly name: string;
}

/** Each module that exports a function or variable, directly or as a member of a namespace that it exports. */
export function exportsOf(analysis: Analysis, declaration: Node): readonly Export[] {
  if (!leavesItsFile(declaration)) return [];
  const modules = new Set([declaration.getSourceFile(), ...reExporters(analysis.program)]);
  return [...modules].flatMap((module) => {
    const symbol = analysis.checker.symbolAt(module);
    const names = (symbol && namesIn(analysis)(symbol).get(declaration)) ?? [];
    return names.map((name) => ({ module, name }));
  });
}

function leavesItsFile(declaration: Node): boolean {
  if (!is(declaration, "FunctionDeclaration", "VariableDeclaration") || !is(declaration.name, "Identifier"))
    return false;
  const statement = is(declaration, "VariableDeclaration") ? declaration.parent.parent : declaration;
  const isListed = usesOf(declaration.name).some(({ parent }) => is(parent, "ExportSpecifier"));
  return isListed || hasModifier(statement, "ExportKeyword");
}

const reExporters = memoize((program: Program) =>
  projectFiles(program).filter(({ text }) => /\bexport\s*(\*|\{|=|default\b|import\b)/.test(text)),
);

/** The names under which a module or namespace exports each declaration. */
export const namesIn = perAnalysis(() =>
  memoize((module: Sym) => {
    const found = new Map<Node, string[]>();
    const namespaces = new Set([module]);
    for (const namespace of namespaces) {
      for (const exported of namespace.exports()) {
        const target = exported.target();
        if (target.files()[0]?.includes("/node_modules/")) continue;
        if (target.is("ValueModule")) namespaces.add(target);
        if (!target.is("Function", "Variable")) continue;
        for (const each of target.declarations()) found.set(each, [...(found.get(each) ?? []), exported.name]);
      }
    }
    return found;
  }),
);
