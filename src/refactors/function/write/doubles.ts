/** Making a test's double give a Result, as the function that it stands for now does. */
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { someNode } from "../../../compiler/tree.ts";
import { indentationAt, newLineAt, startsLine, styleOf } from "../../../edits/style.ts";
import { takesMember } from "../../../edits/writer.ts";
import { promiseFunction } from "../../../syntax/calls.ts";
import { withoutParentheses } from "../../../syntax/expressions.ts";
import { type FunctionNode, isAsync, isInline, returnedExpressions } from "../../../syntax/functions.ts";
import { nounIn } from "../../try/naming.ts";
import type { Stub } from "../doubles.ts";
import type { Declared } from "../named.ts";
import type { Unit } from "../unit.ts";
import { constantFor } from "./constants.ts";
import { emptySuccess, writeExits, writeSuccess } from "./exits.ts";
import { type Tools, wrapper } from "./tools.ts";

export function writeStub(tools: Tools, stub: Stub, unit: Unit): void {
  const { reprint } = tools;
  const { givesPromise, members } = unit;
  if (stub.kind === "value" && members[0]) nameLongValue(tools, stub.node, members[0].name.text);
  if (stub.kind === "value") writeArgument(tools, stub.node, members[0]);
  if (stub.kind === "promise") writePromise(tools, stub.node);
  if (stub.kind === "function") writeFunction(tools, stub.node, unit);
  if (stub.kind !== "empty") return;
  const nothing = emptySuccess(tools, members[0], stub.node);
  // A mock whose type is inferred from the real function may refuse the value, and still take an implementation.
  const setUp = tools.plan.isPlain(stub.node)
    ? `mockImplementation(${givesPromise ? "async " : ""}() => ${nothing})`
    : `${givesPromise ? "mockResolvedValue" : "mockReturnValue"}(${nothing})`;
  tools.styled.add(stub.node);
  reprint.change(stub.node, (old) => `${old()}.${setUp}`);
}

const mostLines = 6;

/** A fixture keeps its lines as they are, in a constant. */
function nameLongValue(tools: Tools, call: ts.CallExpression, doubled: string): void {
  const { checker, plan, reprint, file } = tools;
  const [value] = call.arguments;
  const { parent: statement } = call;
  if (!is(value, "ObjectLiteralExpression", "ArrayLiteralExpression") || plan.isPlain(call)) return;
  if (value.getText().split("\n").length <= mostLines || !is(statement, "ExpressionStatement")) return;
  if (!is(statement.parent, "Block") || !startsLine(statement) || !/^\w/.test(statement.getText())) return;
  const needsContext = (node: Node): unknown =>
    isInline(node) ||
    is(node, "AwaitExpression") ||
    (is(node, "Identifier") && node.text === doubled) ||
    (is(node, "StringLiteral") &&
      checker
        .contextualType(node)
        ?.members()
        .some((each) => each.is("StringLiteral")));
  if (someNode(value, needsContext)) return;
  const noun = nounIn(doubled) || "value";
  const { name, code } = constantFor(tools, value, [
    noun,
    `mock${noun.replace(/^./, (first) => first.toUpperCase())}`,
    "fixture",
  ]);
  const margins = [value, statement].map((each) => indentationAt(file, each.getStart())) as [string, string];
  const gap = styleOf(file).semicolon + newLineAt(statement);
  reprint.change(statement, (old) => `const ${name} = ${reprint.shifted(code(), ...margins)}${gap}${old()}`);
  tools.styled.add(call);
}

function writeArgument(tools: Tools, call: ts.CallExpression, doubled?: Declared): void {
  const [value] = call.arguments;
  const ok = wrapper(tools, "ok", call);
  if (value) tools.reprint.change(value, (old) => ok(old()));
  else {
    const nothing = emptySuccess(tools, doubled, call);
    tools.reprint.change(call, () => `${nothing})`, { start: call.end - 1, end: call.end });
  }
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

function writeFunction(tools: Tools, fn: FunctionNode, { givesPromise, members }: Unit): void {
  const { reprint, file } = tools;
  const { body, type } = fn;
  // The mock's own type says what it returns.
  if (type) reprint.change(type, () => "", { start: file.text.lastIndexOf(":", type.pos), end: type.end });
  if (givesPromise && !isAsync(fn)) return returnedExpressions(fn).forEach((each) => writePromise(tools, each));
  if (!is(body, "Block")) return body && writeSuccess(tools, fn, body);
  if (body.statements.length > 0) return writeExits(tools, fn, false, members[0]);
  const nothing = emptySuccess(tools, members[0], body);
  const isBare = is(fn, "ArrowFunction") && /^\{\s*\}$/.test(body.getText());
  reprint.change(body, (old) => (isBare ? nothing : `${old().slice(0, -1)} return ${nothing} }`));
}
