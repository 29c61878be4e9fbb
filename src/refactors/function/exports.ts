/** Which modules give access to a declaration. */
import { type Analysis, perAnalysis } from "../../analysis/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Program } from "../../compiler/program.ts";
import type { Node, ts } from "../../compiler/syntax.ts";

export interface Export {
  readonly module: ts.SourceFile;
  readonly name: string;
}

/** The files of a program that are not part of a dependency. */
export const projectFiles = memoize((program: Program): readonly ts.SourceFile[] =>
  program
    .paths()
    .filter((path) => !path.includes("/node_modules/") && !path.endsWith(".json"))
    .flatMap((path) => (/\/lib\.[^/]*d\.ts$/.test(path) && program.isBuiltIn(path) ? [] : (program.file(path) ?? []))),
);

/** Each module that exports a function, variable or class, directly or as a member of a namespace that it exports. */
export function exportsOf(analysis: Analysis, declaration: Node): readonly Export[] {
  return exportsByDeclaration(analysis).get(declaration) ?? [];
}

const exportsByDeclaration = perAnalysis(({ program, checker }) => {
  const found = new Map<Node, Export[]>();
  const modules = projectFiles(program);
  checker.prefetchSymbols(() => modules);
  for (const module of modules) {
    const namespaces = new Set([checker.symbolAt(module)]);
    for (const namespace of namespaces) {
      for (const exported of namespace?.exports() ?? []) {
        const target = exported.target();
        if (target.files()[0]?.includes("/node_modules/")) continue;
        if (target.is("ValueModule")) namespaces.add(target);
        if (!target.is("Function", "Variable", "Class")) continue;
        for (const declaration of target.declarations()) {
          const known = found.get(declaration) ?? [];
          known.push({ module, name: exported.name });
          found.set(declaration, known);
        }
      }
    }
  }
  return found;
});
