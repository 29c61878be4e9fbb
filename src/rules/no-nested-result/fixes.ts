/** Fixes that bring the failure of a nested Result or promise to the surface. */
import type { Context } from "../../analysis/results/analysis.ts";
import { allAmong, canChain } from "../../analysis/results/chaining.ts";
import type { Construction } from "../../analysis/results/constructions.ts";
import { type Container, isPromise } from "../../analysis/results/containers.ts";
import { nameFor } from "../../analysis/results/libraries/index.ts";
import type { Template } from "../../analysis/results/libraries/library.ts";
import type { Nesting, Reliance } from "../../analysis/results/nested-results.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { inOptionalChain, is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { type Edit, type Fix, replace, surround } from "../../edits/edit.ts";
import { isInstalled } from "../../edits/installed.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { takesMember, Writer } from "../../edits/writer.ts";
import { inner, memberAccess, outer } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync } from "../../syntax/functions.ts";
import { bindingOf } from "../../syntax/scopes.ts";

/** A call whose success hides a failure. */
export interface Nested extends Nesting {
  readonly operation: Operation;
  /** The expression that is the Result: the call, or for `wrap(fn)()` the call of what it returns. */
  readonly outcome: ts.Expression;
  readonly container: Container;
  readonly reliance: Reliance;
}

/** `a.map(step)` becomes `a.andThen(step)`, or the form of `andThen` or `map` that waits for an asynchronous step. */
export function chainStep(context: Context, nested: Nested): Fix | undefined {
  const { operation, holds } = nested;
  const { call, library, subject, arguments: given } = operation;
  const returned = given[0] && returnTypeOf(context, given[0]);
  if (!returned || call.typeArguments || (holds === "result" && !errorsFit(context, nested))) return undefined;
  const promised = returned.members().some(isPromise);
  const writer = new Writer(context, library);

  if (holds === "result" && (nested.container.async || !returned.isThenable())) {
    const name = nameFor(library, "andThen");
    if (!name || (promised && !writer.can("andThenPromise"))) return undefined;
    if (subject && !canChain(context, subject.node, nested.results)) return undefined;
    const edit = renamed(writer, operation, name);
    return edit && { id: "and-then", title: `Use ${name}`, edits: writer.finish([edit]) };
  }
  const template = holds === "promise" ? "mapAsync" : promised ? "andThenPromise" : "andThenAsync";
  const callee = inner(call.expression);
  const isMethod = is(callee, "PropertyAccessExpression") && callee.expression === subject?.node;
  const allWait = returned.members().every((member) => member.isThenable() && isPromise(member) === promised);
  const waiting = isMethod && allWait && !nested.container.async && writer.can(template) && waitFor(nested);
  if (!waiting) return undefined;
  const name = writer.write(template, call, { result: "" }).slice(1);
  return { id: "async-step", title: `Use ${name}`, edits: [...waiting, replace(callee.name, name)] };
}

/** `ok(result)` becomes `result`. */
export function dropWrapper(context: Context, nested: Nested): Fix | undefined {
  const { operation, container, results, reliance } = nested;
  const [payload] = operation.arguments;
  if (!payload || !errorsFit(context, nested) || losesComments(operation.call, [payload])) return undefined;
  const changesTiming = context.checker.typeAt(payload).isThenable() !== container.async;
  // After a guard, code may read the value of what is known to be a success, and nothing else.
  if (results.length === 0 || (reliance.finished && (changesTiming || !isReturned(operation.call)))) return undefined;
  const text = takesMember(payload) || isReturned(operation.call) ? payload.getText() : `(${payload.getText()})`;
  return { id: "drop-wrapper", title: "Use the inner Result", edits: [replace(operation.call, text)] };
}

/** `ok(promise)` becomes `ok(await promise)`. */
export function awaitPayload({ payload }: Construction): Fix | undefined {
  if (!payload || !canAwait(payload) || is(payload.parent, "ShorthandPropertyAssignment")) return undefined;
  const edits = takesMember(payload) ? surround(payload, "await ", "") : surround(payload, "await (", ")");
  return { id: "await-payload", title: "Await the promise first", edits };
}

