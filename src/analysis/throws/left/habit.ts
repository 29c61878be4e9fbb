/**
 * A file that keeps its Results for errors of the domain, and lets one dependency's rejections pass as a rule.
 *
 *     async function find(id: string) { const row = await db.get(id); return row ? ok(row) : err("missing"); }
 *     // … and so do the functions beside it
 */
import { tabulate } from "../../../compiler/memoize.ts";
import { hasModifier, is, type Node, type ts } from "../../../compiler/syntax.ts";
import { nodesOf } from "../../../compiler/tree.ts";
import { invoked, isInvocation } from "../../../syntax/calls.ts";
import {
  enclosingFunction,
  type FunctionNode,
  isAsync,
  isFunction,
  isGenerator,
  someOwnNode,
} from "../../../syntax/functions.ts";
import { nameOfFunction } from "../../project/callers.ts";
import { callsOf } from "../../project/calls-of.ts";
import { packageOf } from "../../project/packages.ts";
import { type Analysis, perAnalysis } from "../../results/analysis.ts";
import { stepTaking } from "../../results/callback-use.ts";
import { catchers } from "../../results/libraries/library.ts";
import { calleeOf } from "../callee.ts";
import { ownerOf, routeOut } from "../exits.ts";
import type { Hazard } from "../hazard.ts";
import { unreportedHazards } from "../hazards.ts";
import { isRejectionCaught } from "../promised.ts";

/** Fewer functions than this make no habit. It takes more to outweigh a function's own wrapping of another call. */
const fewest = 2;
const fewestBesideGuard = 3;

export function isHabit(analysis: Analysis, fn: Node, hazard: Hazard): boolean {
  const source = sourceOf(analysis, hazard);
  // A library's own asynchronous Result says by its type that it does not reject.
  if (source === undefined || !isFunction(fn) || !isAsync(fn) || isGenerator(fn) || stepTaking(analysis, fn))
    return false;
  const passing = [...(censusOf(analysis)(fn.getSourceFile()).get(source) ?? [])];
  // Code that nothing calls yet shows no settled way of handling failures.
  return (
    passing.length >= (guardsAnything(analysis, fn) ? fewestBesideGuard : fewest) &&
    passing.some((each) => callsOf(analysis, each)?.length !== 0)
  );
}

function guardsAnything({ operations }: Analysis, fn: FunctionNode): boolean {
  return someOwnNode(fn.body ?? fn, (node) => is(node, "CatchClause") || operations.of(node, ...catchers));
}

/** The package or platform module whose promise rejects. A body that does not parse is bad input, and no outage. */
function sourceOf(analysis: Analysis, { origin, classes, trail }: Hazard): string | undefined {
  const start = trail.at(-1);
  if (origin !== "rejects" || classes[0] === "SyntaxError" || !isInvocation(start)) return undefined;
  const { builtIn, external } = calleeOf(analysis, invoked(start));
  return builtIn?.split(".")[0] ?? packageOf(external?.files()[0] ?? "") ?? "";
}

/** By source, the functions of a file that let its rejections out. */
const censusOf = perAnalysis((analysis) =>
  tabulate((file: ts.SourceFile): ReadonlyMap<string, ReadonlySet<FunctionNode>> => {
    const calls = nodesOf(file, "CallExpression", "TaggedTemplateExpression");
    const open = calls.filter((call) => isOffered(ownerOf(call)) && routeOut(call, ownerOf(call)).rejects);
    const graph = unreportedHazards(analysis);
    graph.solve(open);
    const passing = new Map<string, Set<FunctionNode>>();
    for (const call of open) {
      const owner = ownerOf(call) as FunctionNode;
      const sources = graph
        .hazardsOf(call)
        .flatMap((hazard) => (hazard.kind === "expected" ? (sourceOf(analysis, hazard) ?? []) : []));
      if (sources.length === 0 || isRejectionCaught(analysis, owner)) continue;
      for (const source of sources)
        passing.set(source, (passing.get(source) ?? new Set<FunctionNode>()).add(namedAround(owner)));
    }
    return passing;
  }),
);

/** A private helper may throw so that its caller can wrap it. */
function isOffered(owner: Node): boolean {
  if (!isFunction(owner)) return false;
  const holder = nameOfFunction(namedAround(owner))?.parent;
  if (is(holder, "FunctionDeclaration")) return hasModifier(holder, "ExportKeyword");
  if (is(holder, "VariableDeclaration")) return hasModifier(holder.parent.parent, "ExportKeyword");
  return holder !== undefined && !hasModifier(holder, "PrivateKeyword");
}

function namedAround(fn: FunctionNode): FunctionNode {
  const around = nameOfFunction(fn) ? undefined : enclosingFunction(fn);
  return around ? namedAround(around) : fn;
}
