/** What a function, a call or a `throw` can fail with. */
import { memoize } from "../../compiler/memoize.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { invoked, isInvocation } from "../../syntax/calls.ts";
import { isFunction } from "../../syntax/functions.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { combinators } from "../results/libraries/library.ts";
import { calleeOf, nameToResolve } from "./callee.ts";
import { sourcesOfCall, sourcesOfCallee } from "./calls.ts";
import { baseClassOf } from "./definitions.ts";
import { routeOut, sitesIn } from "./exits.ts";
import { HazardGraph } from "./graph.ts";
import { type Source, unchanged } from "./hazard.ts";
import { isResultStep, promisesResult, promisingAmong } from "./promised.ts";
import { sourcesOfThrow } from "./thrown.ts";
import { isUnreachable, signalsBug } from "./unreachable.ts";

/** Every known failure. Ask it about a function, a class, a call, a `throw` statement or a `try` block. */
export const allHazards = perAnalysis((analysis) => build(analysis, false));

/**
 * As `allHazards`, but a function that promises a Result is taken at its word. What escapes from it is reported there,
 * and not again at each of its callers. A throw that signals a bug is left out, since no caller should handle it.
 */
export const unreportedHazards = perAnalysis((analysis) => build(analysis, true));

function build(analysis: Analysis, trustsResults: boolean): HazardGraph {
  const reachable = memoize((site: Node) => !isUnreachable(analysis, site));

  const sourcesOf = (node: Node): readonly Source[] => {
    if (isInvocation(node)) {
      const sources = sourcesOfCall(analysis, node);
      return sources.length > 0 && trustsResults && isResultStep(analysis, analysis.operations.of(node, ...combinators))
        ? []
        : sources;
    }
    if (is(node, "ThrowStatement")) return trustsResults && signalsBug(node) ? [] : sourcesOfThrow(analysis, node);
    if (is(node, "ClassDeclaration", "ClassExpression")) return sourcesOfClass(analysis, node);
    if (trustsResults && promisesResult(analysis, node)) return [];
    return sitesIn(node).flatMap((site) => {
      const route = routeOut(site, node);
      return route.throws || route.rejects ? [{ from: site, route, admits: () => reachable(site) }] : [];
    });
  };

  return new HazardGraph(sourcesOf, (nodes) => {
    const { checker } = analysis;
    checker.prefetchSymbols(() =>
      nodes.filter(isInvocation).flatMap((call) => nameToResolve(analysis, invoked(call)) ?? []),
    );
    checker.prefetchTypes(() => nodes.flatMap((node) => (is(node, "ThrowStatement") ? [node.expression] : [])));
    if (trustsResults) promisingAmong(analysis, nodes);
  });
}

/** Making an instance runs the fields' initialisers and the constructor, which may be the base class's. */
function sourcesOfClass(analysis: Analysis, declaration: ts.ClassLikeDeclaration): Source[] {
  const parts = declaration.members.filter(
    (member) =>
      is(member, "Constructor") || (is(member, "PropertyDeclaration") && !hasModifier(member, "StaticKeyword")),
  );
  const base = parts.some(isFunction) ? undefined : baseClassOf(declaration);
  return [
    ...parts.map((part) => ({ from: part, route: unchanged })),
    ...(base ? sourcesOfCallee(analysis, calleeOf(analysis, base), base) : []),
  ];
}
