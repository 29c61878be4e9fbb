import type { Context } from "../../analysis/results/analysis.ts";
import type { Library } from "../../analysis/results/libraries/library.ts";
import type { Edit } from "../../edits/edit.ts";
import { between, Excerpts, type Lines } from "../../edits/excerpt.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { causeName } from "../../edits/names.ts";
import { spelledOut } from "../../edits/type-names.ts";
import { Writer } from "../../edits/writer.ts";
import { dependsOnContext, wouldBeCircular, writtenTypeOf } from "./annotation.ts";
import { Constants } from "./constants.ts";
import type { Conversion } from "./errors.ts";
import type { Extent } from "./extent.ts";

/** One try at one wrap. The imports and names that it takes go with it if it comes to nothing. */
export interface Attempt {
  readonly context: Context;
  readonly writer: Writer;
  readonly extent: Extent;
  readonly constants: Constants;
  /** The name for what is caught. */
  readonly cause: string;
  /** Without one, the failure is thrown again as it was. */
  readonly conversion: Conversion | undefined;
}

export function startAttempt(context: Context, library: Library, extent: Extent, conversion?: Conversion): Attempt {
  const constants = new Constants(extent.replaced);
  const cause = causeName(extent.replaced);
  return { context, writer: new Writer(context, library), extent, constants, cause, conversion };
}

/** The wrapped code, with any comment between it and its `await`. */
export function bodyOf({ body, replaced }: Extent, edits: readonly Edit[], parenthesised: boolean): Lines {
  const start = losesComments(replaced, [body]) ? body.pos : body.getStart();
  const lines = new Excerpts(replaced).take({ start, end: body.end }, edits);
  return parenthesised ? between("(", lines, ")") : lines;
}

/** The type to write for the wrapped code's value, if it needs one. `false` where it does and none can be written. */
export function annotationOf({ context, extent: { body, replaced, async } }: Attempt): string | false | undefined {
  if (!dependsOnContext(context, replaced) && !wouldBeCircular(context, replaced)) return undefined;
  const type = context.checker.typeAt(body);
  // A `Promise<T>` is no `Promise<Awaited<T>>`.
  const promised = type.symbol()?.name === "Promise" ? type.arguments()[0] : undefined;
  return (
    spelledOut(context, async ? (promised ?? type.awaited()) : type, replaced) ??
    writtenTypeOf(context, replaced) ??
    false
  );
}
