/**
 * What a library does with a function that it is given: whether it catches what that throws, and when it runs it.
 *
 *     Result.try(run, mapError); // catches around `run`, and not around `mapError`
 */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { inner, memberName } from "../../syntax/expressions.ts";
import { type FunctionNode, isAsync, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "./analysis.ts";
import { catchers, combinators } from "./libraries/library.ts";
import type { Operation } from "./operations.ts";
import { armNameOf, operationTaking } from "./returns.ts";

/** Whether the library catches what a function throws, or the function is there to choose what gets through. */
export function isCaughtByLibrary(analysis: Analysis, fn: FunctionNode): boolean {
  const operation = operationTaking(analysis, fn, ...catchers, "tap", "tapErr");
  return operation !== undefined && holdsBack(operation, fn);
}

/** The operation that a function is a step of, so that what it throws goes past the Result. */
export function stepTaking(analysis: Analysis, fn: FunctionNode): Operation | undefined {
  const operation = operationTaking(analysis, fn, ...combinators, ...catchers);
  return operation && !holdsBack(operation, fn) ? operation : undefined;
}

/** The operation that runs one of a call's arguments as part of that call, and lets out what it throws. */
export function operationRunning(analysis: Analysis, call: Node, argument: ts.Expression): Operation | undefined {
  const operation = analysis.operations.of(call, ...combinators, ...catchers, "match", "fold");
  if (!operation || holdsBack(operation, inner(argument))) return undefined;
  if (operation.subject) return operation;
  // A curried step runs later, in a pipe, and so does the body of a function that the call makes.
  const starts = operation.role === "gen" || catchers.includes(operation.role);
  return starts && analysis.checker.typeAt(operation.call).callSignatures().length === 0 ? operation : undefined;
}

/** As `isCaughtByLibrary`, for a callback in any form. */
export function holdsBack(operation: Operation, callback: Node): boolean {
  const { library, name, role, subject } = operation;
  // A synchronous step does not wait, so it cannot see a rejection.
  if (library.swallows?.includes(name)) return subject?.container.async || !(isFunction(callback) && isAsync(callback));
  if (!catchers.includes(role)) return false;
  if (isErrorMapper(operation, callback)) return isFunction(callback) && rethrowsTheRest(callback);
  return !turnsCatchOff(operation);
}

/** Whether a try-wrapper calls a function with what it has caught. */
export function isErrorMapper({ library, name, arguments: given }: Operation, callback: Node): boolean {
  if (isFunction(callback) && armNameOf(callback) !== undefined) return armNameOf(callback) === "catch";
  const mapper = library.unmapped?.includes(name) ? undefined : given[library.runsLast?.includes(name) ? 0 : 1];
  return mapper !== undefined && contains(mapper, callback);
}

/** `(cause) => { if (cause instanceof Full) return cause; throw cause; }` */
function rethrowsTheRest(mapper: FunctionNode): boolean {
  const rethrows = usesOf(mapper.parameters[0]?.name).some(({ parent }) => is(parent, "ThrowStatement"));
  return rethrows && returnedExpressions(mapper).length > 0;
}

/** `Result.try({ safe: true, try: … })` */
function turnsCatchOff({ library, arguments: [first] }: Operation): boolean {
  const options = first && library.uncaughtWith !== undefined ? inner(first) : undefined;
  return (
    is(options, "ObjectLiteralExpression") &&
    options.properties.some(
      (each) =>
        is(each, "PropertyAssignment") &&
        memberName(each) === library.uncaughtWith &&
        is(inner(each.initializer), "TrueKeyword"),
    )
  );
}
