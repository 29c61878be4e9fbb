import { type Analysis, type Context, perAnalysis } from "../analysis/results/analysis.ts";
import { libraryFor } from "../analysis/results/file-library.ts";
import type { Library } from "../analysis/results/libraries/library.ts";
import { memoize } from "../compiler/memoize.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { ancestor, contains } from "../compiler/tree.ts";
import { isFunction } from "../syntax/functions.ts";
import { type Edit, normalise } from "./edit.ts";
import { freshName } from "./names.ts";
import { withoutSpentImports } from "./spent-imports.ts";
import { Writer } from "./writer.ts";

/** A change that is kept or dropped as a whole. It may be written many times, each time beside other rewrites. */
export type Rewrite = (draft: Draft) => ReadonlyMap<ts.SourceFile, readonly Edit[]>;

const librariesOf = perAnalysis((analysis) => memoize((file: ts.SourceFile) => libraryFor({ ...analysis, file })));

/** What rewrites that are made together must share: each file's imports, and the names that they introduce. */
export class Draft {
  readonly #writers = new Map<ts.SourceFile, Map<Library, Writer>>();
  /** By name, the blocks or files in which it has been given out. */
  readonly #names = new Map<string, Node[]>();

  constructor(private readonly analysis: Analysis) {}

  writer(file: ts.SourceFile, library = librariesOf(this.analysis)(file)): Writer {
    const writers = this.#writers.get(file) ?? new Map<Library, Writer>();
    const writer = writers.get(library) ?? new Writer({ ...this.analysis, file }, library);
    this.#writers.set(file, writers.set(library, writer));
    return writer;
  }

  name(place: Node, wishes: readonly [string, ...string[]]): string {
    const file = place.getSourceFile();
    // The statements of a try block may come to stand in the block around it.
    const isScope = (node: Node): boolean =>
      isFunction(node) || (is(node, "Block") && !is(node.parent, "TryStatement"));
    const scope = ancestor(place, isScope) ?? file;
    const isNear = (other: Node): boolean =>
      other.getSourceFile() === file && (contains(other, scope) || contains(scope, other));
    const name = freshName(place, wishes, (each) => this.#names.get(each)?.some(isNear) ?? false);
    this.#names.set(name, [...(this.#names.get(name) ?? []), scope]);
    return name;
  }

  /** The edits of some rewrites by file, with the imports that they need. */
  finish(written: readonly ReturnType<Rewrite>[]): Map<ts.SourceFile, Edit[]> {
    const byFile = new Map<ts.SourceFile, Edit[]>();
    for (const [file, edits] of written.flatMap((each) => [...each])) {
      const all = byFile.get(file) ?? [...(this.#writers.get(file)?.values() ?? [])].flatMap((each) => each.finish([]));
      all.push(...edits);
      byFile.set(file, all);
    }
    return new Map([...byFile].map(([file, edits]) => [file, normalise(withoutSpentImports(file, edits))]));
  }
}

const scratchOf = perAnalysis((analysis) => new Draft(analysis));

/** A writer for finding out what can be written. Its imports go nowhere. */
export function scratchWriter(context: Context, library?: Library): Writer {
  return scratchOf(context).writer(context.file, library);
}

/** The edits of one rewrite that is made alone. */
export function editsOf(analysis: Analysis, rewrite: Rewrite): Map<ts.SourceFile, Edit[]> {
  const draft = new Draft(analysis);
  return draft.finish([rewrite(draft)]);
}
