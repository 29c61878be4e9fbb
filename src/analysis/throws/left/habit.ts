/**
 * Code that keeps its Results for errors of the domain, and lets one dependency's outages pass as a rule.
 *
 *     async function find(id: string) { const row = await db.get(id); return row ? ok(row) : err("missing"); }
 *     // … and so do the functions beside it
 */
import { tabulate } from "../../../compiler/memoize.ts";
import { is, type ts } from "../../../compiler/syntax.ts";
import { nodesOf } from "../../../compiler/tree.ts";
import type { Invocation } from "../../../syntax/calls.ts";
import { enclosingFunction, type FunctionNode, isFunction, someOwnNode } from "../../../syntax/functions.ts";
import { nameOfFunction } from "../../project/callers.ts";
import { callsOf } from "../../project/calls-of.ts";
import { type Analysis, perAnalysis } from "../../results/analysis.ts";
import { catchers } from "../../results/libraries/library.ts";
import { ownerOf, routeOut } from "../exits.ts";
import type { Hazard } from "../hazard.ts";
import { unreportedHazards } from "../hazards.ts";
import { isRejectionCaught, promisesResult } from "../promised.ts";
import { throwMayRollBack } from "../transactions.ts";
import { practiceAround } from "./neighbours.ts";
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
  const isUsed = (each: FunctionNode): boolean => callsOf(analysis, namedAround(each))?.length !== 0;
  const beside = [...(censusOf(analysis)(fn.getSourceFile()).get(source) ?? [])];
  const isSettled = (functions: readonly FunctionNode[], least: number): boolean =>
    functions.length >= least && functions.findIndex(isUsed) !== functions.findLastIndex(isUsed);
  if (isSettled(beside, guardsAnything(analysis, fn) ? fewestBesideGuard : fewest)) return true;
  const { passing, guarding } = practiceAround(analysis, call, hazard);
  return passing.length * mostGuardsEach > guarding && isSettled(passing, fewestAcrossFiles);
}

function guardsAnything({ operations }: Analysis, fn: FunctionNode): boolean {
  return someOwnNode(fn.body ?? fn, (node) => is(node, "CatchClause") || operations.of(node, ...catchers));
}

/** By source, the functions of a file that promise a Result and let its rejections out. */
const censusOf = perAnalysis((analysis) =>
  tabulate((file: ts.SourceFile): ReadonlyMap<string, ReadonlySet<FunctionNode>> => {
    const calls = nodesOf(file, "CallExpression", "TaggedTemplateExpression");
    const open = calls.filter(
      (call) => routeOut(call, ownerOf(call)).rejects && promisesResult(analysis, ownerOf(call)),
    );
    const graph = unreportedHazards(analysis);
    graph.solve(open);
    const passing = new Map<string, Set<FunctionNode>>();
    for (const call of open) {
      const owner = ownerOf(call) as FunctionNode;
      const sources = graph
        .hazardsOf(call)
        .flatMap((hazard) => (hazard.kind === "expected" ? (outageOf(analysis, hazard) ?? []) : []));
      if (sources.length === 0 || isRejectionCaught(analysis, owner) || throwMayRollBack(analysis, call)) continue;
      for (const source of sources)
        passing.set(source, (passing.get(source) ?? new Set<FunctionNode>()).add(namedAround(owner)));
    }
    return passing;
  }),
);

function namedAround(fn: FunctionNode): FunctionNode {
  const around = nameOfFunction(fn) ? undefined : enclosingFunction(fn);
  return around ? namedAround(around) : fn;
}
