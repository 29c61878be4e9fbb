/** Which fixes, each built as if it were the only one, can be applied together. */
import type { Node, ts } from "../../compiler/syntax.ts";
import { nodeAt, nodesOf } from "../../compiler/tree.ts";
import type { Edit, Fix } from "../../edits/edit.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import type { Diagnostic } from "../lint.ts";

export class FixBatch {
  readonly findings: Diagnostic[] = [];
  readonly edits: Edit[] = [];
  readonly #declared = new Map<Node, Set<string>>();
  /** The functions in which two fixes wanted one name. Building more fixes there would mostly be wasted. */
  readonly #crowded = new Set<Node>();
  #editsImports = false;

  constructor(private readonly file: ts.SourceFile) {}

  /** Takes a finding's fix unless it must wait for the text that this batch leaves. */
  offer(finding: Diagnostic, build: () => Fix | undefined): void {
    const scope = enclosingFunction(nodeAt(this.file, finding)) ?? this.file;
    const edits = this.#crowded.has(scope) ? undefined : build()?.edits;
    if (!edits) return;

    const declared = this.#declared.get(scope) ?? new Set<string>();
    const names = edits.flatMap(namesDeclaredBy);
    if (names.some((name) => declared.has(name))) return void this.#crowded.add(scope);
    // The second fix that needs an import finds it there in the next batch, or adds its own name to it.
    const editsImports = edits.some((edit) => this.#isAboutImports(edit));
    if (editsImports && this.#editsImports) return;
    if (edits.some((edit) => this.edits.some(({ start, end }) => start <= edit.end && edit.start <= end))) return;

    this.#editsImports ||= editsImports;
    this.#declared.set(scope, new Set([...declared, ...names]));
    this.findings.push(finding);
    this.edits.push(...edits);
  }

  #isAboutImports({ start, text }: Edit): boolean {
    return (
      /^\s*import\s/m.test(text) ||
      nodesOf(this.file, "ImportDeclaration").some((each) => each.pos < start && start < each.end)
    );
  }
}

/** It errs towards too many, which costs only another batch. */
export function namesDeclaredBy({ text }: Edit): string[] {
  return [...text.matchAll(/\b(?:const|let|var)\s+([^=:;\s{[]+|[{[][^=]*)/g)].flatMap(
    ([, target = ""]) => target.match(/[\p{ID_Continue}$]+/gu) ?? [],
  );
}
