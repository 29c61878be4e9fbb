import { commentsIn } from "../../compiler/comments.ts";
import { is, type Node, type Range, rangeOf, type ts } from "../../compiler/syntax.ts";
import { nodeAt } from "../../compiler/tree.ts";
import { applyEdits, replace } from "../../edits/edit.ts";
import type { Anchor } from "./report.ts";

/** Enough to tell findings apart, and little enough that an edit deep in a long callback does not make one new. */
const significantCharacters = 80;

/** What a formatter may add, drop or exchange. */
const layout = /[\s"'`,;()]/;

export function anchorOf(file: ts.SourceFile, range: Range): Anchor {
  const node = nodeAt(file, range);
  // A finding on a method's name alone would look like every other call of that method.
  const shown = is(node.parent, "PropertyAccessExpression") && node.parent.name === node ? rangeOf(node.parent) : range;
  return { within: namesAround(node).join("."), code: opening(withoutComments(file, shown)) };
}

/** Two anchors' codes mean the same where this makes them equal. */
export function withoutLayout(code: string): string {
  return code.split(layout).join("");
}

function namesAround(node: Node): string[] {
  const names: string[] = [];
  for (let outer: Node | undefined = node.parent; outer; outer = outer.parent) {
    const named = is(outer, "ArrowFunction", "FunctionExpression", "ClassExpression") ? outer.parent : undefined;
    const holder = is(named, "VariableDeclaration", "PropertyDeclaration", "PropertyAssignment") ? named : undefined;
    const { name } = is(
      outer,
      "FunctionDeclaration",
      "MethodDeclaration",
      "ClassDeclaration",
      "GetAccessor",
      "SetAccessor",
    )
      ? outer
      : (holder ?? {});
    if (is(name, "Identifier", "PrivateIdentifier")) names.push(name.text);
  }
  return names.reverse();
}

function withoutComments(file: ts.SourceFile, range: Range): string {
  const comments = commentsIn(file, range).map(({ start, end }) =>
    replace({ start: start - range.start, end: end - range.start }, " "),
  );
  return applyEdits(file.text.slice(range.start, range.end), comments);
}

function opening(code: string): string {
  let kept = "";
  let count = 0;
  for (const character of code) {
    if (!layout.test(character) && ++count > significantCharacters) break;
    kept += character;
  }
  return kept.replace(/\s+/g, " ").trim();
}
