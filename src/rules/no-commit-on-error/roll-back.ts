/**
 * Before:  await db.transaction(async (tx) => …);
 * After:   await transaction((rollbackOnErr) => db.transaction(rollbackOnErr(async (tx) => …)));
 */
import { awaits } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { startsTransaction } from "../../analysis/throws/transactions.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { aroundMark, type Edit, type Fix, keptMark, replace, surround } from "../../edits/edit.ts";
import { freshName } from "../../edits/names.ts";
import { Writer } from "../../edits/writer.ts";
import { argumentsOf, type Invocation, invoked } from "../../syntax/calls.ts";
import { outer } from "../../syntax/expressions.ts";
import {
  enclosingFunction,
  type FunctionNode,
  isAsync,
  isInline,
  someOwnNode,
  walkOwnCode,
} from "../../syntax/functions.ts";
import { functionNamedBy, isReference } from "../../syntax/scopes.ts";

export function rollBackOnError(
  context: Context,
  call: Invocation,
  fn: FunctionNode,
  container: Container,
): Fix | undefined {
  const writer = new Writer(context, container.library);
  const callback = argumentsOf(call).find((argument) => functionNamedBy(argument) === fn);
  // The helper takes a Result on every path, and nothing else.
  if (!callback || !writer.can("transaction") || container.others.length > 0) return undefined;
  if (!startsTransaction(context, call) || !givesResult(context, call) || !canMoveIntoCallback(context, call))
    return undefined;

  const guard = freshName(call, ["rollbackOnErr"]);
  const [before, after] = aroundMark(writer.write("transaction", call, { guard, run: keptMark }));
  const guarded = losesParameterTypes(context, call, callback)
    ? guardBody(callback, guard)
    : surround(callback, `${guard}(`, ")");
  const edits = guarded && writer.finish([...guarded, ...surround(call, before, after)]);
  return edits && { id: "roll-back", title: "Roll back on an error", edits };
}

/** A call as an argument is typed once, by the first overload. Knex's first takes options there, and no function. */
function losesParameterTypes({ checker }: Context, call: Invocation, callback: ts.Expression): boolean {
  const [first, second] = checker.typeAt(invoked(call)).callSignatures();
  if (!first || !second || !isInline(callback) || callback.parameters.every(({ type }) => type)) return false;
  const index = argumentsOf(call).indexOf(callback);
  const takesFunction = (type: Type): boolean => type.callSignatures().length > 0;
  return index < first.parameters().length && !first.parameterType(index).members().some(takesFunction);
}

/** `(tx) => rollbackOnErr(async () => …)()`, which leaves the parameters where the library types them. */
function guardBody(callback: ts.Expression, guard: string): Edit[] | undefined {
  const parameters = is(callback, "ArrowFunction") ? callback.parameters : [];
  const [first, last] = [parameters[0], parameters.at(-1)];
  if (!first || !last) return undefined;
  const { text } = callback.getSourceFile();
  const written = { start: first.getStart(), end: last.end };
  if (!/^\s*\)/.test(text.slice(last.end, callback.end))) return undefined;
  return [
    ...surround(callback, `(${text.slice(written.start, written.end)}) => ${guard}(`, ")()"),
    replace(written, ""),
  ];
}

/** The helper gives a thenable of its own, which has no `catch` and is no `Promise` to a written type. */
function givesResult({ checker, containers }: Context, call: Invocation): boolean {
  const type = checker.typeAt(call);
  if (!type.isThenable()) return containers.of(type) !== undefined;
  const { parent } = outer(call);
  if (is(parent, "AwaitExpression")) return true;
  const fn = is(parent, "ReturnStatement", "ArrowFunction") ? enclosingFunction(call) : undefined;
  return fn !== undefined && isAsync(fn);
}

/** In a callback, an operand can no longer `await` or `yield`, and a narrowed variable or property is wide again. */
function canMoveIntoCallback({ checker }: Context, call: Invocation): boolean {
  if (awaits(call) || someOwnNode(call, (node) => is(node, "YieldExpression"))) return false;
  const references: (ts.Identifier | ts.PropertyAccessExpression)[] = [];
  walkOwnCode(call, (node) => {
    if (is(node, "PropertyAccessExpression") || (is(node, "Identifier") && isReference(node))) references.push(node);
  });
  return references.every((reference) => {
    const declared = checker
      .symbolAt(is(reference, "Identifier") ? reference : reference.name)
      ?.target()
      .type();
    return !declared?.is("Union", "Unknown") || declared === checker.typeAt(reference);
  });
}
