/** The project's errors that would still be thrown through a converted function, and the wrappers that give them a type. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { awaits } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { importableCode } from "../../edits/type-names.ts";
import { calledName, promiseFunction } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { type FunctionNode, isAsync, isInline, someOwnNode } from "../../syntax/functions.ts";
import { Skip } from "../skip.ts";
import type { Failures } from "./failures.ts";
import { tryAround, uncaughtThrows } from "./named.ts";
import type { Site } from "./steps.ts";

const mostClasses = 3;

/** `siteAt` gives the site that a node is, in this function or in one inside it. */
export function wrapsFor(
  context: Context,
  failures: Failures,
  fn: FunctionNode,
  siteAt: (node: Node) => Site | undefined,
): Site[] | Skip {
  const leaks = new Map<Node, { errors: Set<Type>; from: Node }>();
  for (const arrival of failures.arrivalsIn(fn)) {
    const { from, place, isReturned } = arrival;
    if (is(from, "ThrowStatement") || (!isReturned && tryAround(place))) continue;
    const errors = classesIn(siteAt(from) && !isJoined(from, place) ? arrival.ofCallbacks : arrival.errors);
    if (errors.length > 0)
      leaks.set(place, { from, errors: new Set([...(leaks.get(place)?.errors ?? []), ...errors]) });
  }

  const sites: Site[] = [];
  for (const [place, leak] of leaks) {
    const [node, errors] = [place as ts.Expression, [...leak.errors]];
    const isPromise = place !== leak.from || context.checker.typeAt(node).isThenable();
    const mapper = isPromise && !someNode(place, siteAt) ? mapperAt(context, failures, node) : undefined;
    const canWrap = scratchWriter(context).library === defaultLibrary && !tryAround(place);
    if (!(canWrap && mapper) && someNode(place, (each) => isInline(each) && transactionOf(context, each)))
      return new Skip("transaction");
    // A promise is wrapped as it is. Any other code would move into a callback, with its bridges.
    const fits = isPromise
      ? !siteAt(place) && (!hasBlock(place) || promiseFunction(place) === "all")
      : !hasBlock(place) && !awaits(node) && !someNode(place, siteAt);
    const isNested = [...leaks.keys()].some((other) => other !== place && contains(other, place));
    if (!canWrap || isNested || !(mapper ?? (fits && canPick(context, errors, place))))
      return stillThrows(errors, leak.from);
    sites.push(mapper ?? { kind: "catching", node, isPromise, errors });
  }
  return sites;
}

/** A promise among those of `Promise.all`, which stops waiting at the first rejection and would not at an `err`. */
export function isJoined(from: Node, place: Node): boolean {
  return from !== place && promiseFunction(place) === "all";
}

function hasBlock(code: Node): boolean {
  return someNode(code, (each) => is(each, "Block"));
}

/** A plain `Error` cannot be told from a defect once it is thrown. */
export function classesIn(errors: Iterable<Type>): Type[] {
  return [...errors].filter((error) => error.symbol()?.is("Class"));
}

/** Whether code at a place can test for these classes. */
export function canPick(context: Context, errors: readonly Type[], place: Node): boolean {
  const { imports } = scratchWriter(context);
  return (
    errors.length <= mostClasses &&
    errors.every((error) => importableCode(context, imports, error, place, "value") !== undefined)
  );
}

export function stillThrows(errors: readonly Type[], from: Node): Skip {
  const names = errors.map((each) => each.text()).sort();
  const callee = is(from, "CallExpression") ? calledName(from) : undefined;
  return new Skip("still-throws", names.join(", ") + (callee === undefined ? "" : ` from ${callee}`));
}

function mapperAt(context: Context, failures: Failures, call: ts.Expression): Site | undefined {
  const access = is(call, "CallExpression") ? memberAccess(call.expression) : undefined;
  if (!is(call, "CallExpression") || access?.name !== "catch") return undefined;
  const [handler] = call.arguments;
  if (!is(handler, "ArrowFunction") || isAsync(handler) || handler.type || !is(handler.body, "Block")) return undefined;
  const throws = uncaughtThrows(handler);
  const alwaysThrows =
    !canCompleteNormally(context, handler.body) && !someOwnNode(handler.body, (node) => is(node, "ReturnStatement"));
  if (!alwaysThrows || losesComments(call, [access.object, handler])) return undefined;
  if (!throws.every((each) => failures.thrownBy(each))) return undefined;
  const errors = throws.flatMap((each) => failures.thrownBy(each) ?? []);
  return { kind: "mapper", node: call, isPromise: true, throws, errors };
}
