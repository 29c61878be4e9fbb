/** Writing a planned function so that it returns a Result, and every call of it with a bridge. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { mayBePromise } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Rewrite } from "../../edits/draft.ts";
import { aroundMark, type Edit, insert, keptMark, replace } from "../../edits/edit.ts";
import { newLineAt, startsLine, styleOf } from "../../edits/style.ts";
import { takesMember, type Writer } from "../../edits/writer.ts";
import { isSequence } from "../../syntax/expressions.ts";
import { isAsync, walkOwnCode } from "../../syntax/functions.ts";
import { bridgeEdits } from "./bridge.ts";
import type { FunctionPlan } from "./plan.ts";
import { signatureEdits } from "./signature.ts";

export function functionRewrite(context: Context, plan: FunctionPlan): Rewrite {
  return (draft) => {
    const writer = draft.writer(context.file);
    const own = [...(signatureEdits(context, writer, plan.fn, plan) ?? []), ...bodyEdits(context, writer, plan)];
    const edits = new Map([[context.file, own]]);
    for (const call of plan.calls) {
      const file = call.getSourceFile();
      const known = edits.get(file) ?? [];
      known.push(...bridgeEdits(draft.writer(file, writer.library), call, isAsync(plan.fn)));
      edits.set(file, known);
    }
    return edits;
  };
}

function bodyEdits(context: Context, writer: Writer, { fn, throws, value }: FunctionPlan): Edit[] {
  const { body } = fn;
  if (!is(body, "Block")) return [];
  // Not every version of the other libraries takes a success without an argument.
  const nothing = (place: ts.Node): string =>
    value.is("Void") && writer.library === defaultLibrary
      ? writer.write("okVoid", place)
      : writer.write("ok", place, { value: "undefined" });

  const edits = throws.flatMap((each) =>
    returning(each, each.expression, writer.write("err", each, { error: keptMark })),
  );
  walkOwnCode(body, (node) => {
    if (!is(node, "ReturnStatement")) return;
    const { expression } = node;
    if (!expression) return void edits.push(insert(node.getStart() + "return".length, ` ${nothing(node)}`));
    const awaits = isAsync(fn) && mayBePromise(context.checker, expression);
    const hole = !awaits ? keptMark : takesMember(expression) ? `await ${keptMark}` : `await (${keptMark})`;
    edits.push(...returning(node, expression, writer.write("ok", node, { value: hole })));
  });

  const last = body.statements.at(-1);
  if (last && canCompleteNormally(context, body)) {
    const end = context.file.text.slice(0, body.end - 1).trimEnd().length;
    const { semicolon } = styleOf(context.file);
    const isOnOneLine = !startsLine(last) && !context.file.text.slice(end, body.end).includes("\n");
    const gap = !isOnOneLine ? newLineAt(last) : context.file.text[last.end - 1] === ";" ? " " : "; ";
    edits.push(insert(end, `${gap}return ${nothing(last)}${semicolon}`));
  }
  return edits;
}

/** Makes a `return` of the statement, with its operand in the hole of `form`. */
function returning(statement: ts.Statement, operand: ts.Expression, form: string): Edit[] {
  const [before, after] = aroundMark(isSequence(operand) ? form.replace(keptMark, `(${keptMark})`) : form);
  const head = { start: statement.getStart(), end: operand.getStart() };
  const gap = statement.getSourceFile().text.slice(head.start, head.end).replace(/^\w+/, "") || " ";
  return [replace(head, `return${gap}${before}`), insert(operand.end, after)];
}
