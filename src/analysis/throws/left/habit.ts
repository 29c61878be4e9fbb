/**
 * Code that keeps its Results for errors of the domain, and lets one dependency's outages pass as a rule.
 *
 *     async function find(id: string) { const row = await db.get(id); return row ? ok(row) : err("missing"); }
 *     // … and so do the functions beside it
 */
import { is } from "../../../compiler/syntax.ts";
import type { Invocation } from "../../../syntax/calls.ts";
import { type FunctionNode, isFunction, someOwnNode } from "../../../syntax/functions.ts";
import { callsOf } from "../../project/calls-of.ts";
import type { Analysis } from "../../results/analysis.ts";
import { catchers } from "../../results/libraries/library.ts";
import { ownerOf } from "../exits.ts";
import type { Hazard } from "../hazard.ts";
import { passingIn } from "./census.ts";
import { neighboursOf } from "./neighbours.ts";
import { outageOf } from "./outages.ts";

/** Fewer functions than this make no habit. It takes more to outweigh a function's own wrapping of another call. */
const fewest = 2;
const fewestBesideGuard = 3;
const fewestAcrossFiles = 3;

/** Code that guards its writes and lets its reads fail has a habit too. A leak among more guards than this is a slip. */
const mostGuardsEach = 2;

export function isHabit(analysis: Analysis, call: Invocation, hazard: Hazard): boolean {
  const [fn, source] = [ownerOf(call), outageOf(analysis, hazard)];
  if (source === undefined || !isFunction(fn)) return false;
  // Code that nothing calls yet shows no settled way of handling failures, so two of the functions must be in use.
  const isUsed = (each: FunctionNode): boolean => callsOf(analysis, each)?.length !== 0;
  const isSettled = (functions: readonly FunctionNode[], least: number): boolean =>
    functions.length >= least && functions.findIndex(isUsed) !== functions.findLastIndex(isUsed);
  const beside = passingIn(analysis, fn.getSourceFile(), source);
  if (isSettled(beside, guardsAnything(analysis, fn) ? fewestBesideGuard : fewest)) return true;

  const { files, guarding } = neighboursOf(analysis, call, hazard);
  const least = Math.max(fewestAcrossFiles, Math.floor(guarding / mostGuardsEach) + 1);
  const passing: FunctionNode[] = [];
  for (const file of files) {
    passing.push(...passingIn(analysis, file, source));
    if (isSettled(passing, least)) return true;
  }
  return false;
}

function guardsAnything({ operations }: Analysis, fn: FunctionNode): boolean {
  return someOwnNode(fn.body ?? fn, (node) => is(node, "CatchClause") || operations.of(node, ...catchers));
}
