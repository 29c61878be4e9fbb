import { is, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { usesOf } from "../syntax/scopes.ts";
import { type Edit, replace } from "./edit.ts";

/** Removes the named imports whose last use these edits take away. */
export function withoutSpentImports(file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const words = new Set(edits.flatMap(({ text }) => text.split(/[^\p{ID_Continue}$]+/u)));
  const isSpent = ({ name }: ts.ImportSpecifier): boolean => {
    const uses = words.has(name.text) ? [] : usesOf(name);
    return uses.length > 0 && uses.every((use) => edits.some(({ start, end }) => start < use.end && use.end <= end));
  };
  const removals = nodesOf(file, "NamedImports").flatMap(({ elements, parent: clause }): Edit[] => {
    const declaration = clause.parent;
    const kept = elements.filter((each) => !isSpent(each));
    const [first] = elements;
    const isEdited = edits.some(({ start, end }) => declaration.getStart() <= end && start <= declaration.end);
    if (!first || kept.length === elements.length || isEdited || !is(declaration, "ImportDeclaration")) return [];
    if (kept.length > 0 || clause.name) {
      const gap = /\s*$/.exec(file.text.slice(first.pos, first.getStart()))?.[0] || " ";
      return [
        replace(
          { start: first.getStart(), end: elements.at(-1)?.end ?? first.end },
          kept.map((each) => each.getText()).join(`,${gap}`),
        ),
      ];
    }
    const blank = declaration.pos === 0 ? /\s*/y : /[ \t]*\r?\n|/y;
    blank.lastIndex = declaration.end;
    return [
      replace({ start: declaration.getStart(), end: declaration.end + (blank.exec(file.text)?.[0].length ?? 0) }, ""),
    ];
  });
  return [...removals, ...edits];
}
