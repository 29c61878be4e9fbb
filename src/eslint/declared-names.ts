/**
 * Each fix picks its names as if it were the only one, but `oxlint --fix-suggestions` applies a file's fixes together.
 * Of fixes that overlap, a linter takes only one. So those that declare the same name are made to overlap, and the next
 * run picks new names for the rest.
 */
import type { Node, Range, ts } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import type { Fix } from "../edits/edit.ts";
import { namesDeclaredBy } from "../engine/editor/fix-batch.ts";
import { enclosingFunction } from "../syntax/functions.ts";

export class DeclaredNames {
  /** For each name in each function, what the first fix that declares it spans. */
  readonly #first = new Map<Node, Map<string, Range>>();

  constructor(private readonly file: ts.SourceFile) {}

  /** The places that a finding's fix must span besides its edits. */
  claim(finding: Range, { edits }: Fix): Range[] {
    const scope = enclosingFunction(nodeAt(this.file, finding)) ?? this.file;
    const first = this.#first.get(scope) ?? new Map<string, Range>();
    this.#first.set(scope, first);
    const { start = 0 } = edits[0] ?? {};
    const { end = 0 } = edits.at(-1) ?? {};
    // Nothing overlaps a single insertion.
    const own = start < end ? { start, end } : finding;
    return edits.flatMap(namesDeclaredBy).map((name) => {
      const place = first.get(name) ?? own;
      first.set(name, place);
      return place;
    });
  }
}