/** `Result.try(async () => …)` becomes `Result.tryAsync(async () => …)`. */
export function catchRejection(context: Context, nested: Nested): Fix | undefined {
  const { call, library, subject, arguments: given } = nested.operation;
  const run = given.find((each) => returnTypeOf(context, each)?.members().every(isPromise));
  const [mapError, more] = given.filter((each) => each !== run);
  const template = mapError ? "tryAsyncMapped" : "tryAsync";
  const writer = new Writer(context, library);
  if (!run || more || subject || call.typeArguments || !writer.can(template)) return undefined;
  const waiting = waitFor(nested);
  if (!waiting || (mapError && !returnTypeOf(context, mapError)) || losesComments(call, given)) return undefined;
  const write = (form: Template, runner: string): string =>
    writer.write(form, call, { run: runner, mapError: mapError?.getText() ?? "" });
  const { outcome } = nested;
  let edit: Edit | undefined;
  if (!isInstalled(context, library, template)) {
    // The older form catches only rejections, so a throw must become one.
    const takesNothing =
      is(run, "ArrowFunction") && is(outcome, "CallExpression") && outcome !== call && !outcome.arguments[0];
    const fallback = `${template}Fallback` as const;
    if (takesNothing && writer.can(fallback))
      edit = replace(outcome, write(fallback, (isAsync(run) ? "" : "async ") + run.getText()));
  } else {
    const code = write(template, run.getText());
    // A wrapper that returns a function is replaced by another such, and keeps its own call.
    if (context.checker.typeAt(call).callSignatures().length === 0) edit = replace(call, code);
    else if (code.endsWith(")()")) edit = replace(call, code.slice(0, -2));
  }
  return edit && { id: "try-async", title: "Use the asynchronous wrapper", edits: writer.finish([...waiting, edit]) };
}

function returnTypeOf({ checker }: Context, callback: ts.Expression): Type | undefined {
  const [signature, overload] = checker.typeAt(callback).callSignatures();
  return overload ? undefined : signature?.returnType();
}

/** Whether the inner Results are of this library, and the code that follows can take their errors. */
function errorsFit({ containers }: Context, { container, results, reliance }: Nested): boolean {
  if (results.length === 0 || results.some(({ library }) => library !== container.library)) return false;
  const limits = reliance.expected.map((type) => containers.carriedBy(type)?.container.errors ?? []);
  if (reliance.error) limits.push(container.errors);
  return limits.every((limit) => results.every(({ errors }) => allAmong(errors, limit)));
}

function renamed(writer: Writer, { call, nameNode }: Operation, name: string): Edit | undefined {
  const callee = inner(call.expression);
  if (memberAccess(callee)) return is(callee, "PropertyAccessExpression") ? replace(nameNode, name) : undefined;
  const declaration = is(callee, "Identifier") ? bindingOf(callee)?.declaration : undefined;
  const module = is(declaration, "ImportSpecifier") ? declaration.parent.parent.parent.moduleSpecifier : undefined;
  if (!is(module, "StringLiteral") || !module.text.startsWith(writer.library.name)) return undefined;
  return replace(callee, writer.imports.use(module.text, name, call));
}

/** The edits that let the code after a Result go on when it becomes asynchronous. */
function waitFor({ outcome, reliance }: Nested): Edit[] | undefined {
  const { parent } = outer(outcome);
  if (inOptionalChain(outcome)) return undefined;
  if (!reliance.finished || is(parent, "AwaitExpression")) return [];
  if (!canAwait(outcome)) return undefined;
  const isObject = is(parent, "PropertyAccessExpression", "ElementAccessExpression");
  return isObject ? surround(outcome, "(await ", ")") : surround(outcome, "await ", "");
}

function canAwait(place: ts.Expression): boolean {
  const fn = enclosingFunction(place);
  return fn?.body !== undefined && isAsync(fn) && place.pos >= fn.body.pos;
}

function isReturned(expression: ts.Expression): boolean {
  return is(outer(expression).parent, "ReturnStatement", "ArrowFunction");
}
