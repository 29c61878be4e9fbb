/** What becomes of each site in one function's own code: returned, tested, handled by its catch clause, or bridged. */
import { mayBePromise } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { inOptionalChain, is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { type FunctionNode, isAsync, isFunction } from "../../syntax/functions.ts";
import type { TryCatch } from "../try/plan.ts";
import { type CatchPlan, planCatch } from "./catches.ts";
import type { Failures } from "./failures.ts";
import { tryAround } from "./named.ts";
import type { Outlook } from "./proof.ts";
import { isReturned, isWhole, type Placement, placementOf, type Site, type Step, stepsOf } from "./steps.ts";

/** `converted` gets a new signature, `result` returns a Result already and may return more, and `throwing` does neither. */
export type Role = "converted" | "result" | "throwing";

export interface BodyPlan {
  /** A function, a class field or a file. */
  readonly owner: Node;
  readonly role: Role;
  /** Steps whose Result is returned as it is. */
  readonly tails: readonly Step[];
  /** Steps whose Result is tested in a statement of its own. */
  readonly tested: ReadonlyMap<Step, Placement>;
  /** Steps that become `yield*`, in a body that becomes a generator. */
  readonly yielded: readonly Step[];
  readonly catches: readonly CatchPlan[];
  /** With what keeps the error from travelling on, where that is not the function itself. */
  readonly bridges: ReadonlyMap<Site, "catch" | "expression" | undefined>;
  /** It is written in the plainest way, since the first attempt did not compile. */
  readonly isPlain: boolean;
}

export interface BodyRequest extends Pick<BodyPlan, "owner" | "role" | "isPlain"> {
  readonly sites: readonly Site[];
  readonly errorsOf: (site: Site) => readonly Type[];
  /** For code in and under a try statement whose own sites are all taken care of. Nothing if it must stay. */
  readonly outlookFor: (statement: TryCatch) => Outlook | undefined;
}

const fewestYields = 3;

export function planBody(context: Context, failures: Failures, request: BodyRequest): BodyPlan {
  const { owner, role, isPlain, sites } = request;
  const canReturn = role !== "throwing";
  const tails: Step[] = [];
  const tested = new Map<Step, Placement>();
  const bridges = new Map<Site, "catch" | "expression" | undefined>();
  const bridge = (step: Step, cause?: "catch" | "expression"): void => {
    tested.delete(step);
    for (const site of step.sites) bridges.set(site, cause);
  };

  const caught = new Map<TryCatch, Step[]>();
  const free: Step[] = [];
  for (const step of stepsOf(sites)) {
    const statement = step.isPending && isReturned(step) ? undefined : (tryAround(step.source) as TryCatch | undefined);
    if (statement) caught.set(statement, [...(caught.get(statement) ?? []), step]);
    else if (!canReturn) bridge(step);
    else if (role === "converted" && isTail(context, step, owner)) tails.push(step);
    else free.push(step);
  }
  const place = (step: Step): boolean => {
    const placement = isWhole(context, step) && placementOf(context, step, [...tested.keys()]);
    if (placement) tested.set(step, placement);
    return Boolean(placement);
  };
  const unplaced = free.filter((step) => !place(step));
  const wantsYields = (free.length >= fewestYields || unplaced.length > 0) && role === "converted" && !isPlain;
  if (wantsYields && isFunction(owner) && canYield(context, owner, free))
    return { owner, role, isPlain, tails, tested: new Map(), yielded: free, catches: [], bridges };
  for (const step of unplaced) bridge(step, "expression");

  const catches: CatchPlan[] = [];
  for (const [statement, steps] of caught) {
    const isOpen =
      !isPlain &&
      steps.some((step) => step.sites.some(({ kind }) => kind === "call")) &&
      !sites.some(({ node }) => contains(statement.catchClause, node)) &&
      steps.every(place);
    const described = steps.flatMap((step) => {
      const placement = tested.get(step);
      return placement ? [[step, { ...placement, errors: step.sites.flatMap(request.errorsOf) }] as const] : [];
    });
    const outlook = request.outlookFor(statement);
    const plan =
      isOpen && outlook && planCatch(context, failures, { statement, steps: new Map(described), canReturn, outlook });
    if (plan) catches.push(plan);
    for (const step of steps) {
      if (!plan) bridge(step, "catch");
      else if (!canReturn && !plan.handlers.has(step)) bridge(step);
    }
  }
  // A step that is left in place has to run before a later one of its statement, which was to move out in front of it.
  for (const step of [...tested.keys()]) {
    const placement = placementOf(context, step, [...tested.keys()]);
    if (!placement) return planBody(context, failures, { ...request, isPlain: true });
    tested.set(step, placement);
  }
  return { owner, role, isPlain, tails, tested, yielded: [], catches, bridges };
}

function isTail(context: Context, step: Step, owner: Node): boolean {
  if (!isReturned(step) || !isFunction(owner) || step.sites.some(({ node }) => inOptionalChain(node))) return false;
  if (!isAsync(owner)) return step.plainArms.length === 0 || !step.isPending;
  // An async function awaits the value that it returns, but not one that lies in a Result.
  const hidesPromise = ({ node, isPromise }: Site): boolean =>
    !isPromise && !context.checker.typeAt(node).is("Void") && mayBePromise(context.checker, node);
  return !step.sites.some(hidesPromise) && (step.isPending || isWhole(context, step));
}

/**
 * A generator has a `this` and `arguments` of its own, and would close a try statement in another way. A body that
 * tests a Result already, as one does whose try statement has been converted, keeps that style.
 */
function canYield(context: Context, fn: FunctionNode, steps: readonly Step[]): boolean {
  const { body } = fn;
  const isBound = (node: Node): boolean =>
    is(node, "ThisKeyword", "SuperKeyword", "TryStatement", "MetaProperty") ||
    (is(node, "Identifier") && ["arguments", "yield"].includes(node.text)) ||
    (is(node, "PropertyAccessExpression") && ["ok", "unwrapOr", "try"].includes(node.name.text)) ||
    (is(node, "VariableDeclarationList") && node.getText().startsWith("var"));
  return (
    !isAsync(fn) &&
    is(body, "Block") &&
    scratchWriter(context).library === defaultLibrary &&
    steps.every((step) => !step.isPending && isWhole(context, step) && contains(body, step.source)) &&
    !someNode(body, isBound)
  );
}

/** The steps that get no bridge. */
export function typedStepsOf({ tails, tested, yielded }: BodyPlan): Step[] {
  return [...tails, ...tested.keys(), ...yielded];
}

export function handlerOf(
  { catches }: BodyPlan,
  step: Step,
): { plan: CatchPlan; handler: readonly ts.Statement[] } | undefined {
  const plan = catches.find(({ handlers }) => handlers.has(step));
  return plan && { plan, handler: plan.handlers.get(step) ?? [] };
}
