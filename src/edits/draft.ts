import type { Analysis } from "../analysis/analysis.ts";
import { libraryFor } from "../analysis/file-library.ts";
import { enclosingFunction } from "../analysis/functions.ts";
import type { Node, ts } from "../compiler/syntax.ts";
import { contains } from "../compiler/tree.ts";
import { type Edit, normalise } from "./edit.ts";
import type { Library } from "../analysis/libraries/library.ts";
import { freshName } from "./names.ts";
import { withoutSpentImports } from "./spent-imports.ts";
import { Writer } from "./writer.ts";

/** A change that is kept or dropped as a whole. It may be written many times, each time beside other rewrites. */
export type Rewrite = (draft: Draft) => ReadonlyMap<ts.SourceFile, readonly Edit[]>;

/** What rewrites that are made together must share: each file's imports, and the names that they introduce. */
export class Draft {
  readonly #writers = new Map<ts.SourceFile, Map<Library, Writer>>();
  readonly #names = new Map<ts.SourceFile, { readonly scope: Node; readonly name: string }[]>();

  constructor(private readonly analysis: Analysis) {}

  writer(file: ts.SourceFile, library = libraryFor({ ...this.analysis, file })): Writer {
    const writers = this.#writers.get(file) ?? new Map<Library, Writer>();
    const writer = writers.get(library) ?? new Writer({ ...this.analysis, file }, library);
    this.#writers.set(file, writers.set(library, writer));
    return writer;
  }

  name(place: Node, wishes: readonly [string, ...string[]]): string {
    const file = place.getSourceFile();
    const scope = enclosingFunction(place) ?? file;
    const given = this.#names.get(file) ?? [];
    const near = given.filter((each) => contains(each.scope, scope) || contains(scope, each.scope));
    const name = freshName(place, wishes, new Set(near.map((each) => each.name)));
    given.push({ scope, name });
    this.#names.set(file, given);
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

/** The edits of one rewrite that is made alone. */
export function editsOf(analysis: Analysis, rewrite: Rewrite): Map<ts.SourceFile, Edit[]> {
  const draft = new Draft(analysis);
  return draft.finish([rewrite(draft)]);
}
