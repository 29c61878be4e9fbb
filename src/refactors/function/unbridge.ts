/** Taking a bridge away again where the caller can use the Result itself. */
import type { Context } from "../../analysis/analysis.ts";
import { outer } from "../../analysis/expressions.ts";
import { enclosingFunction, isAsync, isGenerator } from "../../analysis/functions.ts";
import { operationTaking } from "../../analysis/returns.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, nodesOf } from "../../compiler/tree.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Draft, Rewrite } from "../../edits/draft.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { failureExit, hoistable, insertBefore, promisedAt, roomFor } from "../../edits/propagate.ts";
import { newLineAt, styleOf } from "../../edits/style.ts";
import { Writer } from "../../edits/writer.ts";
import { calleeName, namesAfter } from "../try/naming.ts";
import type { Bridge } from "./bridge.ts";
import { catcherOf, disposes } from "./named.ts";
import { cannotThrow } from "./total.ts";

export type CallBridge = Bridge & { readonly call: ts.CallExpression };

/** `Result.try(() => f().orThrow())` is `f()`, if `f` has no other way to fail. */
export function directBranch(context: Context, { whole, call, promised }: CallBridge): Rewrite | undefined {
  const callback = whole.parent;
  if (!is(callback, "ArrowFunction") || callback.body !== whole) return undefined;
  const operation = operationTaking(context, callback, "try", "tryAsync", "catching");
  if (!operation || operation.subject || operation.arguments.length !== 1 || operation.arguments[0] !== callback)
    return undefined;
  const { parent } = operation.call;
  const isCurried =
    is(parent, "CallExpression") && parent.expression === operation.call && parent.arguments.length === 0;
  if (operation.role === "catching" && !isCurried) return undefined;
  const wrapper = isCurried ? parent : operation.call;
  const isPromised = promised || isAsync(callback);
  if (isPromised !== is(wrapper.parent, "AwaitExpression") || !cannotThrow(context, call)) return undefined;
  return () => new Map([[context.file, [replace(wrapper, call.getText())]]]);
}

/** Whether the function around a bridge returns a Result, and could hand the failure on at that place. */
export function canPropagate(context: Context, { whole, call, promised }: CallBridge): boolean {
  const fn = enclosingFunction(whole);
  if (!fn || promised || isGenerator(fn) || catcherOf(whole) || !hoistable(whole) || disposes(fn)) return false;
  const library = promisedAt(context, whole)?.library;
  const failure = context.containers.awaitedIn(context.checker.typeAt(call));
  if (!library || failure?.library !== library) return false;
  return failureExit(context, new Writer(context, library), whole, { error: "", types: failure.errors }) !== undefined;
}

/** For bridges of one function, each in a statement of its own. */
export function propagation(context: Context, bridges: readonly [CallBridge, ...CallBridge[]]): Rewrite {
  const { checker, containers, file } = context;
  const [{ whole: place }] = bridges;
  return (draft) => {
    const writer = draft.writer(file, promisedAt(context, place)?.library);
    const errors = bridges.flatMap(({ call }) => containers.awaitedIn(checker.typeAt(call))?.errors ?? []);
    const widening = roomFor(context, writer, place, [...new Set(errors)]) ?? [];
    return new Map([[file, [...widening, ...bridges.flatMap((bridge) => handOn(context, draft, writer, bridge))]]]);
  };
}

function handOn(context: Context, draft: Draft, writer: Writer, { whole, call, awaited }: CallBridge): Edit[] {
  const source = (awaited ? "await " : "") + call.getText();
  const { parent } = whole;
  if (is(parent.parent, "ReturnStatement") && context.operations.of(parent, "ok")) return [replace(parent, source)];

  const host = hoistable(whole) ?? whole;
  const variable = outer(whole).parent;
  const subject =
    is(variable, "VariableDeclaration") && is(variable.name, "Identifier") ? variable.name.text : undefined;
  const result = draft.name(whole, namesAfter(subject, calleeName(call)));
  const write = (template: "isErr" | "error" | "value"): string => writer.write(template, whole, { result });
  const { semicolon, indent } = styleOf(context.file);
  const exit = `${failureExit(context, writer, whole, { error: write("error"), result, types: [] })?.code}${semicolon}`;
  const guard = bracesEveryBranch(context.file)
    ? [`if (${write("isErr")}) {`, indent + exit, "}"]
    : [`if (${write("isErr")}) ${exit}`];
  const lines = [`const ${result} = ${source}${semicolon}`, ...guard];
  if (parent !== host || !is(host, "ExpressionStatement"))
    return [...insertBefore(host, lines), replace(whole, write("value"))];
  return inPlaceOf(host, lines);
}

function inPlaceOf(statement: ts.Statement, lines: readonly string[]): Edit[] {
  if (!is(statement.parent, "Block")) {
    return [
      replace(statement, `{${lines.map((line) => newLineAt(statement, 1) + line).join("")}${newLineAt(statement)}}`),
    ];
  }
  // The semicolon that kept a parenthesis from the statement before is no longer needed.
  const start = statement.getStart();
  const isGuarded = /\n[ \t]*;$/.test(statement.getSourceFile().text.slice(Math.max(0, start - 200), start));
  return [replace({ start: isGuarded ? start - 1 : start, end: statement.end }, lines.join(newLineAt(statement)))];
}

const bracesEveryBranch = memoize((file: ts.SourceFile): boolean => {
  const branches = nodesOf(file, "IfStatement");
  return branches.length > 0 && branches.every(({ thenStatement }) => is(thenStatement, "Block"));
});

/** Whether a call's failure would go unseen if it were returned rather than thrown. */
export function needsTheThrow(context: Context, call: Node): boolean {
  let use = call;
  while (is(use.parent, "AwaitExpression", "ParenthesizedExpression")) use = use.parent;
  const isCatching = (node: Node): boolean =>
    is(node, "ArrowFunction", "FunctionExpression") &&
    operationTaking(context, node, "try", "tryAsync", "catching") !== undefined;
  return (
    is(use.parent, "ExpressionStatement", "VoidExpression") ||
    catcherOf(call) !== undefined ||
    ancestor(call, isCatching) !== undefined
  );
}
