import { analyse, type Analysis, type Context } from "../analysis/results/analysis.ts";
import type { CompilerError, Program } from "../compiler/program.ts";
import type { Node, ts } from "../compiler/syntax.ts";
import { ancestor, nodeAt } from "../compiler/tree.ts";
import { isFunction } from "../syntax/functions.ts";
import { plainCode } from "./added-errors.ts";
import { Draft, editsOf, type Rewrite } from "./draft.ts";
import { applyEdits, type Edit } from "./edit.ts";

/** A rewrite that can be recognised when it is planned again, on a later text. */
export interface Step {
  readonly key: string;
  /** The files that it edits. */
  readonly files: readonly ts.SourceFile[];
  readonly rewrite: Rewrite;
  readonly onKept?: () => void;
}

/** A program that is edited in memory, step by step. A step that adds a type error is dropped. */
export class Revision {
  #analysis: Analysis;
  readonly #texts = new Map<string, string>();
  readonly #compared = new Set<string>();
  readonly #oldErrors = new Map<string, number>();
  readonly #refusals = new Map<string, { readonly texts: readonly string[]; readonly error: CompilerError }>();

  /** Each step checks the files that it edits, and those of `alsoCheck`. */
  constructor(
    readonly original: Analysis,
    private readonly alsoCheck: readonly string[] = [],
  ) {
    this.#analysis = original;
  }

  get analysis(): Analysis {
    return this.#analysis;
  }

  /** The edited files, by path. */
  get texts(): ReadonlyMap<string, string> {
    return this.#texts;
  }

  /**
   * Plans and makes steps until none is left, and tells whether any was kept. The steps of one plan must not overlap,
   * and must leave out those that have a `refusal`.
   */
  settle(plan: (analysis: Analysis) => readonly Step[]): boolean {
    const start = this.#analysis;
    for (let steps = plan(start); steps.length > 0; steps = plan(this.#analysis)) {
      const { kept, dropped } = this.apply(steps.map(({ rewrite }) => rewrite));
      const made = new Set(kept);
      for (const { key, files, rewrite, onKept } of steps) {
        const error = dropped.get(rewrite);
        if (error) this.#refusals.set(key, { texts: files.map(({ text }) => text), error });
        else if (made.has(rewrite)) onKept?.();
      }
    }
    return this.#analysis !== start;
  }

  /** The error that a step caused, unless its files have changed since. */
  refusal({ key, files }: Pick<Step, "key" | "files">): CompilerError | undefined {
    const refusal = this.#refusals.get(key);
    return refusal?.texts.every((text, index) => text === files[index]?.text) ? refusal.error : undefined;
  }

  /** Makes the rewrites that compile. One that is neither kept nor dropped was held back to find the cause of an error. */
  apply(rewrites: readonly Rewrite[]): { kept: readonly Rewrite[]; dropped: Map<Rewrite, CompilerError> } {
    const dropped = new Map<Rewrite, KeyedError>();
    for (let kept = rewrites; kept.length > 0;) {
      const draft = new Draft(this.#analysis);
      const written = new Map(kept.map((rewrite) => [rewrite, rewrite(draft)]));
      const edits = draft.finish([...written.values()]);
      const errors = this.#make(edits);
      if (errors.length === 0) return { kept, dropped };
      // An error that outlives the rewrite that was dropped for it has another cause.
      const remaining = new Set(errors.map(({ key }) => key));
      for (const [rewrite, error] of dropped) if (remaining.has(error.key)) dropped.delete(rewrite);
      const blamed = errors.map((error) => ({ error, suspects: suspectsOf(error, written, edits) }));
      for (const { error, suspects } of blamed) {
        const [only, another] = suspects;
        if (only && !another && !dropped.has(only)) dropped.set(only, error);
      }
      const unexplained = blamed.filter(({ suspects }) => !suspects.some((each) => dropped.has(each)));
      const heldBack = new Set(unexplained.flatMap(({ suspects }) => suspects.slice(Math.ceil(suspects.length / 2))));
      kept = kept.filter((each) => !dropped.has(each) && !heldBack.has(each));
    }
    return { kept: [], dropped };
  }

  /** Makes one rewrite if it compiles. If not, gives its errors, each with where it would start in the present text. */
  attempt(rewrite: Rewrite): { readonly error: CompilerError; readonly position: number }[] {
    const edits = editsOf(this.#analysis, rewrite);
    const byPath = new Map([...edits].map(([file, each]) => [file.fileName, each]));
    return this.#make(edits).map((error) => ({
      error,
      position: positionBefore(error.start, byPath.get(error.path) ?? []),
    }));
  }

