/**
 * Before:  return ok(users.get(id));
 * After:   return Result.fromNullable(users.get(id), () => new Error("No value"));
 */
import type { Context } from "../../analysis/results/analysis.ts";
import { entry } from "../../analysis/results/libraries/index.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { type Fix, keptMark, replace, replaceAround } from "../../edits/edit.ts";
import { isInstalled } from "../../edits/installed.ts";
import { roomDownstream } from "../../edits/propagate.ts";
import { stringLiteral } from "../../edits/style.ts";
import { Writer } from "../../edits/writer.ts";
import { inner, outer } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";

/** Whether a constructor can be called with no argument, in the release that is installed. */
export function hasVoidForm({ checker }: Context, { call }: Operation): boolean {
  const signatures = checker.typeAt(call.expression).callSignatures();
  return signatures.some((each) => {
    const first = (each.declaration() as ts.SignatureDeclaration | undefined)?.parameters[0];
    return first?.dotDotDotToken !== undefined || each.parameters().length === 0 || each.parameterType(0).is("Void");
  });
}

/** `ok(undefined)` becomes `ok()`, where no other success of the function holds a value. */
export function dropPayload(context: Context, operation: Operation, payload: ts.Expression): Fix | undefined {
  const fn = enclosingFunction(payload);
  const values = (fn && returnedResult(context, fn)?.values) ?? [];
  const isEmpty = is(payload, "NullKeyword") || (is(payload, "Identifier") && payload.text === "undefined");
  if (!isEmpty || operation.call.typeArguments || !hasVoidForm(context, operation)) return undefined;
  if (!values.every((value) => value.is("VoidLike", "Null"))) return undefined;
  const edits = [replace({ start: payload.getStart(), end: operation.call.end - 1 }, "")];
  return { id: "no-value", title: `Use \`${operation.name}()\``, edits };
}

/** For `ok(payload)`, and for `map(… => payload)`, which becomes `andThen`. */
export function failOnNull(context: Context, operation: Operation, payload: ts.Expression): Fix | undefined {
  const { checker, containers, file } = context;
  const { call, library, role, nameNode } = operation;
  const writer = new Writer(context, library);
  const container = containers.of(checker.typeAt(call));
  const errorType = checker.resolveName("Error", "Type", file)?.declaredType();
  const isMap = role === "map";
  const isStep =
    is(payload.parent, "ArrowFunction") &&
    !payload.parent.type &&
    entry(library.methods, "andThen") &&
    operation.name === "map";
  if (container?.family !== "result" || !errorType || call.typeArguments || (isMap ? !isStep : container.async))
    return undefined;
  const isAlwaysEmpty = checker
    .typeAt(payload)
    .members()
    .every((member) => member.is("Undefined", "Null"));
  if (isAlwaysEmpty || checker.typeAt(payload).isThenable()) return undefined;

  const error = `new Error(${stringLiteral(file, "No value")})`;
  const canTest =
    is(payload, "Identifier") &&
    writer.can("ok", "err") &&
    is(outer(isMap ? payload : call).parent, "ReturnStatement", "ArrowFunction");
  const room = writer.can("fromNullable") || canTest ? roomDownstream(context, writer, call, [errorType]) : undefined;
  if (!room) return undefined;
  const code = writer.can("fromNullable")
    ? writer.write("fromNullable", call, { value: keptMark, makeError: `() => ${error}` })
    : `${payload.getText()} == null ? ${writer.write("err", call, { error })} : ${writer.write("ok", call, { value: keptMark })}`;
  const edits = isMap
    ? [replace(nameNode, "andThen"), ...replaceAround(payload, payload, code)]
    : replaceAround(call, payload, code);
  return { id: "from-nullable", title: "Fail when there is no value", edits: writer.finish([...room, ...edits]) };
}

/** `some(payload)` becomes `Option.from(payload)`, unless the code goes on to rely on its being Some. */
export function noneOnNull(context: Context, { call, library }: Operation, payload: ts.Expression): Fix | undefined {
  const { checker, containers } = context;
  const writer = new Writer(context, library);
  const { parent } = call;
  const expected = checker.contextualType(call);
  const binding =
    is(parent, "VariableDeclaration") && is(parent.name, "Identifier") ? bindingOf(parent.name) : undefined;
  const hasRoom = expected
    ? containers.awaitedIn(expected)?.canFail
    : binding
      ? referencesTo(binding).length === 0
      : is(parent, "ReturnStatement", "ArrowFunction", "ExpressionStatement");
  const isLiteral = is(inner(payload), "NullKeyword");
  if (!hasRoom || isLiteral || call.typeArguments || !writer.can("optionFrom")) return undefined;
  if (!isInstalled(context, library, "optionFrom")) return undefined;
  const edits = replaceAround(call, payload, writer.write("optionFrom", call, { value: keptMark }));
  return { id: "option-from", title: "Give None when there is no value", edits: writer.finish(edits) };
}
