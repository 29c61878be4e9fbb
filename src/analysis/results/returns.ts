/** How a function meets a Result: it returns one, or is a callback of an operation on one. */
import { is, type Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { memberAccess, memberName, outer } from "../../syntax/expressions.ts";
import { type FunctionNode, isGenerator, isInline } from "../../syntax/functions.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import type { Role } from "./libraries/library.ts";
import type { Operation } from "./operations.ts";

/** The Result that a function returns, at once or asynchronously, whether its type is written or inferred. */
export function returnedResult({ checker, containers }: Analysis, fn: FunctionNode): Container | undefined {
  if (isGenerator(fn) || is(fn, "Constructor", "SetAccessor")) return undefined;
  const type = checker.signatureOf(fn)?.returnType();
  const container = type && containers.awaitedIn(type);
  return container?.family === "result" ? container : undefined;
}

/** The operation that a function is written as an argument of, alone or in an object such as `{ try, catch }`. */
export function operationTaking({ operations }: Analysis, fn: FunctionNode, ...roles: Role[]): Operation | undefined {
  let argument = asWritten(fn);
  if (is(argument.parent, "PropertyAssignment")) argument = argument.parent;
  if (is(argument.parent, "ObjectLiteralExpression")) argument = outer(argument.parent);
  const call = argument.parent;
  if (!is(call, "CallExpression", "NewExpression") || call.expression === argument) return undefined;
  return operations.of(call, ...roles);
}

/** The type of what an operation makes: its call's, or for `Result.fn(…)` and a curried step what that returns. */
export function outcomeType({ checker }: Analysis, { call }: Operation): Type {
  const type = checker.typeAt(call);
  return (type.is("Union") ? undefined : type.callSignatures()[0]?.returnType()) ?? type;
}

/** The errors that a function is called with, if it is the callback for a Result's failure in one of these roles. */
export function errorsPassedTo(analysis: Analysis, fn: FunctionNode, ...roles: Role[]): readonly Type[] | undefined {
  const argument = asWritten(fn);
  const { parent } = argument;
  const operation = operationTaking(analysis, fn, ...roles);
  if (!operation) {
    const method = is(parent, "CallExpression") ? memberAccess(parent.expression) : undefined;
    const container = method?.name === "unwrapOrElse" ? analysis.containers.at(method.object) : undefined;
    return container?.family === "result" ? container.errors : undefined;
  }
  const { role, library, subject, arguments: given } = operation;
  const arm = armNameOf(fn);
  const takesError = arm === undefined ? role !== "match" || given[1] === argument : arm === library.arms?.result.err;
  return takesError && subject?.container.family !== "option" ? (subject?.container.errors ?? []) : undefined;
}

/** A function with the parentheses and casts around it. */
export function asWritten(fn: FunctionNode): Node {
  return isInline(fn) ? outer(fn) : fn;
}

/** The key under which an object literal holds a function. */
export function armNameOf(fn: FunctionNode): string | undefined {
  const holder = isInline(fn) ? outer(fn).parent : fn;
  return is(holder, "PropertyAssignment", "MethodDeclaration") ? memberName(holder) : undefined;
}