  #make(edits: ReadonlyMap<ts.SourceFile, readonly Edit[]>): KeyedError[] {
    const texts = new Map([...edits].map(([file, each]) => [file.fileName, applyEdits(file.text, each)]));
    const program = this.#analysis.program.withTexts(texts);
    const errors = this.addedErrors([...new Set([...texts.keys(), ...this.alsoCheck])], program);
    if (errors.length > 0) program.dispose();
    else {
      this.dispose();
      this.#analysis = analyse(program, this.original.settings);
      for (const [path, text] of texts) this.#texts.set(path, text);
    }
    return errors;
  }

  /** The errors of these files that the original did not have. */
  addedErrors(paths: readonly string[], program: Program = this.#analysis.program): KeyedError[] {
    const errors = keyedErrors(program, paths);
    // The original is checked only where there are errors to compare, which in most projects is nowhere.
    const unknown = [...new Set(errors.map(({ path }) => path))].filter((path) => !this.#compared.has(path));
    for (const path of unknown) this.#compared.add(path);
    for (const { key } of keyedErrors(this.original.program, unknown)) count(this.#oldErrors, key);
    const counts = new Map<string, number>();
    for (const { key } of errors) count(counts, key);
    return errors.filter(({ key }) => (counts.get(key) ?? 0) > (this.#oldErrors.get(key) ?? 0));
  }

  /** Frees the edited program. The original stays the caller's. */
  dispose(): void {
    if (this.#analysis !== this.original) this.#analysis.program.dispose();
  }
}

type KeyedError = CompilerError & { readonly key: string };

/** Edits shift an error's position, and the types in its message are spelt differently from one check to the next. */
function keyedErrors(program: Program, paths: readonly string[]): KeyedError[] {
  return program.errors(paths).map((error) => {
    const { path, code, start, end } = error;
    const [firstWord] = /[\w$]*/.exec(program.file(path)?.text.slice(start, end) ?? "") ?? [];
    return { ...error, key: `${path} ${plainCode(code)} ${firstWord}` };
  });
}

function count(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** The rewrites nearest to an error: at its place, or else in the same function, or else in the same file. */
function suspectsOf(
  error: CompilerError,
  written: ReadonlyMap<Rewrite, ReturnType<Rewrite>>,
  edits: ReadonlyMap<ts.SourceFile, readonly Edit[]>,
): Rewrite[] {
  const file = [...edits.keys()].find(({ fileName }) => fileName === error.path);
  if (!file) return [...written.keys()];
  const position = positionBefore(error.start, edits.get(file) ?? []);
  const editing = (start: number, end: number): Rewrite[] =>
    [...written].flatMap(([rewrite, own]) =>
      own.get(file)?.some((edit) => edit.start <= end && start <= edit.end) ? [rewrite] : [],
    );
  let suspects = editing(position, position);
  let scope: Node | undefined = nodeAt(file, { start: position, end: position });
  for (; scope && suspects.length === 0; scope = ancestor(scope, isFunction)) suspects = editing(scope.pos, scope.end);
  return suspects.length > 0 ? suspects : editing(0, file.end);
}

function positionBefore(position: number, edits: readonly Edit[]): number {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (position - growth < start) break;
    if (position - growth < start + text.length) return start;
    growth += text.length - (end - start);
  }
  return position - growth;
}

/** Whether some edits add no type error to their own file. It costs a new program, so it is a last resort. */
export function compiles(context: Context, edits: readonly Edit[]): boolean {
  const revision = new Revision(context);
  try {
    return revision.apply([() => new Map([[context.file, edits]])]).kept.length > 0;
  } finally {
    revision.dispose();
  }
}
