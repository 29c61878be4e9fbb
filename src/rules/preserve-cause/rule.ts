import { outcomesOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { constructionsIn } from "../../analysis/results/constructions.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { contains, nodesOf } from "../../compiler/tree.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { constantValue } from "../../syntax/scopes.ts";
import { type ContextOf, defineRule } from "../rule.ts";
import { addCause } from "./add-cause.ts";
import { type Handler, handlersAround, mapsError } from "./failure-handlers.ts";
import { keepsOriginal } from "./keeps-original.ts";

export const preserveCause = defineRule({
  name: "preserve-cause",
  description: "Require an error that replaces another to keep it as its cause",
  preset: "strict",
  fixes: ["suggestion"],
  messages: {
    dropped:
      "This error replaces {{original}} without keeping it, so the real reason and its stack are lost. Pass it on as the `cause`.",
  },
  create(context) {
    for (const [made, raised] of newErrors(context)) dropsOriginal(context, made, raised);
  },
});

type Check = ContextOf<typeof preserveCause>;

/** `catch (cause) { throw new LoadError(path); }`. `raised` is `made`, or a constant that holds it. */
function dropsOriginal(context: Check, made: ts.Expression, raised: ts.Expression): void {
  let nearest: Handler | undefined;
  for (const handler of handlersAround(context, raised)) {
    // An error that was made before the failure could not have held it.
    if (!contains(handler.scope, made) || !isError(context, made)) break;
    if (keepsOriginal(context, handler, made)) return;
    nearest ??= handler;
  }
  if (!nearest) return;
  const original = nearest.kind === "catch" ? "the one that was caught" : "another";
  context.report(made, "dropped", { original }, () => [addCause(context, nearest, made)]);
}

/** Each error that a file makes, with the first place that raises it. */
function newErrors(context: Context): Map<ts.Expression, ts.Expression> {
  const errors = new Map<ts.Expression, ts.Expression>();
  for (const raised of raisedErrors(context)) {
    const made = (is(raised, "Identifier") && constantValue(raised)) || raised;
    const isNew = is(made, "NewExpression", "ObjectLiteralExpression", "CallExpression");
    if (isNew && !errors.has(made)) errors.set(made, raised);
  }
  return errors;
}

/** What a file throws, rejects with, or makes the error of a Result. */
function raisedErrors(context: Context): ts.Expression[] {
  const { file, operations } = context;
  const calls = nodesOf(file, "CallExpression");
  const callbacks = operations
    .among(calls, "mapErr", ...catchers)
    .flatMap((operation) => operation.arguments)
    .flatMap((given) => (is(given, "ObjectLiteralExpression") ? given.properties.map(valueOf) : given))
    .filter(isFunction);
  return [
    ...nodesOf(file, "ThrowStatement").map(({ expression }) => expression),
    ...calls.flatMap((call) => (promiseFunction(call) === "reject" ? call.arguments : [])),
    ...constructionsIn(context, "err").flatMap(({ payload }) => payload ?? []),
    ...callbacks.filter((fn) => mapsError(context, fn)).flatMap(returnedExpressions),
  ].flatMap(outcomesOf);
}

function valueOf(property: ts.ObjectLiteralElementLike): ts.Node {
  return is(property, "PropertyAssignment") ? property.initializer : property;
}

/** A call may return anything, such as a logger. Frameworks throw responses and redirects, which are no errors. */
function isError({ checker }: Context, made: ts.Expression): boolean {
  if (is(made, "ObjectLiteralExpression")) return made.properties.length > 0;
  if (is(made, "NewExpression") && !is(made.parent, "ThrowStatement")) return !checker.typeAt(made).is("Any");
  const members = checker.typeAt(made).members();
  return members.length > 0 && members.every((member) => member.property("message") !== undefined);
}
