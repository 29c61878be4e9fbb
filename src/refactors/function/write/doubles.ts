/** Making a test's double give a Result, as the function that it stands for now does. */
import { is, type ts } from "../../../compiler/syntax.ts";
import { takesMember } from "../../../edits/writer.ts";
import { promiseFunction } from "../../../syntax/calls.ts";
import { withoutParentheses } from "../../../syntax/expressions.ts";
import { type FunctionNode, isAsync, returnedExpressions } from "../../../syntax/functions.ts";
import type { Stub } from "../doubles.ts";
import type { Unit } from "../unit.ts";
import { writeExits, writeSuccess } from "./exits.ts";
import { type Tools, wrapper } from "./tools.ts";

export function writeStub(tools: Tools, stub: Stub, { givesPromise }: Unit): void {
  const { reprint } = tools;
  if (stub.kind === "value") writeArgument(tools, stub.node);
  if (stub.kind === "promise") writePromise(tools, stub.node);
  if (stub.kind === "function") writeFunction(tools, stub.node, givesPromise);
  if (stub.kind !== "empty") return;
  const nothing = wrapper(tools, "ok", stub.node)("undefined");
  reprint.change(stub.node, (old) => `${old()}.mockImplementation(${givesPromise ? "async " : ""}() => ${nothing})`);
}

function writeArgument(tools: Tools, call: ts.CallExpression): void {
  const [value] = call.arguments;
  const ok = wrapper(tools, "ok", call);
  if (value) tools.reprint.change(value, (old) => ok(old()));
  else tools.reprint.change(call, () => `${ok("undefined")})`, { start: call.end - 1, end: call.end });
}

function writePromise(tools: Tools, written: ts.Expression): void {
  const promise = withoutParentheses(written);
  const made = promiseFunction(promise);
  if (made === "reject") return;
  if (made === "resolve") return writeArgument(tools, promise as ts.CallExpression);
  if (is(promise, "ConditionalExpression"))
    return [promise.whenTrue, promise.whenFalse].forEach((arm) => writePromise(tools, arm));
  const success = wrapper(tools, "ok", promise)("value");
  tools.reprint.change(written, (old) => `${takesMember(written) ? old() : `(${old()})`}.then((value) => ${success})`);
}

function writeFunction(tools: Tools, fn: FunctionNode, givesPromise: boolean): void {
  const { reprint, file } = tools;
  const { body, type } = fn;
  // The mock's own type says what it returns.
  if (type) reprint.change(type, () => "", { start: file.text.lastIndexOf(":", type.pos), end: type.end });
  if (givesPromise && !isAsync(fn)) return returnedExpressions(fn).forEach((each) => writePromise(tools, each));
  if (!is(body, "Block")) return body && writeSuccess(tools, fn, body);
  if (body.statements.length > 0) return writeExits(tools, fn, false);
  const nothing = wrapper(tools, "ok", body)("undefined");
  const isBare = is(fn, "ArrowFunction") && /^\{\s*\}$/.test(body.getText());
  reprint.change(body, (old) => (isBare ? nothing : `${old().slice(0, -1)} return ${nothing} }`));
}
