/** The nearest files that use the same client as a call does, and how often they guard it. */
import { memoize } from "../../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import { ancestor, nodesOf } from "../../../compiler/tree.ts";
import { type Invocation, invoked, isInvocation } from "../../../syntax/calls.ts";
import { inner, memberAccess, outer } from "../../../syntax/expressions.ts";
import { productPaths } from "../../project/mentions.ts";
import type { Analysis } from "../../results/analysis.ts";
import { catchers } from "../../results/libraries/library.ts";
import { isCaught, ownerOf } from "../exits.ts";
import type { Hazard } from "../hazard.ts";

/** A bound on what an editor reads again after each change. */
const mostFiles = 16;

export interface Neighbours {
  /** Those that call the client, the nearest first. */
  readonly files: readonly ts.SourceFile[];
  /** How many of their functions catch or wrap such a call. */
  readonly guarding: number;
}

export function neighboursOf(analysis: Analysis, call: Invocation, hazard: Hazard): Neighbours {
  const { program } = analysis;
  const names = [...new Set([call, hazard.trail.at(-1)].filter(isInvocation).flatMap((each) => clientOf(each) ?? []))];
  const { fileName } = call.getSourceFile();
  const calls = [...new Set(names.flatMap((name) => productPaths(program, name)))]
    .sort((a, b) => sharedLength(b, fileName) - sharedLength(a, fileName) || (a < b ? -1 : 1))
    .slice(0, mostFiles)
    .flatMap((path) => program.file(path) ?? [])
    .flatMap((file) => names.flatMap((name) => callsByClient(file).get(name) ?? []));
  const guarded = calls.filter((each) => isCaught(each) || isWrapped(analysis, each));
  return {
    files: [...new Set(calls.map((each) => each.getSourceFile()))],
    guarding: new Set(guarded.map(ownerOf)).size,
  };
}

const callsByClient = memoize((file: ts.SourceFile): ReadonlyMap<string | undefined, readonly Invocation[]> => {
  const calls = new Map<string | undefined, Invocation[]>();
  for (const call of nodesOf(file, "CallExpression")) {
    const client = clientOf(call);
    if (!calls.get(client)?.push(call)) calls.set(client, [call]);
  }
  return calls;
});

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
