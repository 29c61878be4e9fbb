/** The code of a library's try-wrapper. */
import { hasWord } from "../../analysis/project/mentions.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Template } from "../../analysis/results/libraries/library.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { between, type Lines } from "../../edits/excerpt.ts";
import { isInstalled, testsForPromise } from "../../edits/installed.ts";
import type { Writer } from "../../edits/writer.ts";
import { laidOut, mapErrorMark, runMark } from "./layout.ts";

export interface Wrapping {
  /** An expression or a block. */
  readonly body: Lines;
  /** Whether the outcome is a promise, and whether the body itself has an `await`. */
  readonly async: boolean;
  readonly awaits: boolean;
  /** The type of the body, and that type once awaited as it is to be written, if it is. */
  readonly value: Type;
  readonly annotation: string | undefined;
  /** The name for what is caught, and the error to make of it. */
  readonly cause: string;
  readonly error: string;
  /** How many characters precede the wrapper on its line, where it may be broken. */
  readonly lead: number | undefined;
}

type Forms = Readonly<Record<"plain" | "mapped", readonly Template[]>>;

const syncForms: Forms = { plain: ["try"], mapped: ["tryMapped"] };
const asyncForms: Forms = {
  plain: ["tryAsync", "tryAsyncFallback"],
  mapped: ["tryAsyncMapped", "tryAsyncMappedFallback"],
};

/** Nothing where the library has no such wrapper. */
export function wrapperCode(context: Context, writer: Writer, place: Node, wrapping: Wrapping): Lines | undefined {
  const { body, async, annotation, cause, error } = wrapping;
  const { library } = writer;
  const { plain, mapped } = async ? asyncForms : syncForms;
  const form = [...(error === cause ? plain : []), ...mapped].find(
    (each) => writer.can(each) && isInstalled(context, library, each),
  );
  if (!form) return undefined;
  const { value } = wrapping;
  // Where one function takes both kinds of callback, the compiler picks its async overload for a value of type `any`.
  const looksAsync = value.is("Any") && library.code.tryMapped === library.code.tryAsyncMapped;
  const isOpen = value.members().some((member) => member.is("Instantiable"));
  if (!async && (looksAsync || (isOpen && testsForPromise(context, library, form)))) return undefined;
  // Some wrappers want a true promise, and one that takes the promise itself would miss a throw on the way to it.
  const asyncBody =
    async && (wrapping.awaits || value.symbol()?.name !== "Promise" || library.code[form]?.includes("($run)()"));
  const returns = annotation === undefined ? "" : `: ${async ? `Promise<${annotation}>` : annotation}`;
  return laidOut(place, {
    code: writer.write(form, place, { run: runMark, mapError: mapErrorMark }),
    run: between(`${asyncBody ? "async " : ""}()${returns} => `, body, ""),
    mapError: mapperCode(cause, error),
    lead: wrapping.lead,
  });
}

/** `(cause) => new Bad(cause)`, and just `toError` for `(cause) => toError(cause)`. */
function mapperCode(cause: string, error: string): string {
  const callee = error.endsWith(`(${cause})`) ? error.slice(0, -cause.length - 2) : "";
  if (/^[\w$.]+(\([\w$.]+\))?$/.test(callee) && callee !== "String") return callee;
  const needsParentheses = error.startsWith("{") || (error.includes(" ? ") && error.startsWith(cause));
  return `(${hasWord(error, cause) ? cause : ""}) => ${needsParentheses ? `(${error})` : error}`;
}
