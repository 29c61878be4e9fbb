import { outcomesOf } from "../../analysis/flow/lost-failures.ts";
import { promisedType } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { constructionOf } from "../../analysis/results/constructions.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { unwraps } from "../../analysis/results/libraries/library.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { aroundMark, type Edit, type Fix, keptMark, replace, surround } from "../../edits/edit.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { promisedAt } from "../../edits/propagate.ts";
import { Writer } from "../../edits/writer.ts";
import { outer } from "../../syntax/expressions.ts";
import { type FunctionNode, isAsync, returnedExpressions } from "../../syntax/functions.ts";

/** Makes a function that cannot fail return its value, where each caller only unwraps the Result or returns it. */
export function returnValue(
  context: Context,
  fn: FunctionNode,
  container: Container,
  calls: readonly ts.CallExpression[],
): Fix | undefined {
  const isPlain = !container.async && (isAsync(fn) || !context.checker.signatureOf(fn)?.returnType().isThenable());
  const nested = calls.some(
    (call) => contains(fn, call) || calls.some((other) => other !== call && contains(other, call)),
  );
  if (!isPlain || nested) return undefined;
  const writer = new Writer(context, container.library);
  const parts = [
    fn.type ? valueType(context, fn.type, container) : [],
    ...returnedExpressions(fn)
      .flatMap(outcomesOf)
      .map((outcome) => bareValue(context, outcome)),
    ...calls.map((call) => adaptCaller(context, writer, call)),
  ];
  if (!parts.every((edits) => edits !== undefined)) return undefined;
  return { id: "return-value", title: "Return the value itself", edits: writer.finish(parts.flat()) };
}

/** `Result<User, never>` becomes `User`. */
function valueType({ checker }: Context, written: ts.TypeNode, { values }: Container): Edit[] | undefined {
  const result = promisedType(written) ?? written;
  const value = is(result, "TypeReference") ? result.typeArguments?.[0] : undefined;
  const members = value ? checker.writtenType(value).members() : [];
  const isValue = members.length === values.length && members.every((member) => values.includes(member));
  return value && isValue ? keepOnly(result, value) : undefined;
}

function bareValue(context: Context, outcome: ts.Expression): Edit[] | undefined {
  const made =
    outer(outcome) === outcome || is(outcome.parent, "ParenthesizedExpression")
      ? constructionOf(context, outcome)
      : undefined;
  if (!made) return undefined;
  if (!made.payload) return [replace(outcome, "undefined")];
  const isBody = is(outcome.parent, "ArrowFunction") && made.payload.getText().startsWith("{");
  return keepOnly(outcome, made.payload, isBody);
}

function adaptCaller(context: Context, writer: Writer, call: ts.CallExpression): Edit[] | undefined {
  const value = is(call.parent, "AwaitExpression") ? call.parent : call;
  const result = outer(value);
  const { parent } = result;
  if (is(parent, "ExpressionStatement", "VoidExpression")) return [];
  if (is(parent, "YieldExpression") && parent.asteriskToken && writer.library.yieldPropagates)
    return keepOnly(parent, result);
  const unwrap = context.operations.of(parent.parent, ...unwraps);
  if (unwrap?.subject?.node === result) return keepOnly(unwrap.call, result);
  const isPending = context.checker.typeAt(value).isThenable();
  const promised =
    is(parent, "ReturnStatement", "ArrowFunction") && !isPending ? promisedAt(context, result) : undefined;
  // Where the type is inferred, a bare success would take the error's side away from the caller's own callers.
  if (!promised?.fn.type || promised.library !== writer.library || !writer.can("ok")) return undefined;
  const [before, after] = aroundMark(writer.write("ok", result, { value: keptMark }));
  const isBody = is(parent, "ArrowFunction") && before.startsWith("{");
  return isBody ? surround(result, `(${before}`, `${after})`) : surround(result, before, after);
}

function keepOnly(whole: Node, part: Node, inParentheses = false): Edit[] | undefined {
  if (losesComments(whole, [part])) return undefined;
  return [replace(whole, inParentheses ? `(${part.getText()})` : part.getText())];
}
