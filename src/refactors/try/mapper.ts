/** Writing the second argument of a wrapper, which gives the error its type. */
import type { Context } from "../../analysis/results/analysis.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, rangeOf, type ts } from "../../compiler/syntax.ts";
import { replaceAround, keptMark } from "../../edits/edit.ts";
import { between, type Excerpts, indented, type Lines } from "../../edits/excerpt.ts";
import type { Writer } from "../../edits/writer.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { reliesOnAny } from "./failure.ts";
import type { Typing } from "./typing.ts";

export function writeMapper(
  context: Context,
  { block, variableDeclaration }: ts.CatchClause,
  typing: Typing,
  { writer, excerpts }: { readonly writer: Writer; readonly excerpts: Excerpts },
): Lines {
  if (typing.kind === "catching")
    return [`${writer.imports.use(writer.library.name, "catching", block)}(${typing.classes.join(").or(")})`];
  const uses = usesOf(variableDeclaration?.name);
  const needsAny = !isJavaScript(context.file) && uses.some((use) => reliesOnAny(context, use));
  const head = `(${uses[0]?.text ?? ""}${needsAny ? ": any" : ""}) =>`;
  const [only, another] = block.statements;
  const error = is(only, "ReturnStatement") && !another ? typing.failures[0]?.arguments[0] : undefined;
  if (error && commentsIn(context.file, rangeOf(block)).length === 0) {
    const isObject = error.getText().startsWith("{");
    return between(`${head} ${isObject ? "(" : ""}`, excerpts.take(rangeOf(error)), isObject ? ")" : "");
  }
  const unwrapped = typing.failures.flatMap((call) => replaceAround(call, call.arguments[0] ?? call, keptMark));
  const body = excerpts.take({ start: block.getStart() + 1, end: block.end - 1 }, unwrapped);
  return [`${head} {`, ...indented(context.file, body), "}"];
}
