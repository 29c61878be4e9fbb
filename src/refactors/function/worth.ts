/** Whether a conversion pays: the calls that get a typed error, against the bridges and the wrappers that it costs. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { ownerOf } from "../../analysis/throws/exits.ts";
import { transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { isInline, someOwnNode } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { Skip } from "../skip.ts";
import { isProjectClass, verdictOn } from "../try/arms.ts";
import { type BodyPlan, typedStepsOf } from "./body.ts";
import { isInTest } from "./callers.ts";
import { raisedBy } from "./failures.ts";
import { type NamedFunction, namedFunctionAt, tryAround } from "./named.ts";
import type { FunctionsPlan } from "./plan.ts";
import type { Site } from "./steps.ts";
import type { Unit } from "./unit.ts";
import { isJoined, stillThrows } from "./wraps.ts";

interface Tally {
  /** Its calls that hand the error on, or that lie at a boundary. */
  gains: number;
  /** Its other calls, which only throw the error again. */
  bridges: number;
  /** The bridges that it spares, on the calls in its own body. */
  takes: number;
  /** Whether each of its calls lies in a transaction. */
  isTransacted: boolean | undefined;
}

const mostBridgesForEach = 2;
const mostWrappers = 3;
/** `save(doc).then((result) => result.orThrow());` spells out a rejection, for nobody, a `catch` or `Promise.all` to take. */
const costOfChained = 3;

/** The units that are not worth converting, each with why. */
export function unprofitable(analysis: Analysis, plan: FunctionsPlan): Map<Unit, Skip> {
  const dropped = new Map<Unit, Skip>();
  for (const [unit, { gains, bridges, takes, isTransacted }] of talliesOf(plan)) {
    const pays = gains > 0 ? bridges <= mostBridgesForEach * (gains + takes) : bridges <= takes - Number(unit.isLocal);
    if (mostlyWraps(analysis, plan, unit)) dropped.set(unit, passesThrough(plan, unit));
    else if (isTransacted && (unit.isLocal || isCalledAtHome(analysis, unit)))
      dropped.set(unit, new Skip("transaction"));
    else if (!pays && bridges > 0) dropped.set(unit, new Skip("only-bridges"));
  }
  return dropped;
}

function isCalledAtHome(analysis: Analysis, { calls, members }: Unit): boolean {
  const home = members[0]?.name.getSourceFile();
  return calls.every((call) => call.getSourceFile() === home || isInTest(analysis, call));
}

/** What a function's callers do decides whether it pays, so it waits while one of them is to be dropped. */
export function outermost(plan: FunctionsPlan, dropped: ReadonlyMap<Unit, Skip>): ReadonlyMap<Unit, Skip> {
  const waits = (unit: Unit): boolean =>
    unit.calls.some((call) => {
      const caller = plan.unitAround(ownerOf(call));
      return caller !== undefined && caller !== unit && dropped.has(caller);
    });
  const first = [...dropped].filter(([unit, { reason }]) => reason !== "only-bridges" || !waits(unit));
  return first.length > 0 ? new Map(first) : dropped;
}

/** `Result.try(() => parse(text).orThrow())` is worse than either form alone. */
function isWrapped({ operations }: Analysis, call: Node): boolean {
  const isRun = (node: Node): boolean =>
    is(node.parent, "CallExpression") && node.parent.arguments[0] === node && !!operations.of(node.parent, ...catchers);
  for (let node = call; node.parent && !namedFunctionAt(node); node = node.parent) {
    const { parent } = node;
    const uses = is(node, "CallExpression") && is(parent, "VariableDeclaration") ? usesOf(parent.name) : [];
    if ([node, ...uses].some(isRun)) return true;
  }
  return false;
}

/** The wrappers that the plan writes, each with the function that it lies in. */
export function wrappersOf(plan: FunctionsPlan): Wrapper[] {
  return [...plan.bodies.values()].flatMap((body) =>
    typedStepsOf(body)
      .flatMap(({ sites }) => sites.filter(({ kind }) => kind === "catching" || kind === "mapper"))
      .map((site) => ({ site, owner: body.owner })),
  );
}

interface Wrapper {
  readonly site: Site;
  readonly owner: Node;
}

export function wrapperAround(wrappers: readonly Wrapper[], call: Node): Wrapper | undefined {
  return wrappers.find(({ site: { node } }) => node.getSourceFile() === call.getSourceFile() && contains(node, call));
}

/** What keeps a unit from being offered at all, unless the user asks for it. */
export function objectionTo(analysis: Analysis, { calls, members, functions }: Unit): Skip | undefined {
  if (members.some(({ name }) => /OrThrow(?![a-z])/.test(name.text))) return new Skip("named-to-throw");
  // What such a wrapper lets through is not traced, so the new type could leave it out.
  const picks = (node: Node): boolean =>
    is(node, "CallExpression") && is(node.expression, "Identifier") && node.expression.text === "catching";
  if (functions.some(({ fn }) => someOwnNode(fn.body ?? fn, picks))) return new Skip("still-throws", "past catching");
  if (!calls.some((call) => !isInTest(analysis, call) && isWrapped(analysis, call))) return undefined;
  // The first run wraps a function that opens a transaction, and the second must still see a boundary there.
  const opens = ({ fn }: NamedFunction): boolean =>
    someNode(fn, (node) => isInline(node) && transactionOf(analysis, node));
  return new Skip(functions.some(opens) ? "transaction" : "wrapped");
}

