import { outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { usesOfResult, valueReads } from "../../analysis/results/result-uses.ts";
import { operationTaking, returnedResult } from "../../analysis/results/returns.ts";
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import type { Fix } from "../../edits/edit.ts";
import { memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, returnedExpressions } from "../../syntax/functions.ts";
import { turningOn } from "../accepted-by.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { dropPayload, failOnNull, hasVoidForm, noneOnNull } from "./fixes.ts";
import { type Success, successesIn } from "./successes.ts";

export const noOkNull = defineRule({
  name: "no-ok-null",
  description: "Disallow `null` and `undefined` in a success or a Some",
  preset: "recommended",
  offInTests: ["recommended", "migration"],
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
    allowUnit: {
      description: "Accept `ok(undefined)` where no other success of the function holds a value",
      default: false,
      recommended: true,
    },
  },
  create(context) {
    for (const success of successesIn(context)) mayHoldNothing(context, success);
  },
});

type Check = ContextOf<typeof noOkNull>;

/** `ok(users.get(id))`, `ok(null)` or `some(user.email)` */
function mayHoldNothing(context: Check, success: Success): void {
  const { options } = context;
  const { node, payload, type, operation } = success;
  const members = type.constraint()?.members() ?? [];
  const empties = members.filter((member) => member.is("Null", "Undefined"));
  if (empties.length === 0 || members.some(isVoid) || surprisesNobody(context, success)) return;
  const declared = declaredValues(context, node);
  if (areUndefined(empties) && declared.some(isVoid)) return;
  if (areUndefined(members) && standsForVoid(context, operation, declared)) return;
  const isDeclared = empties.every((empty) => declared.some((each) => empty.isAssignableTo(each)));
  if (options.allowDeclared && isDeclared) return;

  const isOption = operation?.role === "some" || operation?.subject?.container.family === "option";
  const isOnlyEmpty =
    empties.length === members.length && !declared.some(holdsValue) && !othersHoldValue(context, node);
  if (options.allowUnit && !isOption && isOnlyEmpty && areUndefined(members)) return;
  const messageId = isOption ? "nullableSome" : isOnlyEmpty ? "empty" : "nullable";
  const names = new Set(empties.map((each) => (each.is("Null") ? "`null`" : "`undefined`")));
  const shared = "are in functions whose written return type admits an empty success";
  const acceptedBy = isDeclared ? turningOn(noOkNull.name, options, "allowDeclared", shared) : undefined;
  const data = { empty: [...names].sort().join(" or ") };
  context.report(payload, messageId, data, () => fixesFor(context, success, declared), { acceptedBy });
}

/** `id ? ok(id) : ok(undefined)` */
function othersHoldValue(context: Context, success: ts.Expression): boolean {
  const fn = enclosingFunction(success);
  const isReturned = fn && returnedExpressions(fn).flatMap(outcomesOf).includes(success);
  return (isReturned && returnedResult(context, fn)?.values.some(holdsValue)) ?? false;
}

function fixesFor(context: Context, { operation, payload }: Success, declared: readonly Type[]): (Fix | undefined)[] {
  if (!operation) return [];
  if (operation.role === "some") return [noneOnNull(context, operation, payload)];
  const canDrop = operation.role === "ok" && declared.length === 0;
  return [canDrop ? dropPayload(context, operation, payload) : undefined, failOnNull(context, operation, payload)];
}

function surprisesNobody(context: Context, { node, operation }: Success): boolean {
  if ((operation && isNeverUsed(operation)) || isMetByNextStep(context, node)) return true;
  return writtenValues(context, node)?.some((each) => each.is("Unknown")) ?? false;
}

/** Where there is no `ok()`, `ok(undefined)` is how a success without a value is written. */
function standsForVoid(context: Context, operation: Operation | undefined, declared: readonly Type[]): boolean {
  if (declared.some((each) => !each.is("Undefined", "Any", "Unknown", "TypeParameter"))) return false;
  if (operation?.role !== "ok") return !operation;
  // true-myth's `ok()` holds a Unit, which a written `undefined` does not take.
  return !hasVoidForm(context, operation) || (!operation.library.code.okVoid && declared.length > 0);
}

function areUndefined(types: readonly Type[]): boolean {
  return types.every((each) => each.is("Undefined"));
}

function isVoid(type: Type): boolean {
  return type.is("Void");
}

function holdsValue(type: Type): boolean {
  return !type.is("VoidLike", "Null", "Any", "Unknown", "TypeParameter");
}

/** Whether the value goes no further than a next step that ignores it, or gives it a fallback. */
function isMetByNextStep(context: Context, made: ts.Expression): boolean {
  const [use, another] = usesOfResult(context, made);
  if (use?.kind !== "operation" || another || !["map", "andThen"].includes(use.operation.role)) return false;
  const { operation, isSubject } = use;
  if (!isSubject) return operation.role === "andThen" && isMetByNextStep(context, operation.call);
  const reads = valueReads(operation);
  const hasFallback = ({ parent }: ts.Expression): boolean =>
    is(parent, "BinaryExpression") && operatorOf(parent) === "??";
  return reads?.every(hasFallback) ?? false;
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
