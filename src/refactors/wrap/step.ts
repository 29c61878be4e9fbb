/**
 * A `map` cannot hand on a failure, so it becomes an `andThen`.
 * Before:  text.map((json) => JSON.parse(json))
 * After:   text.andThen((json) => Result.try(() => JSON.parse(json)))
 */
import type { Context } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { nameFor } from "../../analysis/results/libraries/index.ts";
import type { Library } from "../../analysis/results/libraries/library.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import type { Hazard } from "../../analysis/throws/hazard.ts";
import { is, rangeOf, type ts } from "../../compiler/syntax.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { between, Excerpts, type Lines, placedAt } from "../../edits/excerpt.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { causeName, freshName } from "../../edits/names.ts";
import { type ErrorType, promisedAt, roomDownstream } from "../../edits/propagate.ts";
import { spelledOut } from "../../edits/type-names.ts";
import { Writer } from "../../edits/writer.ts";
import { inner } from "../../syntax/expressions.ts";
import { isAsync, returnedExpressions } from "../../syntax/functions.ts";
import { isShapedByContext } from "./annotation.ts";
import { adaptToClosure } from "./closure.ts";
import { holdsControlFlow, isControlFlow } from "./control-flow.ts";
import { conversionsFor } from "./errors.ts";
import { leadOf } from "./layout.ts";
import { wrapperCode } from "./wrapper.ts";

/** A `map` that can be renamed, with its callback. */
export interface MapStep {
  readonly library: Library;
  /** The expression whose Result the step gives: its own call, or the pipe that it ends. */
  readonly chain: ts.Expression;
  /** Has the errors that the chain has so far. */
  readonly container: Container;
  readonly callback: ts.Expression;
  readonly renamed: Edit;
}

export function mapStepOf(context: Context, operation: Operation | undefined): MapStep | undefined {
  const [callback, more] = operation?.arguments ?? [];
  if (operation?.role !== "map" || !callback || more || operation.call.typeArguments) return undefined;
  const { library, name, nameNode, subject, call } = operation;
  const pipe = subject ? undefined : context.operations.of(call.parent, "pipe");
  const piped = pipe?.arguments.at(-1) === call ? context.containers.of(context.checker.typeAt(pipe.call)) : undefined;
  const container = subject?.container ?? piped;
  const andThen = nameFor(library, "andThen");
  const isMember = is(nameNode, "Identifier") && is(nameNode.parent, "PropertyAccessExpression");
  if (container?.family !== "result" || !andThen || !isMember || name !== nameFor(library, "map")) return undefined;
  return { library, chain: pipe?.call ?? call, container, callback, renamed: replace(nameNode, andThen) };
}

/** The edits that let the chain fail with more types: none if its subject already can. */
export function roomInChain(
  context: Context,
  writer: Writer,
  step: MapStep,
  types: readonly ErrorType[],
): Edit[] | undefined {
  const { errors } = step.container;
  const isKnown = (type: ErrorType): boolean => errors.some((each) => each === type || each.is("Unknown", "Any"));
  return types.every(isKnown) ? [] : roomDownstream(context, writer, step.chain, types);
}

export function wrapStep(context: Context, step: MapStep, hazards: readonly Hazard[]): Edit[] | undefined {
  const { library, chain, container, callback } = step;
  const returned = context.checker.typeAt(callback).callSignatures()[0]?.returnType();
  const parts = partsOf(context, callback);
  if (!returned || !parts || (returned.isThenable() && !container.async)) return undefined;
  if (hazards.some(isControlFlow) || holdsControlFlow(context, callback)) return undefined;
  const values = is(callback, "ArrowFunction") ? returnedExpressions(callback) : [];
  const isPinned =
    (is(callback, "ArrowFunction") && callback.type) ||
    (values.some((value) => isShapedByContext(context, value)) && context.checker.contextualType(chain));
  const annotation = isPinned ? spelledOut(context, returned.awaited(), callback) : undefined;
  if (isPinned && annotation === undefined) return undefined;

  const cause = causeName(callback);
  const declared = [...container.errors, ...(promisedAt(context, chain)?.container.errors ?? [])];
  for (const conversion of conversionsFor(context, callback, declared, hazards)) {
    const writer = new Writer(context, library);
    const error = conversion.code(writer, cause);
    const room = roomInChain(context, writer, step, conversion.types);
    if (error === undefined || !room) continue;
    const { async } = container;
    const awaits = is(callback, "ArrowFunction") && isAsync(callback);
    const wrapper = wrapperCode(context, writer, values[0] ?? callback, {
      body: parts.body,
      value: returned,
      async,
      awaits,
      annotation,
      cause,
      error,
      lead: leadOf(callback, `${parts.head} => `),
    });
    if (!wrapper) return undefined;
    return writer.finish([
      ...room,
      step.renamed,
      replace(callback, placedAt(callback, between(`${parts.head} => `, wrapper, ""))),
    ]);
  }
  return undefined;
}

/** A callback's parameter list and what it computes. */
function partsOf(context: Context, callback: ts.Expression): { head: string; body: Lines } | undefined {
  if (!is(callback, "ArrowFunction")) {
    const value = freshName(callback, ["value", "input"]);
    const takesOne = (context.checker.typeAt(callback).callSignatures()[0]?.parameters().length ?? 0) > 0;
    const isNamed =
      is(inner(callback), "Identifier", "PropertyAccessExpression") &&
      adaptToClosure(context, callback, undefined)?.length === 0;
    return isNamed && takesOne ? { head: `(${value})`, body: [`${callback.getText()}(${value})`] } : undefined;
  }
  const { parameters, body, typeParameters } = callback;
  if (typeParameters || losesComments(callback, [...parameters, body])) return undefined;
  const head = `(${parameters.map((each) => each.getText()).join(", ")})`;
  return { head, body: new Excerpts(body).take(rangeOf(body)) };
}
