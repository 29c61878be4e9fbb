/** What a function, a call or a `throw` can fail with. */
import { memoize } from "../../compiler/memoize.ts";
import { hasModifier, is, type Node, type ts } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { isFunction } from "../../syntax/functions.ts";
import { isLazyInitialisation } from "../../syntax/lazy.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { combinators } from "../results/libraries/library.ts";
import { calleeOf, nameToResolve } from "./callee.ts";
import { sourcesOfCall, sourcesOfCallee } from "./calls.ts";
import { baseClassOf } from "./definitions.ts";
import { routeOut, type Site, sitesIn } from "./exits.ts";
import { prefetchPromises } from "./foreign/promises.ts";
import { HazardGraph } from "./graph.ts";
import { type Hazard, isHazard, type Source, unchanged } from "./hazard.ts";
import { isResultStep, promisesResult, promisingAmong } from "./promised.ts";
import { type Reading, settleGuards } from "./settled-guards.ts";
import { sourcesOfThrow } from "./thrown.ts";
import { isUnreachable } from "./unreachable.ts";
import { endsDispatch, validatedBy } from "./validators.ts";

/** Every known failure. Ask it about a function, a class, a call, a `throw` statement or a `try` block. */
export const allHazards = perAnalysis((analysis) => build(analysis, false));

/**
 * As `allHazards`, but a function that promises a Result is taken at its word. What escapes from it is reported there,
 * and not again at each of its callers.
 */
export const unreportedHazards = perAnalysis((analysis) => build(analysis, true));

function build(analysis: Analysis, trustsResults: boolean): HazardGraph {
  const reachable = memoize((site: Node) => !isUnreachable(analysis, site));
  const runsOnce = memoize(isLazyInitialisation);
  const isTrusted = (node: Node): boolean => trustsResults && promisesResult(analysis, node);

  // A throw in code that runs just at start-up is a mistake in the set-up, and no caller's to handle.
  const atStartUp = (hazard: Hazard, site: Site): Hazard =>
    hazard.mode === "throws" && runsOnce(site) ? { ...hazard, kind: "defect" } : hazard;

  const ofCall = (call: Invocation): readonly Source[] => {
    const sources = sourcesOfCall(analysis, call);
    if (sources.length > 0 && trustsResults && isResultStep(analysis, analysis.operations.of(call, ...combinators)))
      return [];
    return settleGuards(analysis, reading, call, sources) ?? sources;
  };

  const ofThrow = (statement: ts.ThrowStatement): readonly Source[] => {
    const sources = sourcesOfThrow(analysis, statement);
    if (!trustsResults) return sources;
    const judge = (hazard: Hazard): Hazard => {
      if (endsDispatch(statement)) return { ...hazard, kind: "defect" };
      const input = validatedBy(analysis, statement);
      return input ? { ...hazard, inputs: [input] } : hazard;
    };
    return sources.map((source) => (isHazard(source.from) ? { ...source, judge } : source));
  };

  const ofSites = (code: Node, sites: readonly Site[]): Source[] =>
    sites.flatMap((site) => {
      const route = routeOut(site, code);
      return route.throws || route.rejects
        ? [{ from: site, route, admits: () => reachable(site), judge: (hazard) => atStartUp(hazard, site) }]
        : [];
    });

  const reading: Reading = { isTrusted, ofSites, ofClass: (declaration) => sourcesOfClass(analysis, declaration) };

  const sourcesOf = (node: Node): readonly Source[] => {
    if (isInvocation(node)) return ofCall(node);
    if (is(node, "ThrowStatement")) return ofThrow(node);
    if (is(node, "ClassDeclaration", "ClassExpression")) return sourcesOfClass(analysis, node);
    return isTrusted(node) ? [] : ofSites(node, sitesIn(node));
  };

  return new HazardGraph(sourcesOf, (nodes) => {
    const { checker } = analysis;
    checker.prefetchSymbols(() =>
      nodes.filter(isInvocation).flatMap((call) => nameToResolve(analysis, invoked(call)) ?? []),
    );
    checker.prefetchTypes(() => nodes.flatMap((node) => (is(node, "ThrowStatement") ? [node.expression] : [])));
    prefetchPromises(analysis, nodes.filter(isInvocation));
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