function talliesOf(plan: FunctionsPlan): Map<Unit, Tally> {
  const tallies = new Map(
    [...plan.units.keys()].map((unit): [Unit, Tally] => [
      unit,
      { gains: 0, bridges: 0, takes: 0, isTransacted: undefined },
    ]),
  );
  for (const body of plan.bodies.values()) {
    const unit = plan.unitAround(body.owner);
    const own = unit && tallies.get(unit);
    for (const site of [...typedStepsOf(body).flatMap(({ sites }) => sites), ...body.bridges.keys()]) {
      const callee = site.kind === "call" ? tallies.get(site.callee) : undefined;
      const reason = body.bridges.has(site) ? plan.reasonFor(body, site) : undefined;
      if (callee === own) continue;
      if (own && !reason && (site.kind === "call" || site.kind === "bridge")) own.takes++;
      if (!callee || site.kind !== "call" || reason === "test") continue;
      callee.isTransacted = (callee.isTransacted ?? true) && reason === "transaction";
      const cost = reason ? costOf(plan, body, site) : Number(isThrownOn(plan, body, site));
      if (cost === 0) callee.gains++;
      callee.bridges += cost;
    }
  }
  return tallies;
}

/** Nothing for a bridge that a maintainer would write too. */
function costOf(plan: FunctionsPlan, body: BodyPlan, site: Extract<Site, { kind: "call" }>): number {
  const { node, isPromise, callee } = site;
  if (
    isPromise &&
    is(node.parent, "ExpressionStatement", "VoidExpression", "PropertyAccessExpression", "ArrayLiteralExpression")
  )
    return costOfChained;
  const reason = plan.reasonFor(body, site);
  const place = reason === "catch-all" ? raisedBy(node, isPromise)?.place : undefined;
  const statement = place && tryAround(place);
  if (statement?.catchClause) {
    const { picks, rethrows } = plan.failures.armsOf(statement.catchClause);
    const sorts = [...picks.values()].some(isProjectClass) || (body.role === "converted" && rethrows.length > 0);
    const isAlone = statement.tryBlock.statements.length === 1;
    return Number(sorts || callee.isLocal) + Number(isAlone);
  }
  // A function and its private helper are one piece of code, with no edge between them.
  const isHelper = callee.isLocal && namedFunctionAt(body.owner) !== undefined;
  return !isHelper && (reason === "framework" || reason === "transaction") ? 0 : 1;
}

/** A branch that, going by the error's type, can only throw it again. */
function isThrownOn(plan: FunctionsPlan, { role, catches }: BodyPlan, site: Site): boolean {
  const arms = catches.find(({ statement }) => statement === tryAround(site.node))?.arms;
  return role === "throwing" && !!arms?.onlyRethrows(arms.statementsFor(verdictOn(plan.errorsAt(site))));
}

/** Its errors come from functions that stay, and a wrapper around each call would be all or most of what changes. */
function mostlyWraps(analysis: Analysis, plan: FunctionsPlan, { functions }: Unit): boolean {
  const sitesIn = (fn: Node): Site[] => {
    const body = plan.bodies.get(fn);
    return body ? typedStepsOf(body).flatMap((step) => step.sites) : [];
  };
  const wrappersIn = (fn: Node): number => sitesIn(fn).filter(({ kind }) => kind === "catching").length;
  if (functions.some(({ fn }) => wrappersIn(fn) > mostWrappers)) return true;
  return functions.every(
    ({ fn }) =>
      wrappersIn(fn) === sitesIn(fn).length &&
      plan.failures
        .arrivalsIn(fn)
        .every(
          ({ from, place, ofCallbacks }) =>
            !isOrigin(plan, from) && !isJoined(from, place) && ofCallbacks.size === 0 && !isCut(analysis, plan, from),
        ),
  );
}

function isOrigin({ failures }: FunctionsPlan, from: Node): boolean {
  return is(from, "ThrowStatement") && failures.thrownBy(from) !== undefined;
}

/** A throw has done its work once the transaction is rolled back, so from there the error travels typed again. */
function isCut(analysis: Analysis, plan: FunctionsPlan, call: Node): boolean {
  const code = is(call, "CallExpression") ? calleeOf(analysis, call.expression).code : [];
  return code
    .flatMap((fn) => namedFunctionAt(fn) ?? [])
    .some((each) => plan.skipped.get(each)?.reason === "transaction");
}

export function passesThrough({ failures }: FunctionsPlan, { functions }: Unit): Skip {
  const [arrival] = functions.flatMap(({ fn }) => failures.arrivalsIn(fn));
  return arrival ? stillThrows([...arrival.errors], arrival.from) : new Skip("still-throws");
}
