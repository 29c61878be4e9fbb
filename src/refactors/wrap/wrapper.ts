/** The code of a library's try-wrapper. */
import type { Context } from "../../analysis/analysis.ts";

import type { Template } from "../../analysis/libraries/library.ts";
import type { Node } from "../../compiler/syntax.ts";
import { between, type Lines } from "../../edits/excerpt.ts";
import { isInstalled } from "../../edits/installed.ts";
import type { Writer } from "../../edits/writer.ts";

export interface Wrapping {
  /** An expression or a block. */
  readonly body: Lines;
  /** Whether the outcome is a promise, and whether the function that runs the body must itself be async. */
  readonly async: boolean;
  readonly asyncBody: boolean;
  /** The type of the body's value, once awaited. */
  readonly annotation: string | undefined;
  /** The name for what is caught, and the error to make of it. */
  readonly cause: string;
  readonly error: string;
}

/** Nothing where the library has no such wrapper. */
export function wrapperCode(context: Context, writer: Writer, place: Node, wrapping: Wrapping): Lines | undefined {
  const { body, async, annotation, cause, error } = wrapping;
  const forms: Template[] = async ? ["tryAsync", "tryAsyncMapped"] : ["try", "tryMapped"];
  const form = forms
    .slice(error === cause ? 0 : 1)
    .find((each) => writer.can(each) && isInstalled(context, writer.library, each));
  if (!form) return undefined;
  // A wrapper that takes the promise itself would miss a throw on the way to it.
  const asyncBody = wrapping.asyncBody || writer.library.code[form]?.includes("($run)()");
  const returns = annotation === undefined ? "" : `: ${async ? `Promise<${annotation}>` : annotation}`;
  const parameter = new RegExp(`(?<![\\w$])${cause}(?![\\w$])`).test(error) ? cause : "";
  const needsParentheses = error.startsWith("{") || (error.includes(" ? ") && error.startsWith(cause));
  const mapError = `(${parameter}) => ${needsParentheses ? `(${error})` : error}`;
  const [before = "", after = ""] = writer.write(form, place, { run: "\0", mapError }).split("\0");
  const opening = `${before}${asyncBody ? "async " : ""}()${returns} => `;
  return between(opening, body, after);
}
