import { is, type Range, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { usesOf } from "../syntax/scopes.ts";
import { applyEdits, type Edit, normalise, replace } from "./edit.ts";

/** Removes the named imports whose last use these edits take away. */
export function withoutSpentImports(file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const words = new Set(edits.flatMap(({ text }) => text.split(/[^\p{ID_Continue}$]+/u)));
  const isSpent = ({ name }: ts.ImportSpecifier): boolean => {
    const uses = words.has(name.text) ? [] : usesOf(name);
    return uses.length > 0 && uses.every((use) => edits.some(({ start, end }) => start < use.end && use.end <= end));
  };
  return nodesOf(file, "NamedImports").reduce(
    (all, list) => without(list, list.elements.filter(isSpent), all),
    [...edits],
  );
}

/** The edits may already add a name to the list, or make a value of a type, so the list is written anew after them. */
function without(list: ts.NamedImports, spent: readonly ts.ImportSpecifier[], edits: Edit[]): Edit[] {
  const { text } = list.getSourceFile();
  const declaration = list.parent.parent;
  const [first, last] = [list.elements[0], list.elements.at(-1)];
  if (!first || !last || spent.length === 0 || !is(declaration, "ImportDeclaration")) return edits;
  const names = { start: first.getStart(), end: last.end };
  const inside = edits.filter(({ start, end }) => names.start <= start && end <= names.end);
  const others = edits.filter((each) => !inside.includes(each));
  const shifted = inside.map((each) => ({ ...each, start: each.start - names.start, end: each.end - names.start }));
  const edited = applyEdits(text.slice(names.start, names.end), normalise(shifted));
  // A comment or a quoted name may hold a comma.
  if (/[/"']/.test(edited) || others.some((each) => touches(each, names))) return edits;

  const kept = edited
    .split(",")
    .map((each) => each.trim())
    .filter((each) => !spent.some(({ name }) => name.text === each.split(/\s+/).at(-1)));
  if (kept.length > 0 || list.parent.name) {
    const gap = /\s*$/.exec(text.slice(first.pos, first.getStart()))?.[0] || " ";
    return [replace(names, kept.join(`,${gap}`)), ...others];
  }
  const whole = { start: declaration.getStart(), end: declaration.end };
  if (others.some((each) => touches(each, whole))) return edits;
  const blank = declaration.pos === 0 ? /\s*/y : /[ \t]*\r?\n|/y;
  blank.lastIndex = whole.end;
  return [replace({ ...whole, end: whole.end + (blank.exec(text)?.[0].length ?? 0) }, ""), ...others];
}

function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start <= a.end;
}
