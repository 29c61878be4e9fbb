import type { Context } from "../../analysis/results/analysis.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Edit } from "../../edits/edit.ts";
import { indented, type Lines } from "../../edits/excerpt.ts";
import { causeName } from "../../edits/names.ts";
import { failureExit } from "../../edits/propagate.ts";
import { styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import type { Conversion } from "./errors.ts";

export interface TryStatement {
  /** The statement, with this code in its `try` block. */
  readonly around: (code: Lines) => Lines;
  /** What makes room for the error in the function's type. */
  readonly edits: readonly Edit[];
}

/** `try { … } catch (cause) { return err(…); }`, for the function around `place`. */
export function tryStatement(
  context: Context,
  writer: Writer,
  place: Node,
  conversion: Conversion,
): TryStatement | undefined {
  const { file } = context;
  const cause = causeName(place);
  const error = conversion.rethrows ? undefined : conversion.code(writer, cause);
  const exit = error !== undefined && failureExit(context, writer, place, { error, types: conversion.types });
  if (!exit) return undefined;
  const handler = indented(file, [exit.code + styleOf(file).semicolon]);
  return {
    around: (code) => ["try {", ...indented(file, code), `} catch (${cause}) {`, ...handler, "}"],
    edits: exit.edits,
  };
}
