/**
 * A catch clause whose work can be done on the typed error.
 *
 *     try { return (await find(id)).title; } catch (error) { if (error instanceof NotFound) return ""; throw error; }
 *
 *     const found = await find(id);
 *     return found.ok ? found.value.title : "";
 */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { awaits } from "../../analysis/flow/promises.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, isUsing, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains, someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { isInvocation } from "../../syntax/calls.ts";
import { isFunction, someOwnNode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { bindingOf, identifiersOf, isReference, lookUp } from "../../syntax/scopes.ts";
import { type Arms, isProjectClass } from "../try/arms.ts";
import { jumpsOutOf } from "../try/exits.ts";
import type { TryCatch } from "../try/plan.ts";
import type { Failures } from "./failures.ts";
import { namedFunctionAt, tryAround } from "./named.ts";
import { mayStillThrow, type Outlook } from "./proof.ts";
import type { Placement, Step } from "./steps.ts";
import { cannotThrow } from "./total.ts";

export interface CatchPlan {
  readonly statement: TryCatch;
  readonly arms: Arms;
  /** What the clause is still needed for. Nothing where it goes. */
  readonly remaining: readonly ts.Statement[] | undefined;
  /** What is done when each step fails. A step whose errors were only thrown again has no entry. */
  readonly handlers: ReadonlyMap<Step, readonly ts.Statement[]>;
}

export interface CatchRequest {
  readonly statement: TryCatch;
  readonly steps: ReadonlyMap<Step, Placement & { readonly errors: readonly Type[] }>;
  /** Whether the function around it can return an error. */
  readonly canReturn: boolean;
  readonly outlook: Outlook;
}

export function planCatch(analysis: Analysis, failures: Failures, request: CatchRequest): CatchPlan | undefined {
  const { statement, steps, canReturn, outlook } = request;
  const { tryBlock, catchClause: clause } = statement;
  const arms = failures.armsOf(clause);
  // Later passes know try statements and named functions by their order, so none may be copied or dropped.
  const isCounted = (node: Node): unknown => is(node, "TryStatement") || namedFunctionAt(node);
  if (!arms.isPlain || tryAround(statement) || someNode(clause, isCounted)) return undefined;

  const gone = [...new Set(arms.picks.values())].filter(
    (picked) => isProjectClass(picked) && !mayStillThrow(analysis, tryBlock, picked, outlook),
  );
  const others = arms.statementsFor((picked) => (gone.includes(picked) ? false : undefined));
  const goes = arms.onlyRethrows(others) || cannotThrow(analysis, tryBlock, outlook);
  const { statements } = clause.block;
  const losesArm = others.length !== statements.length || others.some((each, index) => each !== statements[index]);
  const cleansUp = canReturn && steps.size <= mostCleanUps && isCleanUp(arms);
  // An arm that other calls still need stays. A bridge would throw a typed error only for that arm to pick it again.
  const isPicked = ({ errors }: { errors: readonly Type[] }): boolean => {
    const verdict = failures.verdictOn(errors);
    if (![...arms.picks.values()].some((picked) => isProjectClass(picked) && verdict(picked))) return false;
    const handler = arms.statementsFor(verdict);
    if (arms.onlyRethrows(handler)) return canReturn;
    // A branch says the arm twice, so it has to be short. Around one statement, `catching` says it once.
    return tryBlock.statements.length > 1 && handler.length <= 1 && !handler[0]?.getText().includes("\n");
  };
  const branches = losesArm || cleansUp || [...steps.values()].some(isPicked);
  if (goes ? !statement.finallyBlock && !canSpill(statement) : !branches) return undefined;

  const handlers = new Map<Step, readonly ts.Statement[]>();
  const becomesReturn = (node: ts.ThrowStatement): boolean =>
    outlook.returns(node) || (canReturn && arms.rethrows.includes(node));
  for (const [step, { target, errors }] of steps) {
    const handler = arms.statementsFor(failures.verdictOn(errors));
    // In a try block that stays, what the handler throws would be caught a second time.
    if (!goes && handler.some((each) => mayFail(analysis, each, becomesReturn))) return undefined;
    if (arms.onlyRethrows(handler)) continue;
    if (!canMove(handler, target, statement)) return undefined;
    handlers.set(step, handler);
  }
  const goingOn = [...handlers].filter(([, handler]) => goesOn(analysis, handler));
  const fitsElse = ([step]: (typeof goingOn)[number]): boolean =>
    steps.get(step)?.target.parent === tryBlock &&
    [...steps].findLast(([, { target }]) => target === steps.get(step)?.target)?.[0] === step;
  const isCopied = handlers.size > 1;
  const isShort = (handler: readonly ts.Statement[]): boolean =>
    (cleansUp && handler.length <= 2) || (handler.length === 1 && !is(handler[0], "IfStatement"));
  if (!goingOn.every(fitsElse) || (isCopied && (goingOn.length > 0 || ![...handlers.values()].every(isShort))))
    return undefined;
  return { statement, arms, remaining: goes ? undefined : others, handlers };
}

const mostCleanUps = 2;
const longestCleanUp = 3;

/** `spinner.fail(); throw error;`, which is short enough to be said again for a step. A comment would be said twice. */
function isCleanUp({ clause, rethrows }: Arms): boolean {
  const { statements } = clause.block;
  return (
    statements.length <= longestCleanUp &&
    rethrows.some((each) => each === statements.at(-1)) &&
    statements.slice(0, -1).every((each) => is(each, "ExpressionStatement") && /^.{1,60}$/.test(each.getText())) &&
    commentsIn(clause.getSourceFile(), { start: clause.pos, end: clause.end }).length === 0
  );
}

export function goesOn(analysis: Analysis, statements: readonly ts.Statement[]): boolean {
  return statements.every((each) => canCompleteNormally(analysis, each));
}

function mayFail(analysis: Analysis, code: Node, becomesReturn: (node: ts.ThrowStatement) => boolean): boolean {
  const fails = (node: Node): boolean =>
    is(node, "ThrowStatement")
      ? !becomesReturn(node)
      : isInvocation(node) && allHazards(analysis).hazardsOf(node).length > 0;
  return awaits(code) || someOwnNode(code, fails);
}

/** Whether the names and the jumps of a handler mean at the step what they meant in the clause. */
function canMove(handler: readonly ts.Statement[], place: Node, { tryBlock, catchClause }: TryCatch): boolean {
  const isCaptured = (node: Node): boolean => {
    if (!is(node, "Identifier") || !isReference(node)) return false;
    const binding = bindingOf(node);
    return !(binding && contains(catchClause, binding.scope)) && lookUp(node.text, place) !== binding;
  };
  const isInLoop =
    ancestor(place, (node) => node === tryBlock || isLoop(node) || is(node, "SwitchStatement")) !== tryBlock;
  const jumps = jumpsOutOf(handler).some((each) => !is(each, "ReturnStatement"));
  return !handler.some((each) => someNode(each, isCaptured)) && !(jumps && isInLoop);
}

/** Whether the statements of the try block can take its place, with the names that they declare. */
function canSpill(statement: TryCatch): boolean {
  const { parent, tryBlock } = statement;
  if (!is(parent, "Block", "SourceFile") || tryBlock.statements.some(isUsing)) return false;
  const scope = isFunction(parent.parent) || is(parent.parent, "CatchClause") ? parent.parent : parent;
  const isRival = (other: ts.Identifier): boolean =>
    !contains(statement, other) &&
    contains(scope, other) &&
    (isReference(other) || bindingOf(other)?.declaration === other.parent);
  const identifiers = identifiersOf(statement.getSourceFile());
  return !someNode(
    tryBlock,
    (node) =>
      is(node, "Identifier") && bindingOf(node)?.scope === tryBlock && identifiers.get(node.text)?.some(isRival),
  );
}
