import { SetupError } from "../../compiler/setup-error.ts";
import type { Range } from "../../compiler/syntax.ts";
import { type Edit, normalise } from "../../edits/edit.ts";
import { refactors } from "../../refactors/index.ts";
import type { Offer, Refactor } from "../../refactors/refactor.ts";
import { menuTitle, quickFixesAt, sameEdits } from "./quick-fixes.ts";
import { attempt, contextOf, logFault, type View } from "./view.ts";

/** The kind of code action, for a key binding to name. */
export function refactorKind(name: string): string {
  return `refactor.rewrite.resultwise.${name}`;
}

/** Kinds are hierarchical: `refactor` holds `refactor.rewrite`, and the empty kind holds all. */
export function holdsKind(outer: string, inner: string): boolean {
  return outer === "" || `${inner}.`.startsWith(`${outer}.`);
}

export interface RefactorRequest {
  /** The kinds that the editor asks for. Without it, the menu is the one that has the quick fixes too. */
  readonly only?: readonly string[] | undefined;
  /** Whether to list what is refused here, with the reason. */
  readonly withRefusals?: boolean | undefined;
}

export interface RefactorEntry {
  readonly name: string;
  readonly title: string;
  /** Why it cannot be chosen. */
  readonly refusal?: string;
}

/** What can be done with a selection, less what a quick fix in the same menu does already. */
export function refactorsAt(
  view: View,
  selection: Range,
  { only, withRefusals }: RefactorRequest = {},
): RefactorEntry[] {
  const isAsked = (kind: string): boolean => only?.some((each) => holdsKind(each, kind)) ?? true;
  const isQuickFix = ({ checksOutcome }: Refactor, offer: Offer): boolean => {
    const fixes = isAsked("quickfix") && !checksOutcome ? quickFixesAt(view, selection).fixes : [];
    const edits = fixes.length > 0 ? (offer.changes().get(view.file.fileName) ?? []) : [];
    return fixes.some((fix) => fix.title === menuTitle(offer.title) || sameEdits(fix.edits, edits));
  };
  const entriesOf = (refactor: Refactor): RefactorEntry[] => {
    const { name } = refactor;
    const offer = refactor.offer(contextOf(view), selection);
    if (offer) return isQuickFix(refactor, offer) ? [] : [{ name, title: menuTitle(offer.title) }];
    const refusal = withRefusals ? refactor.refusal?.(contextOf(view), selection) : undefined;
    return refusal ? [refused({ name, title: refusal.title }, refusal.reason)] : [];
  };
  return refactors
    .filter(({ name }) => isAsked(refactorKind(name)))
    .flatMap((refactor) => {
      view.host.throwIfCancelled();
      return attempt(view.host, `offer ${refactor.name} in ${view.file.fileName}`, () => entriesOf(refactor)) ?? [];
    });
}

/** The entry, refused now if it would be once chosen. For an editor that shows no reason after the choice. */
export function checkedAhead(view: View, selection: Range, entry: RefactorEntry): RefactorEntry {
  const mayRefuse = !entry.refusal && refactors.some(({ name, checksOutcome }) => name === entry.name && checksOutcome);
  const outcome = mayRefuse ? applyRefactor(view, selection, entry.name) : undefined;
  return outcome && "refusal" in outcome ? refused(entry, outcome.refusal) : entry;
}

/** The reason is in the title too, since VS Code's menu shows nothing else of a disabled entry. */
function refused({ name, title }: RefactorEntry, refusal: string): RefactorEntry {
  return { name, title: menuTitle(`${title}: ${refusal}`), refusal };
}

/** A chosen action's edits by path, or why there are none, in words for the user. */
export type Outcome = { readonly changes: ReadonlyMap<string, readonly Edit[]> } | { readonly refusal: string };

export function applyRefactor(view: View, selection: Range, name: string): Outcome {
  try {
    const refactor = refactors.find((each) => each.name === name);
    const offer = refactor?.offer(contextOf(view), selection);
    if (!offer)
      return {
        refusal: refactor?.refusal?.(contextOf(view), selection)?.reason ?? "This rewrite does not apply here.",
      };
    return { changes: new Map([...offer.changes()].map(([path, edits]) => [path, normalise(edits)])) };
  } catch (error) {
    // A rewrite that checks its own outcome learns only now that it would not compile.
    if (error instanceof SetupError) return { refusal: error.message };
    view.host.throwIfCancelled();
    logFault(view.host, `apply ${name} in ${view.file.fileName}`, error);
    return { refusal: "resultwise could not build this rewrite. The log has the cause." };
  }
}
