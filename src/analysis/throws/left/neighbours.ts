/** How the nearest files that use the same client treat its failures, in their functions that promise a Result. */
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { ancestor, nodesOf } from "../../../compiler/tree.ts";
import { type Invocation, invoked, isInvocation } from "../../../syntax/calls.ts";
import { inner, memberAccess, outer } from "../../../syntax/expressions.ts";
import { type FunctionNode, isFunction } from "../../../syntax/functions.ts";
import { productPaths } from "../../project/mentions.ts";
import type { Analysis } from "../../results/analysis.ts";
import { catchers } from "../../results/libraries/library.ts";
import { isCaught, ownerOf, routeOut } from "../exits.ts";
import type { Hazard } from "../hazard.ts";
import { unreportedHazards } from "../hazards.ts";
import { promisingAmong } from "../promised.ts";
import { throwMayRollBack } from "../transactions.ts";
import { outageOf } from "./outages.ts";

/** A bound on what an editor reads again after each change. */
const mostFiles = 16;

export interface Practice {
  /** The functions that let a failure of the source out. */
  readonly passing: readonly FunctionNode[];
  /** How many functions catch or wrap a call of the client. */
  readonly guarding: number;
}

export function practiceAround(analysis: Analysis, call: Invocation, hazard: Hazard): Practice {
  const { program } = analysis;
  const source = outageOf(analysis, hazard);
  const names = [call, hazard.trail.at(-1)].filter(isInvocation).flatMap((each) => clientOf(each) ?? []);
  const { fileName } = call.getSourceFile();
  const calls = [...new Set(names.flatMap((name) => productPaths(program, name)))]
    .sort((a, b) => sharedLength(b, fileName) - sharedLength(a, fileName) || (a < b ? -1 : 1))
    .slice(0, mostFiles)
    .flatMap((path) => program.file(path) ?? [])
    .flatMap((file) => nodesOf(file, "CallExpression"));
  const guarded = calls.filter(
    (each) => names.includes(clientOf(each) ?? "") && (isCaught(each) || isWrapped(analysis, each)),
  );
  const promising = new Set<Node>(promisingAmong(analysis, new Set(calls.map(ownerOf))));
  const suspects = calls.filter((each) => promising.has(ownerOf(each)) && !isCaught(each));
  const graph = unreportedHazards(analysis);
  graph.solve(suspects);
  const leaks = (each: Invocation): boolean =>
    graph.hazardsOf(each).some((one) => routeOut(each, ownerOf(each))[one.mode] && outageOf(analysis, one) === source);
  const passing = [
    ...new Set(suspects.filter((each) => leaks(each) && !throwMayRollBack(analysis, each)).map(ownerOf)),
  ].filter(isFunction);
  return { passing, guarding: new Set(guarded.map(ownerOf)).size };
}

/** The `db` of `this.db.select().from(users)`. */
function clientOf(call: Invocation): string | undefined {
  for (let link: ts.Expression = call; ;) {
    const access = memberAccess(link);
    if (is(link, "Identifier")) return link.text;
    if (is(access?.object, "ThisKeyword")) return access.name;
    if (!access && !isInvocation(link)) return undefined;
    link = inner(access?.object ?? invoked(link as Invocation));
  }
}

/** It is written in an argument of a try-wrapper, as a promise or in a callback. */
function isWrapped({ operations }: Analysis, call: Invocation): boolean {
  const isWrapper = (node: Node): boolean => operations.of(node, ...catchers) !== undefined;
  return ancestor(outer(call).parent, isWrapper) !== undefined;
}

function sharedLength(path: string, other: string): number {
  let length = 0;
  while (length < path.length && path[length] === other[length]) length++;
  return length;
}
