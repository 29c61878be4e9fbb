/**
 * What was caught, as an `Error`. Most libraries have no function for that, so a file that needs it more than once gets
 * its own.
 *
 * Before:  Result.fromThrowable(() => new URL(text), (cause) => (cause instanceof Error ? cause : new Error(…)))
 * After:   Result.fromThrowable(() => new URL(text), toError)
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { leakingCalls } from "../../analysis/throws/leaks.ts";
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, insert } from "../../edits/edit.ts";
import { styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import { isTypeScript } from "../../syntax/file-kind.ts";
import { identifiersOf, lookUp } from "../../syntax/scopes.ts";

const name = "toError";

/** `error` is the global type `Error`. */
export function toErrorCode(context: Context, writer: Writer, place: Node, cause: string, error: Type): string {
  if (writer.can("toError")) return writer.write("toError", place, { error: cause });
  if (isInScope(context, place, error)) return `${name}(${cause})`;
  if (!canDeclare(context.file) || !isNeededAgain(context)) return spelledOut(cause);
  writer.declare(name, declaration(context.file));
  return `${name}(${cause})`;
}

function spelledOut(cause: string): string {
  return `${cause} instanceof Error ? ${cause} : new Error(String(${cause}))`;
}

/** Whether the file has a `toError` that takes anything, gives an `Error`, and is initialised by the time of this call. */
function isInScope({ checker }: Context, place: Node, error: Type): boolean {
  const declared = lookUp(name, place)?.declaration;
  if (!declared || contains(declared, place)) return false;
  if (declared.end > place.pos && !is(declared, "FunctionDeclaration")) return false;
  const [signature, overload] = checker.resolveName(name, "Value", place)?.type().callSignatures() ?? [];
  if (!signature || overload || signature.parameters().length !== 1) return false;
  return signature.parameterType(0).is("Unknown", "Any") && signature.returnType() === error;
}

/** The end of a component is not in its script, and JavaScript could not give the parameter a type. */
function canDeclare(file: ts.SourceFile): boolean {
  return isTypeScript(file) && !identifiersOf(file).has(name);
}

const isNeededAgain = memoize((context: Context): boolean => {
  const leaks = [...leakingCalls(context, false).values()];
  return leaks.filter((hazards) => hazards.some(({ kind }) => kind === "expected")).length > 1;
});

/** Always at the end, so that two fixes that declare it overlap, and a linter or a fix-all takes only the first. */
function declaration(file: ts.SourceFile): Edit {
  const { lineEnd, indent, semicolon } = styleOf(file);
  const lines = [
    ...(file.text.endsWith("\n") ? [""] : ["", ""]),
    `function ${name}(cause: unknown): Error {`,
    `${indent}return ${spelledOut("cause")}${semicolon}`,
    "}",
    "",
  ];
  return insert(file.text.length, lines.join(lineEnd));
}
