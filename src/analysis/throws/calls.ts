/** The ways in which one call can fail. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import {
  argumentsOf,
  calledName,
  type Invocation,
  invoked,
  isDirectCall,
  isInvocation,
  promiseFunction,
} from "../../syntax/calls.ts";
import { inner, isAssignment, lastName, memberAccess, outer } from "../../syntax/expressions.ts";
import { isFunction, isGenerator } from "../../syntax/functions.ts";
import { conditionsAt } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { usesOf, valueOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import { libraries } from "../results/libraries/index.ts";
import type { Library } from "../results/libraries/library.ts";
import { callbackRoute } from "./callbacks.ts";
import { type Callee, calleeOf } from "./callee.ts";
import { isFrameworks } from "./control-flow.ts";
import { judgedByArguments } from "./converted-arguments.ts";
import { isIterated, settlementsOf } from "./exits.ts";
import { listVisitedBy } from "./foreign/arguments/raw.ts";
import { textsOf } from "./foreign/known-text.ts";
import { optsOut } from "./foreign/options.ts";
import { foreignSources } from "./foreign/sources.ts";
import { followedBy, type Route, seenThrough, type Source, startsHere, unchanged } from "./hazard.ts";
import { failuresOf, failuresRaisedBy } from "./thrown.ts";
import { rejectsPastItsResult } from "./transactions.ts";

/** A function as a chain names it: as it is written, if that is short. */
export function stepName(callee: ts.Expression): string | undefined {
  const node = inner(callee);
  if (is(node, "Identifier", "SuperKeyword")) return node.getText();
  const access = memberAccess(node);
  if (!access) return is(node, "CallExpression") ? calledName(node) : undefined;
  const owner = lastName(access.object);
  if (owner !== undefined) return `${owner}.${access.name}`;
  // The last link of `db.select().from(users).where(…)` says little alone.
  let first = access;
  for (let link = linkBefore(first.object); link; link = linkBefore(first.object)) first = link;
  const start = lastName(first.object) ?? calledName(inner(first.object))?.concat("()");
  return [start, first.name].filter(Boolean).join(".") + (first === access ? "" : `(…).${access.name}`);
}

function linkBefore(object: ts.Expression): ReturnType<typeof memberAccess> {
  const call = inner(object);
  return is(call, "CallExpression") ? memberAccess(invoked(call)) : undefined;
}

export function sourcesOfCall(analysis: Analysis, call: Invocation): Source[] {
  const expression = invoked(call);
  if (is(expression, "ImportKeyword")) {
    const [specifier] = argumentsOf(call);
    return specifier && !textsOf(analysis, specifier)
      ? [{ ...startsHere("rejects", ["Error"]), step: "import", via: [call] }]
      : [];
  }
  const callee = calleeOf(analysis, expression);
  const sources = deliberateFailures(analysis, call) ?? [
    ...sourcesOfCallee(analysis, callee, expression, call),
    ...sourcesOfArguments(analysis, call, callee),
    ...(!callee.isTrusted && rejectsPastItsResult(analysis, call) ? [startsHere("rejects", [])] : []),
  ];
  if (sources.length === 0) return sources;
  const name = stepName(expression);
  const step = is(call, "NewExpression") && name ? `new ${name}` : name;
  return sources.map((source) => seenThrough(source, { step, via: [call] }));
}

/** The failures of `Promise.reject(…)` and `orThrow()`, the calls that stand for a `throw`. Nothing for any other. */
export function deliberateFailures(analysis: Analysis, call: Invocation): Source[] | undefined {
  const { operations } = analysis;
  if (is(call, "CallExpression") && promiseFunction(call) === "reject") return failuresRaisedBy(analysis, call);
  const subject = memberAccess(invoked(call)) && operations.of(call, "orThrow")?.subject;
  if (!subject) return undefined;
  const isProven = conditionsAt(call)
    .flatMap(({ test, outcome }) => provenBy(analysis, test, outcome))
    .some((proof) => proof.side === "ok" && sameReference(proof.subject, subject.node));
  const { canFail, async, errors } = subject.container;
  return canFail && !isProven ? failuresOf(async ? "rejects" : "throws", errors) : [];
}

/** The failures of the function at `name` itself: in one call, or else in any. */
export function sourcesOfCallee(analysis: Analysis, callee: Callee, name: Node, call?: Invocation): Source[] {
  if (isFrameworks(callee.external, "throws")) return [startsHere("throws", [], "control")];
  const given = valuesGiven(name, call);
  const ofCode = callee.code
    .filter((code) => !isFunction(code) || !isGenerator(code) || !call || isIterated(call))
    .map((code) => ({
      from: code,
      route: unchanged,
      isCallee: call !== undefined && !callee.isOpen,
      judge: given && judgedByArguments(analysis, code, given, call ?? name),
    }));
  return call && ofCode.length > 0 && optsOut(call) ? [] : [...foreignSources(analysis, callee, name, call), ...ofCode];
}

