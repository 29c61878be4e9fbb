import type { Context } from "../analysis/results/analysis.ts";
import type { Range } from "../compiler/syntax.ts";
import type { Edit } from "../edits/edit.ts";

/** A rewrite that an editor offers at the cursor. */
export interface Refactor {
  /** Stable, in kebab case. */
  readonly name: string;
  /** Its `changes` type-checks the outcome, so it is slow, and may throw a `SetupError` with the reason to refuse. */
  readonly checksOutcome?: true;
  /** What it offers for a selection, which may be empty. Editors ask at every move of the cursor. */
  offer(context: Context, selection: Range): Offer | undefined;
  /** Where `offer` gives nothing although the cursor is in the right place: why. Asked only for a menu that is opened. */
  refusal?(context: Context, selection: Range): Refusal | undefined;
}

export interface Refusal {
  readonly title: string;
  /** A sentence for the user. */
  readonly reason: string;
}

export interface Offer {
  /** An order, as a menu shows it. */
  readonly title: string;
  /** The edits by absolute path, built only when the user has chosen. */
  changes(): ReadonlyMap<string, readonly Edit[]>;
}
