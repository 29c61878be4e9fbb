/**
 * Before:  throw new NotFoundError(id);
 * After:   return err(new NotFoundError(id));
 */
import { canCompleteNormally } from "../analysis/flow/completion.ts";
import type { Context } from "../analysis/results/analysis.ts";
import { operationTaking } from "../analysis/results/returns.ts";
import { isCaught } from "../analysis/throws/exits.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import { aroundMark, type Edit, type Fix, keptMark, replace, surround } from "../edits/edit.ts";
import { losesComments } from "../edits/lost-comments.ts";
import { type ErrorType, failureExit, promisedAt } from "../edits/propagate.ts";
import { Writer } from "../edits/writer.ts";
import { promiseFunction } from "../syntax/calls.ts";
import { inner, isSequence, outer } from "../syntax/expressions.ts";
import { enclosingFunction, isAsync, returnedExpressions, runsApart } from "../syntax/functions.ts";
import { propagateUnwrapped } from "./check-result.ts";
import type { Refactor } from "./refactor.ts";
import { isShapedByContext } from "./wrap/annotation.ts";
import { conversionsFor } from "./wrap/errors.ts";
import { type MapStep, mapStepOf, roomInChain } from "./wrap/step.ts";

const returning = { id: "return-error", title: "Return the error" };

export const returnError: Refactor = {
  name: "return-error",
  offer(context, selection) {
    let node: Node | undefined = nodeAt(context.file, selection);
    while (node && !runsApart(node) && !is(node, "ThrowStatement") && promiseFunction(node) !== "reject")
      node = node.parent;
    const fix = is(node, "ThrowStatement", "CallExpression") ? returnErrorFix(context, node) : undefined;
    return fix && { title: fix.title, changes: () => new Map([[context.file.fileName, fix.edits]]) };
  },
};

/** For a `throw`, a `Promise.reject(…)` or an `orThrow()`. */
export function returnErrorFix(context: Context, site: ts.ThrowStatement | ts.CallExpression): Fix | undefined {
  const subject = context.operations.of(site, "orThrow")?.subject;
  if (subject) return propagateUnwrapped(context, site as ts.CallExpression, subject.node, subject.container);
  const raise = raiseAt(site);
  const fn = enclosingFunction(site);
  // A `return` would go past the `catch` clause that expects this.
  if (!raise || !fn || (isCaught(site) && !is(raise.whole, "ReturnStatement"))) return undefined;
  if (losesComments(raise.whole, [raise.error])) return undefined;
  const step = mapStepOf(context, operationTaking(context, fn, "map"));
  const edits = step ? inMap(context, step, raise) : inResultFunction(context, raise);
  return edits && { ...returning, edits };
}

interface Raise {
  /** A statement, or an expression whose value the function returns. */
  readonly whole: Node;
  readonly error: ts.Expression;
}

function raiseAt(site: ts.ThrowStatement | ts.CallExpression): Raise | undefined {
  if (is(site, "ThrowStatement")) return { whole: site, error: site.expression };
  const [error] = site.arguments;
  let value = outer(site);
  const isAwaited = is(value.parent, "AwaitExpression");
  if (isAwaited) value = outer(value.parent as ts.Expression);
  if (!error || (isAwaited && isCaught(site))) return undefined;
  if (is(value.parent, "ReturnStatement") || (isAwaited && is(value.parent, "ExpressionStatement")))
    return { whole: value.parent, error };
  let returned = value;
  while (is(returned.parent, "ConditionalExpression") && returned.parent.condition !== returned)
    returned = outer(returned.parent);
  return is(returned.parent, "ReturnStatement", "ArrowFunction") ? { whole: value, error } : undefined;
}

function typesOf({ checker }: Context, error: ts.Expression): readonly ErrorType[] {
  const type = checker.typeAt(error);
  return type.is("Any", "Unknown") ? ["unknown"] : type.members();
}

/** Puts `return …` in the place of a raise, and keeps its semicolon. */
function replaced({ whole }: Raise, code: string): Edit {
  if (!is(whole, "ThrowStatement", "ReturnStatement", "ExpressionStatement")) {
    const value = code.replace(/^return /, "");
    return replace(whole, value.startsWith("{") ? `(${value})` : value);
  }
  return replace({ start: whole.getStart(), end: whole.expression?.end ?? whole.end }, code);
}

function inResultFunction(context: Context, raise: Raise): Edit[] | undefined {
  const { error } = raise;
  const promised = promisedAt(context, error);
  if (!promised) return undefined;
  const attempt = (types: readonly ErrorType[], write: (writer: Writer) => string | undefined): Edit[] | undefined => {
    const writer = new Writer(context, promised.library);
    const code = write(writer);
    const exit = code === undefined ? undefined : failureExit(context, writer, error, { error: code, types });
    return exit && writer.finish([...exit.edits, replaced(raise, exit.code)]);
  };
  const types = typesOf(context, error);
  const name = inner(error);
  // To widen the function's errors to `unknown` would erase the ones that it declares.
  if (types.includes("unknown") && is(name, "Identifier")) {
    for (const conversion of conversionsFor(context, error, promised.container.errors)) {
      const edits = attempt(conversion.types, (writer) => conversion.code(writer, name.text));
      if (edits) return edits;
    }
  }
  return attempt(types, () => (isSequence(error) ? `(${error.getText()})` : error.getText()));
}

/** `map` becomes `andThen`, and what the callback returned becomes a success. */
function inMap(context: Context, step: MapStep, raise: Raise): Edit[] | undefined {
  const { callback, container, library, chain } = step;
  if (!is(callback, "ArrowFunction") || callback.type || isAsync(callback) || !is(raise.whole, "ThrowStatement"))
    return undefined;
  const values = returnedExpressions(callback);
  const isPlain = (value: ts.Expression): boolean =>
    !context.checker.typeAt(value).isThenable() &&
    !(isShapedByContext(context, value) && context.checker.contextualType(chain));
  const hasBareReturn = /\breturn\s*(;|\}|$)/m.test(callback.body.getText());
  if (hasBareReturn || canCompleteNormally(context, callback.body) || !values.every(isPlain)) return undefined;

  const writer = new Writer(context, library);
  const [ok, err] = container.async ? (["okAsync", "errAsync"] as const) : (["ok", "err"] as const);
  const room = writer.can(ok, err) ? roomInChain(context, writer, step, typesOf(context, raise.error)) : undefined;
  if (!room) return undefined;
  const successes = values.flatMap((value) =>
    surround(value, ...aroundMark(writer.write(ok, value, { value: keptMark }))),
  );
  const failure = `return ${writer.write(err, raise.error, { error: raise.error.getText() })}`;
  return writer.finish([...room, step.renamed, ...successes, replaced(raise, failure)]);
}
