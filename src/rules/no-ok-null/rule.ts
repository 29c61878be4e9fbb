import type { Context } from "../../analysis/results/analysis.ts";
import { constructionsIn } from "../../analysis/results/constructions.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { fatesOf, valueReads } from "../../analysis/results/result-uses.ts";
import { operationTaking } from "../../analysis/results/returns.ts";
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, isInline, returnedExpressions } from "../../syntax/functions.ts";
import { defineRule } from "../rule.ts";
import { dropPayload, failOnNull, hasVoidForm, noneOnNull } from "./fixes.ts";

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
    const { options, report } = context;
    for (const { node, payload, type, operation } of successesIn(context)) {
      const members = type.constraint()?.members() ?? [];
      const empties = members.filter((member) => member.is("Null", "Undefined"));
      if (empties.length === 0 || members.some(isVoid) || (operation && isNeverUsed(operation))) continue;
      if (isMetByNextStep(context, node) || writtenValues(context, node)?.some((each) => each.is("Unknown"))) continue;
      const declared = declaredValues(context, node);
      const isOnlyEmpty = empties.length === members.length;
      const isUndefined = (types: readonly Type[]): boolean => types.every((each) => each.is("Undefined"));
      if (isUndefined(empties) && declared.some(isVoid)) continue;
      // Where there is no `ok()`, `ok(undefined)` is how a success without a value is written.
      // true-myth's `ok()` holds a Unit, which a written `undefined` does not take.
      const lacksVoidForm =
        !operation ||
        (operation.role === "ok" &&
          (!hasVoidForm(context, operation) || (!operation.library.code.okVoid && declared.length > 0)));
      const declaresValue = declared.some((each) => !each.is("Undefined", "Any", "Unknown", "TypeParameter"));
      if (isUndefined(members) && !declaresValue && lacksVoidForm) continue;
      const isDeclared = empties.every((empty) => declared.some((each) => empty.isAssignableTo(each)));
      if (options.allowDeclared && isDeclared) continue;

      const isOption = operation?.role === "some" || operation?.subject?.container.family === "option";
      const names = new Set(empties.map((each) => (each.is("Null") ? "`null`" : "`undefined`")));
      const messageId = isOption ? "nullableSome" : isOnlyEmpty && !declared.some(holdsValue) ? "empty" : "nullable";
      report(payload, messageId, { empty: [...names].sort().join(" or ") }, () => {
        if (!operation) return [];
        if (operation.role === "some") return [noneOnNull(context, operation, payload)];
        const canDrop = operation.role === "ok" && declared.length === 0;
        return [
          canDrop ? dropPayload(context, operation, payload) : undefined,
          failOnNull(context, operation, payload),
        ];
      });
    }
    return {};
  },
});

/** A place that makes a success or a Some, and what goes into it. */
interface Success {
  readonly node: ts.Expression;
  readonly payload: ts.Expression;
  readonly type: Type;
  readonly operation?: Operation | undefined;
}

function successesIn(context: Context): Success[] {
  const { checker, file, operations } = context;
  const calls = nodesOf(file, "CallExpression").filter(({ arguments: [first] }) => first && mayBeNull(inner(first)));
  const others = operations.among(calls, "some", "map");
  const made = [
    ...constructionsIn(context, "ok", mayBeNull),
    ...others.map((operation) => ({ node: operation.call, payload: operation.arguments[0], operation })),
  ];
  checker.prefetchTypes(() => made.flatMap(({ payload }) => payload ?? []));
  return made.flatMap(({ node, payload, operation }) => {
    if (!payload || is(payload, "SpreadElement")) return [];
    if (operation?.role === "map") return mapped(context, operation, payload) ?? [];
    return [{ node, payload, type: checker.typeAt(payload), operation }];
  });
}

function mapped({ checker }: Context, operation: Operation, given: ts.Expression): Success | undefined {
  const [signature, overload] = checker.typeAt(given).callSignatures();
  if (!signature || overload) return undefined;
  const callback = inner(given);
  const [only, another] = isInline(callback) ? returnedExpressions(callback) : [];
  const awaits = !operation.subject || operation.subject.container.async || operation.name !== "map";
  const type = awaits ? signature.returnType().awaited() : signature.returnType();
  return { node: operation.call, payload: only && !another ? only : given, type, operation };
}

function isVoid(type: Type): boolean {
  return type.is("Void");
}

function holdsValue(type: Type): boolean {
  return !type.is("VoidLike", "Null", "Any", "Unknown", "TypeParameter");
}

/** Whether the value goes no further than a next step that ignores it, or gives it a fallback. */
function isMetByNextStep(context: Context, made: ts.Expression): boolean {
  const [fate, another] = fatesOf(context, made);
  if (fate?.kind !== "operation" || another || !["map", "andThen"].includes(fate.operation.role)) return false;
  const { operation, isSubject } = fate;
  if (!isSubject) return operation.role === "andThen" && isMetByNextStep(context, operation.call);
  const reads = valueReads(operation);
  const hasFallback = ({ parent }: ts.Expression): boolean =>
    is(parent, "BinaryExpression") && operatorOf(parent) === "??";
  return reads?.every(hasFallback) ?? false;
}

function mayBeNull(payload: ts.Expression): boolean {
  return !is(
    payload,
    "ObjectLiteralExpression",
    "ArrayLiteralExpression",
    "StringLiteral",
    "NumericLiteral",
    "TemplateExpression",
    "NewExpression",
    "TrueKeyword",
    "FalseKeyword",
  );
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
function writtenValues(context: Context, call: ts.Expression): readonly Type[] | undefined {
  const { checker, containers } = context;
  const valuesOf = (written: ts.TypeNode): readonly Type[] =>
    containers.awaitedIn(checker.writtenType(written))?.values ?? [];
  const { parent } = outer(call);
  const [given] = (is(call, "CallExpression", "NewExpression") && call.typeArguments) || [];
  if (given) return checker.writtenType(given).members();
  if (is(parent, "VariableDeclaration") && parent.type) return valuesOf(parent.type);
  for (let fn = enclosingFunction(call); fn; fn = enclosingFunction(fn)) {
    if (fn.type) return valuesOf(fn.type);
    const step = operationTaking(context, fn);
    const isReplaced =
      step && context.operations.of(outer(step.call).parent.parent, "map", "andThen")?.subject?.node === step.call;
    if (!step || isReplaced) break;
  }
  return undefined;
}

/** As `writtenValues`, or else what is expected: a callback's written type may be that of the parameter which takes it. */
function declaredValues(context: Context, call: ts.Expression): readonly Type[] {
  const { checker, containers } = context;
  const written = writtenValues(context, call);
  if (written) return written;
  const expected = checker.contextualType(call);
  const fn = enclosingFunction(call);
  return (expected && !(fn && operationTaking(context, fn)) && containers.awaitedIn(expected)?.values) || [];
}
