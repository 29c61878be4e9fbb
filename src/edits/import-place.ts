/** Where a new import goes, so that it follows the order that the file has. */
import { commentsIn, commentsOf } from "../compiler/comments.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { indentationAt, styleOf } from "./style.ts";

/** The index at which a name keeps a sorted list sorted. Any other list takes it at the end. */
export function placeAmong(names: readonly string[], name: string): number {
  const precedes = (a: string, b: string): boolean => a.toLowerCase() <= b.toLowerCase();
  const isSorted = names.every((each, index) => precedes(names[index - 1] ?? "", each));
  return isSorted ? names.filter((each) => precedes(each, name)).length : names.length;
}

/** Packages stand with packages, and paths with paths. */
function neighbourOf(
  declarations: readonly ts.ImportDeclaration[],
  module: string,
): { declaration: ts.ImportDeclaration; side: "before" | "after" } | undefined {
  const nameOf = ({ moduleSpecifier }: ts.ImportDeclaration): string => moduleSpecifier.getText().slice(1, -1);
  const isPath = (name: string): boolean => /^(\.|[@~#]\/|src\/)/.test(name);
  // An import without names is there for its effect, which may have to come first.
  const movable = declarations.slice(declarations.findLastIndex((each) => !each.importClause) + 1);
  const kin = movable.filter((each) => isPath(nameOf(each)) === isPath(module) && !nameOf(each).startsWith("node:"));
  const index = placeAmong(kin.map(nameOf), module);
  const previous = kin[index - 1] ?? (kin.length > 0 ? undefined : movable.findLast((each) => !isPath(nameOf(each))));
  if (previous) return { declaration: previous, side: "after" };
  const next = kin[0] ?? (isPath(module) ? undefined : movable[0]);
  const comment = next && commentsIn(next.getSourceFile(), { start: next.pos, end: next.getStart() }).at(-1);
  const isAboutLine = comment && next.getSourceFile().text.startsWith("//", comment.start);
  return next && { declaration: next, side: isAboutLine ? "after" : "before" };
}

/** Among the opening imports, or else after the directives, or else before the first statement and its comment. */
export function placeForImport(
  file: ts.SourceFile,
  module: string,
): { position: number; before: string; after: string } {
  const { text, statements } = file;
  const { lineEnd } = styleOf(file);
  const opens = (node: Node): boolean =>
    is(node, "ImportDeclaration") || (is(node, "ExpressionStatement") && is(node.expression, "StringLiteral"));
  // A test runner moves these in front of the imports, so a file may have them there.
  const isMock = (node: Node): boolean => /^(jest|vi)\.mock\(/.test(node.getText());
  const bodyStart = statements.findIndex((each) => !opens(each) && !isMock(each));
  const opening = statements.slice(0, bodyStart === -1 ? statements.length : bodyStart).filter(opens);
  const neighbour = neighbourOf(
    opening.filter((each) => is(each, "ImportDeclaration")),
    module,
  );
  if (neighbour?.side === "before") {
    const position = neighbour.declaration.getStart();
    return { position, before: "", after: lineEnd + indentationAt(file, position) };
  }
  const last = neighbour?.declaration ?? opening.at(-1);
  if (last) {
    const trailingComments = /(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/.*)?(?=\r?\n|$)/y;
    trailingComments.lastIndex = last.end;
    const position = last.end + (trailingComments.exec(text)?.[0].length ?? 0);
    return { position, before: lineEnd + indentationAt(file, last.getStart()), after: "" };
  }
  let position = statements[0]?.getStart() ?? text.length;
  for (const comment of commentsOf(file)
    .filter(({ end }) => end <= position)
    .reverse()) {
    const aboutFile = /^\/\/\/|@ts-(no)?check|@jsx|@license|@(jest|vitest)-environment|eslint-disable(?!-)|copyright/i;
    if (/\n\s*\n/.test(text.slice(comment.end, position)) || aboutFile.test(text.slice(comment.start, comment.end)))
      break;
    position = comment.start;
  }
  return { position, before: "", after: lineEnd + lineEnd + indentationAt(file, position) };
}
