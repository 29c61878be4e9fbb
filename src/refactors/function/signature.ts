/** The return type of a converted function. */
import type { Context } from "../../analysis/analysis.ts";
import { isJavaScript } from "../../analysis/file-kind.ts";
import { type FunctionNode, isAsync } from "../../analysis/functions.ts";
import type { ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, insert, surround } from "../../edits/edit.ts";
import { stringLiteral } from "../../edits/style.ts";
import { typeCode } from "../../edits/type-names.ts";
import type { Writer } from "../../edits/writer.ts";
import { promisedType } from "../try/annotation.ts";

const longestWrittenType = 60;

/** The edits that declare the Result. None where it is left to inference; nothing where a written type cannot change. */
export function signatureEdits(
  context: Context,
  writer: Writer,
  fn: FunctionNode,
  { value, errors }: { readonly value: Type; readonly errors: readonly Type[] },
): Edit[] | undefined {
  if (isJavaScript(context.file)) return [];
  const valueCode = fn.type ? "\0" : spelledOut(context, value, fn);
  const parametersEnd = closingParenthesis(fn);
  if (valueCode === undefined || (!fn.type && parametersEnd === undefined)) return [];
  const names = errors.map((type) => typeCode(context, writer.imports, type, fn) ?? spelledOut(context, type, fn));
  if (names.includes(undefined) || !writer.can("resultType")) return fn.type ? undefined : [];
  const result = writer.write("resultType", fn, { value: valueCode, error: [...new Set(names)].sort().join(" | ") });
  if (!fn.type) return [insert(parametersEnd ?? fn.end, `: ${isAsync(fn) ? `Promise<${result}>` : result}`)];
  const written = isAsync(fn) ? promisedType(fn.type) : fn.type;
  const [before = "", after = ""] = result.split("\0");
  return written && surround(written, before, after);
}

/** A short type whose every name is in scope. */
function spelledOut({ checker, file }: Context, type: Type, place: ts.Node): string | undefined {
  const text = type.text(place);
  const strings = /"(?:[^"\\]|\\.)*"/g;
  const names = text.replace(strings, "").match(/(?<![\w$.])[A-Z][\w$]*(?![\w$]*\??:)/g) ?? [];
  const isInScope = (name: string): boolean =>
    ["Type", "Namespace"].some((meaning) => checker.resolveName(name, meaning as "Type", place));
  if (text.length > longestWrittenType || /import\(|typeof |\.\.\./.test(text) || !names.every(isInScope))
    return undefined;
  return text.replace(/"(?:[^"\\]|\\.)*"|; \}/g, (part) =>
    part === "; }" ? " }" : part.includes("\\") ? part : stringLiteral(file, part.slice(1, -1)),
  );
}

/** Just after the parameters' parenthesis, which `x => …` lacks. */
function closingParenthesis(fn: FunctionNode): number | undefined {
  const closing = /(?:\s|,|\/\/.*|\/\*[^]*?\*\/)*\)/y;
  closing.lastIndex = fn.parameters.end;
  return closing.test(fn.getSourceFile().text) ? closing.lastIndex : undefined;
}
