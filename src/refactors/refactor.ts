import type { Context } from "../analysis/results/analysis.ts";
import type { Range } from "../compiler/syntax.ts";
import type { Edit } from "../edits/edit.ts";

/** A rewrite that an editor offers at the cursor. */
export interface Refactor {
  /** Stable, in kebab case. */
  readonly name: string;
  /** What it offers for a selection, which may be empty. Editors ask at every move of the cursor. */
  offer(context: Context, selection: Range): Offer | undefined;
}

export interface Offer {
  /** An order, as a menu shows it. */
  readonly title: string;
  /** The edits by absolute path, built only when the user has chosen. */
  changes(): ReadonlyMap<string, readonly Edit[]>;
}