/** The arguments of a call, or the list whose elements a function is given, as in `ids.map(toId)`. */
function valuesGiven(name: Node, call: Invocation | undefined): readonly ts.Expression[] | undefined {
  if (!call) {
    const list = listVisitedBy(name.parent);
    return list && [list];
  }
  return isDirectCall(call) ? argumentsOf(call) : undefined;
}

/** The failures of a function that is passed by name or written in place, taken along a route. */
export function sourcesOfCallback(analysis: Analysis, argument: ts.Expression, route: Route): Source[] {
  return sourcesOfCallee(analysis, calleeOf(analysis, argument), argument).map((source) => ({
    ...source,
    route: followedBy(source.route, route),
    step: stepName(argument),
  }));
}

export function mayBeFunction(argument: ts.Expression): boolean {
  return is(inner(argument), "ArrowFunction", "FunctionExpression", "Identifier", "PropertyAccessExpression");
}

function sourcesOfArguments(analysis: Analysis, call: Invocation, callee: Callee): Source[] {
  const given = argumentsOf(call);
  const [first] = given;
  if (!first || !(isKnown(callee) || callee.inLibrary)) return [];
  if (/^Promise\.(all|race)$/.test(callee.builtIn ?? "")) return sourcesOfMapped(analysis, valueOf(first));
  const sources = given.filter(mayBeFunction).flatMap((argument) => {
    const route = callbackRoute(analysis, call, argument);
    return route ? sourcesOfCallback(analysis, argument, route) : [];
  });
  if (callee.builtIn === "Promise") sources.push(...sourcesOfExecutor(analysis, inner(first)));
  if (callee.inLibrary && adoptsPromise(analysis, call)) {
    sources.push(...linksOf(first).map((link): Source => ({ from: link, route: { rejects: "rejects" } })));
  }
  return sources;
}

/** `Promise.all(items.map(async …))` rejects as soon as one of the callbacks does. */
function sourcesOfMapped(analysis: Analysis, promises: ts.Expression): Source[] {
  if (!is(promises, "CallExpression")) return [];
  const { builtIn = "" } = calleeOf(analysis, promises.expression);
  const callback = promises.arguments[builtIn === "Array.from" ? 1 : 0];
  if (!callback || !/^(Array|IteratorObject)\.(map|flatMap|from)$/.test(builtIn)) return [];
  return sourcesOfCallback(analysis, callback, { rejects: "rejects" });
}

/** `new Promise((resolve, reject) => …)` can reject if it calls `reject` or makes it a callback. To store it is not enough. */
function sourcesOfExecutor({ checker }: Analysis, executor: ts.Expression): Source[] {
  const name = isFunction(executor) ? executor.parameters[1]?.name : undefined;
  return usesOf(name).flatMap((reject) => {
    const use = outer(reject).parent;
    const isHandler = isAssignment(use) && /^on[a-z]/i.test(memberAccess(use.left)?.name ?? "");
    if (!is(use, "CallExpression") && !isHandler) return [];
    const reason = is(use, "CallExpression") && invoked(use) === reject ? use.arguments[0] : undefined;
    return failuresOf("rejects", reason ? checker.typeAt(reason).members() : []);
  });
}

/** A function such as `ResultAsync.from`, which takes a promise on trust and so rejects when that does. */
function adoptsPromise({ checker, containers }: Analysis, call: Invocation): boolean {
  const name = lastName(invoked(call)) ?? "";
  const adopts = (library: Library | undefined): boolean => library?.adopts?.includes(name) ?? false;
  return libraries.some(adopts) && adopts(containers.of(checker.typeAt(call))?.library);
}

/** The calls of a promise chain whose rejections get to its end. */
function linksOf(chain: ts.Expression): Invocation[] {
  const links: Invocation[] = [];
  for (
    let link: ts.Expression | undefined = inner(chain);
    isInvocation(link);
    link = memberAccess(invoked(link))?.object
  ) {
    if (settlementsOf(link).some(({ at }) => at === chain)) links.unshift(link);
  }
  return links;
}

function isKnown({ code, declared, builtIn }: Callee): boolean {
  return code.length > 0 || declared.length > 0 || builtIn !== undefined;
}
