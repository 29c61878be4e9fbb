import { SetupError } from "../../compiler/setup-error.ts";
import type { Range } from "../../compiler/syntax.ts";
import { type Edit, normalise } from "../../edits/edit.ts";
import { refactors } from "../../refactors/index.ts";
import { attempt, contextOf, logFault, type View } from "./view.ts";

/** The kind of code action, for a key binding to name. */
export function refactorKind(name: string): string {
  return `refactor.rewrite.resultwise.${name}`;
}

/** Kinds are hierarchical: `refactor` holds `refactor.rewrite`, and the empty kind holds all. */
export function holdsKind(outer: string, inner: string): boolean {
  return outer === "" || `${inner}.`.startsWith(`${outer}.`);
}

/** What can be done with a selection, among the kinds that the editor asks for. */
export function refactorsAt(view: View, selection: Range, only = [""]): { name: string; title: string }[] {
  return refactors
    .filter(({ name }) => only.some((kind) => holdsKind(kind, refactorKind(name))))
    .flatMap((refactor) => {
      view.host.throwIfCancelled();
      const { name } = refactor;
      const task = `offer ${name} in ${view.file.fileName}`;
      const offer = attempt(view.host, task, () => refactor.offer(contextOf(view), selection));
      return offer ? [{ name, title: offer.title }] : [];
    });
}

/** A chosen action's edits by path, or why there are none, in words for the user. */
export type Outcome = { readonly changes: ReadonlyMap<string, readonly Edit[]> } | { readonly refusal: string };

export function applyRefactor(view: View, selection: Range, name: string): Outcome {
  try {
    const offer = refactors.find((each) => each.name === name)?.offer(contextOf(view), selection);
    if (!offer) return { refusal: "This rewrite does not apply here." };
    return { changes: new Map([...offer.changes()].map(([path, edits]) => [path, normalise(edits)])) };
  } catch (error) {
    // A rewrite that checks its own outcome learns only now that it would not compile.
    if (error instanceof SetupError) return { refusal: error.message };
    view.host.throwIfCancelled();
    logFault(view.host, `apply ${name} in ${view.file.fileName}`, error);
    return { refusal: "resultwise could not build this rewrite. The log has the cause." };
  }
}
