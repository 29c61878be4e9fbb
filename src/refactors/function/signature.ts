/** The return type of a converted function. */
import { promisedType } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Type } from "../../compiler/type.ts";
import { aroundMark, type Edit, insert, keptMark, surround } from "../../edits/edit.ts";
import { spelledOut, typeCode } from "../../edits/type-names.ts";
import type { Writer } from "../../edits/writer.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { type FunctionNode, isAsync } from "../../syntax/functions.ts";

const longestWrittenType = 60;

/** The edits that declare the Result. None where it is left to inference; nothing where a written type cannot change. */
export function signatureEdits(
  context: Context,
  writer: Writer,
  fn: FunctionNode,
  { value, errors }: { readonly value: Type; readonly errors: readonly Type[] },
): Edit[] | undefined {
  if (isJavaScript(context.file)) return [];
  const valueCode = fn.type ? keptMark : spelledOut(context, value, fn, longestWrittenType);
  const parametersEnd = closingParenthesis(fn);
  if (valueCode === undefined || (!fn.type && parametersEnd === undefined)) return [];
  const names = errors.map(
    (type) => typeCode(context, writer.imports, type, fn) ?? spelledOut(context, type, fn, longestWrittenType),
  );
  if (names.includes(undefined) || !writer.can("resultType")) return fn.type ? undefined : [];
  const result = writer.write("resultType", fn, { value: valueCode, error: [...new Set(names)].sort().join(" | ") });
  if (!fn.type) return [insert(parametersEnd ?? fn.end, `: ${isAsync(fn) ? `Promise<${result}>` : result}`)];
  const written = isAsync(fn) ? promisedType(fn.type) : fn.type;
  return written && surround(written, ...aroundMark(result));
}

/** Just after the parameters' parenthesis, which `x => …` lacks. */
function closingParenthesis(fn: FunctionNode): number | undefined {
  const closing = /(?:\s|,|\/\/.*|\/\*[^]*?\*\/)*\)/y;
  closing.lastIndex = fn.parameters.end;
  return closing.test(fn.getSourceFile().text) ? closing.lastIndex : undefined;
}
