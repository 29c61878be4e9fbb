/** Which of a file's functions promise a Result and let an outage out. */
import { tabulate } from "../../../compiler/memoize.ts";
import type { Node, ts } from "../../../compiler/syntax.ts";
import { nodesOf } from "../../../compiler/tree.ts";
import { enclosingFunction, type FunctionNode } from "../../../syntax/functions.ts";
import { nameOfFunction } from "../../project/callers.ts";
import { type Analysis, perAnalysis } from "../../results/analysis.ts";
import { isCaught, ownerOf, routeOut } from "../exits.ts";
import { unreportedHazards } from "../hazards.ts";
import { isRejectionCaught, promisingAmong } from "../promised.ts";
import { throwMayRollBack } from "../transactions.ts";
import { outageOf } from "./outages.ts";

/** One that a transaction calls has to throw, and so shows no habit. */
export function passingIn(analysis: Analysis, file: ts.SourceFile, source: string): FunctionNode[] {
  const calls = censusOf(analysis)(file).get(source) ?? [];
  const free = calls.filter((call) => !throwMayRollBack(analysis, call));
  return [...new Set(free.map((call) => namedAround(ownerOf(call) as FunctionNode)))];
}

/** By source, the calls whose failures get out. */
const censusOf = perAnalysis((analysis) =>
  tabulate((file: ts.SourceFile): ReadonlyMap<string, readonly Node[]> => {
    const calls = nodesOf(file, "CallExpression", "TaggedTemplateExpression");
    const promising = new Set<Node>(promisingAmong(analysis, new Set(calls.map(ownerOf))));
    const open = calls.filter((call) => promising.has(ownerOf(call)) && !isCaught(call));
    const graph = unreportedHazards(analysis);
    graph.solve(open);
    const passing = new Map<string, Node[]>();
    for (const call of open) {
      const leaving = graph
        .hazardsOf(call)
        .filter(({ kind, mode }) => kind === "expected" && routeOut(call, ownerOf(call))[mode]);
      if (leaving.length === 0 || isRejectionCaught(analysis, ownerOf(call))) continue;
      for (const source of new Set(leaving.flatMap((hazard) => outageOf(analysis, hazard) ?? [])))
        passing.set(source, [...(passing.get(source) ?? []), call]);
    }
    return passing;
  }),
);

function namedAround(fn: FunctionNode): FunctionNode {
  const around = nameOfFunction(fn) ? undefined : enclosingFunction(fn);
  return around ? namedAround(around) : fn;
}
