import type { Range } from "../../compiler/syntax.ts";
import { type Edit, normalise } from "../../edits/edit.ts";
import { refactors } from "../../refactors/index.ts";
import { attempt, contextOf, type View } from "./view.ts";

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

/** A chosen refactor's edits by path. Nothing where it no longer applies. */
export function refactorChanges(view: View, selection: Range, name: string): Map<string, Edit[]> | undefined {
  const offer = refactors.find((each) => each.name === name)?.offer(contextOf(view), selection);
  return offer && new Map([...offer.changes()].map(([path, edits]) => [path, normalise(edits)]));
}
