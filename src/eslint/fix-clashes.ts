/**
 * Each fix is built as if it were the only one, but `oxlint --fix-suggestions` applies a file's fixes together. Of fixes
 * that overlap, a linter takes only one. So those that would clash are made to overlap, and the next run builds the rest
 * anew.
 */
import { type Node, type Range, rangeOf, type ts } from "../compiler/syntax.ts";
import { nodeAt, nodesOf } from "../compiler/tree.ts";
import type { Fix } from "../edits/edit.ts";
import { namesDeclaredBy } from "../engine/editor/fix-batch.ts";
import { enclosingFunction } from "../syntax/functions.ts";
import { identifiersOf, isReference } from "../syntax/scopes.ts";

export class FixClashes {
  /** For each name in each function, what the first fix that declares it spans. */
  readonly #declared = new Map<Node, Map<string, Range>>();

  constructor(private readonly file: ts.SourceFile) {}

  /** The places that a finding's fix must span besides its edits. */
  spansOf(finding: Range, fix: Fix): Range[] {
    return [...this.#namesakes(finding, fix), ...this.#idleImports(fix)];
  }

  /** Two fixes that each write `const result = …`. */
  #namesakes(finding: Range, { edits }: Fix): Range[] {
    const scope = enclosingFunction(nodeAt(this.file, finding)) ?? this.file;
    const declared = this.#declared.get(scope) ?? new Map<string, Range>();
    this.#declared.set(scope, declared);
    const [start, end] = [edits[0]?.start ?? 0, edits.at(-1)?.end ?? 0];
    // Nothing overlaps a single insertion.
    const own = start < end ? { start, end } : finding;
    return edits.flatMap(namesDeclaredBy).map((name) => {
      const first = declared.get(name) ?? own;
      declared.set(name, first);
      return first;
    });
  }

  /** A fix makes the first use of `import { err }`, which the linter's own `no-unused-vars` offers to remove. */
  #idleImports({ edits }: Fix): Range[] {
    const words = new Set(edits.flatMap(({ text }) => text.match(/[\p{ID_Continue}$]+/gu) ?? []));
    return nodesOf(this.file, "ImportSpecifier", "NamespaceImport")
      .filter(({ name }) => words.has(name.text) && !identifiersOf(this.file).get(name.text)?.some(isReference))
      .map(rangeOf);
  }
}
