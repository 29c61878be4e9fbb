import type { Context } from "../analysis/analysis.ts";
import { inner, memberAccess, outer } from "../analysis/expressions.ts";
import { enclosingFunction, returnedExpressions } from "../analysis/functions.ts";
import type { Operation } from "../analysis/operations.ts";
import { operationTaking } from "../analysis/returns.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import type { Type } from "../compiler/type.ts";
import { dropPayload, failOnNull, hasVoidForm, noneOnNull } from "../refactors/remove-null.ts";
import { defineRule } from "./rule.ts";

export const noOkNull = defineRule({
  name: "no-ok-null",
  description: "Disallow `null` and `undefined` in a success or a Some",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    nullable:
      "This success may hold {{empty}}, which callers who tested for failure will not expect. Return an error or an Option instead.",
    empty:
      "This success holds only {{empty}}. Give it no value and the type `void`, or return an error or an Option instead.",
    nullableSome: "This Some may hold {{empty}}, so the value can be missing in two ways. Give None instead.",
  },
  options: {
    allowDeclared: { description: "Accept it where the function's written return type says so", default: false },
  },
  create(context) {
    const { checker, file, operations, options, report } = context;
    const calls = [...nodesOf(file, "CallExpression"), ...nodesOf(file, "NewExpression")];
    const found = operations.among(calls.filter(mayHoldNull), "ok", "some", "map");
    checker.prefetchTypes(() => found.flatMap((operation) => operation.arguments[0] ?? []));

    for (const operation of found) {
      const payload = payloadOf(context, operation);
      const members = payload?.type.constraint()?.members() ?? [];
      const empties = members.filter((member) => member.is("Null", "Undefined"));
      if (!payload || empties.length === 0 || members.some(isVoid) || isNeverUsed(operation)) continue;
      const declared = declaredValues(context, operation.call);
      const isOnlyEmpty = empties.length === members.length;
      const isUnit = isOnlyEmpty && empties.every((empty) => empty.is("Undefined")) && operation.role !== "some";
      if (declared.some(isVoid) && empties.every((empty) => empty.is("Undefined"))) continue;
      // Where a release has no `ok()`, `ok(undefined)` is how a success without a value is written.
      if (isUnit && operation.role === "ok" && !hasVoidForm(context, operation)) continue;
      if (options.allowDeclared && empties.every((empty) => declared.some((type) => empty.isAssignableTo(type))))
        continue;

      const isOption = operation.role === "some" || operation.subject?.container.family === "option";
      const empty = [...new Set(empties.map((each) => (each.is("Null") ? "`null`" : "`undefined`")))]
        .sort()
        .join(" or ");
      report(payload.node, isOption ? "nullableSome" : isOnlyEmpty ? "empty" : "nullable", { empty }, () => [
        operation.role === "ok" && declared.length === 0 ? dropPayload(context, operation, payload.node) : undefined,
        operation.role === "some"
          ? noneOnNull(context, operation, payload.node)
          : failOnNull(context, operation, payload.node),
      ]);
    }
    return {};
  },
});

function isVoid(type: Type): boolean {
  return type.is("Void");
}

function mayHoldNull({ arguments: given }: ts.CallExpression | ts.NewExpression): boolean {
  const payload = given?.[0] && inner(given[0]);
  return (
    payload !== undefined &&
    !is(
      payload,
      "ObjectLiteralExpression",
      "ArrayLiteralExpression",
      "StringLiteral",
      "NumericLiteral",
      "TemplateExpression",
      "NewExpression",
      "TrueKeyword",
      "FalseKeyword",
    )
  );
}

/** What a constructor is given, or what a `map` callback returns. */
function payloadOf(
  { checker }: Context,
  { role, arguments: [given], subject, name }: Operation,
): { node: ts.Expression; type: Type } | undefined {
  if (!given || is(given, "SpreadElement")) return undefined;
  if (role !== "map") return { node: given, type: checker.typeAt(given) };
  const [signature, overload] = checker.typeAt(given).callSignatures();
  if (!signature || overload) return undefined;
  const callback = inner(given);
  const [only, another] = is(callback, "ArrowFunction", "FunctionExpression") ? returnedExpressions(callback) : [];
  const awaits = !subject || subject.container.async || name !== "map";
  return {
    node: only && !another ? only : given,
    type: awaits ? signature.returnType().awaited() : signature.returnType(),
  };
}

/** A chain that is run only for its effects has no caller to surprise. */
function isNeverUsed({ call, role }: Operation): boolean {
  let value = outer(call);
  for (;;) {
    const { parent } = value;
    const step = memberAccess(parent as ts.Expression)?.name;
    if (is(parent, "AwaitExpression")) value = outer(parent);
    else if (step && /^(mapErr|mapError|tapErr|orTee)$/.test(step) && is(parent.parent, "CallExpression"))
      value = outer(parent.parent);
    else return role === "map" && is(parent, "ExpressionStatement", "VoidExpression");
  }
}

/** The success type that is written for a call: as its type argument, on its variable, or on the function around it. */
function declaredValues(context: Context, call: ts.CallExpression | ts.NewExpression): readonly Type[] {
  const { checker, containers } = context;
  const valuesOf = (written: ts.TypeNode): readonly Type[] =>
    containers.awaitedIn(checker.writtenType(written))?.values ?? [];
  const { parent } = outer(call);
  if (call.typeArguments?.[0]) return checker.writtenType(call.typeArguments[0]).members();
  if (is(parent, "VariableDeclaration") && parent.type) return valuesOf(parent.type);
  for (let fn = enclosingFunction(call); fn; fn = enclosingFunction(fn)) {
    if (fn.type) return valuesOf(fn.type);
    if (!operationTaking(context, fn)) break;
  }
  // A callback's written type may be that of the parameter which takes it.
  const expected = checker.contextualType(call);
  const fn = enclosingFunction(call);
  return (expected && !(fn && operationTaking(context, fn)) && containers.awaitedIn(expected)?.values) || [];
}
