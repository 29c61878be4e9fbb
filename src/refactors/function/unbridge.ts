/** Taking a bridge away again where the caller can use the Result itself. */
import type { Context } from "../../analysis/results/analysis.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { operationTaking } from "../../analysis/results/returns.ts";
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { type Draft, type Rewrite, scratchWriter } from "../../edits/draft.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { hoistable, insertBefore } from "../../edits/hoist.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { accepts, failureExit, promisedAt, widened } from "../../edits/propagate.ts";
import { newLineAt, startsLine, styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import { outer } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync, isGenerator } from "../../syntax/functions.ts";
import { calleeName, namesAfter } from "../try/naming.ts";
import type { Bridge } from "./bridge.ts";
import { disposes, tryAround } from "./named.ts";
import { cannotThrow } from "./total.ts";

export type CallBridge = Bridge & { readonly call: ts.CallExpression };

/** `Result.try(() => f().orThrow())` is `f()`, if `f` has no other way to fail. */
export function directBranch(context: Context, { whole, call, promised }: CallBridge): Rewrite | undefined {
  const callback = whole.parent;
  if (!is(callback, "ArrowFunction") || callback.body !== whole) return undefined;
  const operation = operationTaking(context, callback, ...catchers);
  if (!operation || operation.subject || operation.arguments.length !== 1 || operation.arguments[0] !== callback)
    return undefined;
  const { parent } = operation.call;
  const isCurried =
    is(parent, "CallExpression") && parent.expression === operation.call && parent.arguments.length === 0;
  if (operation.role === "catching" && !isCurried) return undefined;
  const wrapper = isCurried ? parent : operation.call;
  const isPromised = promised || isAsync(callback);
  if (
    isPromised !== is(wrapper.parent, "AwaitExpression") ||
    losesComments(wrapper, [call]) ||
    !cannotThrow(context, call)
  )
    return undefined;
  return () => new Map([[context.file, [replace(wrapper, call.getText())]]]);
}

/** Whether the function around a bridge returns a Result, and could hand the failure on at that place. */
export function canPropagate(context: Context, { whole, call, promised }: CallBridge): boolean {
  const fn = enclosingFunction(whole);
  if (!fn || promised || isGenerator(fn) || tryAround(whole) || !hoistable(context, whole) || disposes(fn))
    return false;
  if (losesComments(replacedBy(context, whole), [call])) return false;
  const library = promisedAt(context, whole)?.library;
  const failure = context.containers.awaitedIn(context.checker.typeAt(call));
  if (!library || failure?.library !== library) return false;
  const writer = scratchWriter(context, library);
  const exit = failureExit(context, writer, whole, { error: "", types: [] });
  return exit !== undefined && widening(context, writer, whole, failure.errors) !== undefined;
}

/** The edits that add errors to the written type of the function around `place`. The compiler will judge its callers. */
function widening(context: Context, writer: Writer, place: Node, errors: readonly Type[]): Edit[] | undefined {
  const promised = promisedAt(context, place);
  if (!promised?.fn.type) return [];
  const known = promised.container.errors;

  const missing = [...new Set(errors)].filter((error) => !known.some((each) => accepts(each, error)));
  return missing.length === 0 ? [] : widened(context, writer, promised.fn.type, known, missing);
}

/** For bridges of one function, each in a statement of its own. */
export function propagation(context: Context, bridges: readonly [CallBridge, ...CallBridge[]]): Rewrite {
  const { checker, containers, file } = context;
  const [{ whole: place }] = bridges;
  return (draft) => {
    const writer = draft.writer(file, promisedAt(context, place)?.library);
    const errors = bridges.flatMap(({ call }) => containers.awaitedIn(checker.typeAt(call))?.errors ?? []);
    const room = widening(context, writer, place, errors) ?? [];
    return new Map([[file, [...room, ...bridges.flatMap((bridge) => handOn(context, draft, writer, bridge))]]]);
  };
}

function isReturnedAsSuccess({ operations }: Context, { parent }: Node): boolean {
  return is(parent.parent, "ReturnStatement") && operations.of(parent, "ok") !== undefined;
}

/** The code that `handOn` writes anew. */
function replacedBy(context: Context, whole: ts.Expression): Node {
  return is(whole.parent, "ExpressionStatement") || isReturnedAsSuccess(context, whole) ? whole.parent : whole;
}

function handOn(context: Context, draft: Draft, writer: Writer, { whole, call, awaited }: CallBridge): Edit[] {
  const source = (awaited ? "await " : "") + call.getText();
  const { parent } = whole;
  if (isReturnedAsSuccess(context, whole)) return [replace(parent, source)];

  const host = hoistable(context, whole) ?? whole;
  const variable = outer(whole).parent;
  const subject =
    is(variable, "VariableDeclaration") && is(variable.name, "Identifier") ? variable.name.text : undefined;
  const result = draft.name(whole, namesAfter(subject, calleeName(call)));
  const write = (template: "isErr" | "error" | "value"): string => writer.write(template, whole, { result });
  const { semicolon, indent } = styleOf(context.file);
  const exit = `${failureExit(context, writer, whole, { error: write("error"), result, types: [] })?.code}${semicolon}`;
  // Without semicolons, only a brace keeps the guard from running on into its neighbour.
  const mayRunOn = !semicolon && (!startsLine(host) || /^[([`+/<-]/.test(host.getText())) && parent !== host;
  const guard =
    mayRunOn || bracesEveryBranch(context.file)
      ? [`if (${write("isErr")}) {`, indent + exit, "}"]
      : [`if (${write("isErr")}) ${exit}`];
  const lines = [`const ${result} = ${source}${semicolon}`, ...guard];
  if (parent !== host || !is(host, "ExpressionStatement"))
    return [...insertBefore(host, lines), replace(whole, write("value"))];
  return inPlaceOf(host, lines);
}

function inPlaceOf(statement: ts.ExpressionStatement, lines: readonly string[]): Edit[] {
  const { text } = statement.getSourceFile();
  const start = statement.getStart();
  // A semicolon that opens a line is parsed as part of the statement before, but is there for the one after.
  const end = text.slice(statement.expression.end, statement.end).includes("\n")
    ? statement.expression.end
    : statement.end;
  const isGuarded = /\n[ \t]*;$/.test(text.slice(Math.max(0, start - 200), start));
  const code = is(statement.parent, "Block")
    ? lines.join(newLineAt(statement))
    : `{${lines.map((line) => newLineAt(statement, 1) + line).join("")}${newLineAt(statement)}}`;
  return [replace({ start: isGuarded ? start - 1 : start, end }, code)];
}

const bracesEveryBranch = memoize((file: ts.SourceFile): boolean => {
  const branches = nodesOf(file, "IfStatement");
  return branches.length > 0 && branches.every(({ thenStatement }) => is(thenStatement, "Block"));
});
