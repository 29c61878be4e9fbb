/**
 * A failure that gets past a Result, and that the code further out is built to meet as a throw.
 *
 *     async function find(): Promise<Result<Row, Missing>> { const row = await db.get(); … }
 *     try { const row = await find(); … } catch (cause) { … } // its only caller
 */
import type { Node } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { outer } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import { usesOfFunction } from "../project/callers.ts";
import type { Analysis } from "../results/analysis.ts";
import { ownerOf, routeOut } from "./exits.ts";
import type { Mode } from "./hazard.ts";
import { isStopped } from "./promised.ts";
import { throwMayRollBack } from "./transactions.ts";

/** Every caller catches it, or it rolls a caller's transaction back, so that to wrap it would commit. */
export function isLeftToCallers(analysis: Analysis, call: Invocation, mode: Mode): boolean {
  const fn = ownerOf(call);
  return allCallersCatch(analysis, fn, routeOut(call, fn)[mode]) || throwMayRollBack(analysis, call);
}

/** Only direct callers count. A catch-all further out, as around `main`, is there for what nobody expects. */
function allCallersCatch(analysis: Analysis, fn: Node, mode: Mode | undefined): boolean {
  if (!isFunction(fn) || !mode) return false;
  const isCaught = (use: Node): boolean => {
    const { parent } = use;
    return isInvocation(parent) && outer(invoked(parent)) === use && isStopped(analysis, parent, { throws: mode });
  };
  const uses = usesOfFunction(analysis, fn, () => true);
  return uses.length > 0 && uses.every((use) => isCaught(outer(use)));
}
