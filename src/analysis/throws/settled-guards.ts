/**
 * Constant arguments can settle a callee's guard, and then this call cannot reach the throw behind it.
 *
 *     function bucket(size: number) { if (size <= 0) throw new TooSmall(); }
 *     bucket(5); // cannot throw
 */
import { memoize } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { argumentsOf, type Invocation, isInvocation } from "../../syntax/calls.ts";
import { evaluate, type Lookup } from "../../syntax/constants.ts";
import { inner } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction } from "../../syntax/functions.ts";
import { conditionsAt, endsInJump, pathUpFrom } from "../../syntax/known-conditions.ts";
import { bindingOf, rootDeclaration } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { sourcesOfCall } from "./calls.ts";
import { type Site, sitesIn } from "./exits.ts";
import { isHazard, seenThrough, type Source } from "./hazard.ts";
import { knownEverywhere, knownInside } from "./known-arguments.ts";

/** How a graph reads code, since a call with settled guards takes its callee apart in the same way. */
export interface Reading {
  readonly isTrusted: (fn: Node) => boolean;
  readonly ofSites: (code: Node, sites: readonly Site[]) => Source[];
  readonly ofClass: (declaration: ts.ClassLikeDeclaration) => Source[];
}

/** Bounds on following a constant from call to call, each step of which copies the sources of a function. */
const deepest = 2;
const mostFollowed = 3;

/** The sources of a call, less what its arguments rule out. Nothing where they rule nothing out. */
export function settleGuards(
  analysis: Analysis,
  reading: Reading,
  start: Invocation,
  sources: readonly Source[],
): Source[] | undefined {
  const ofCall = (call: Invocation, all: readonly Source[], known: Lookup, depth: number): Source[] | undefined =>
    replacing(all, ({ isCallee, from }) =>
      isCallee && !isHazard(from) ? ofCode(from, call, known, depth) : undefined,
    );

  const ofCode = (code: Node, call: Invocation, outside: Lookup, depth: number): Source[] | undefined => {
    if (depth > deepest) return undefined;
    if (is(code, "ClassDeclaration", "ClassExpression")) {
      return replacing(reading.ofClass(code), ({ from }) =>
        isHazard(from) ? undefined : ofCode(from, call, outside, isFunction(from) ? depth : depth + 1),
      );
    }
    if (!isFunction(code) || !hasGuards(code) || reading.isTrusted(code) || !mayPassConstant(code, call, outside))
      return undefined;
    const known = knownInside(analysis, code, call, outside);
    const sites = sitesIn(code).filter((site) => !isRuledOut(site, known));
    const followed = sites.filter((site) => handsConstantOn(analysis, site, known)).slice(0, mostFollowed);
    const left = reading.ofSites(code, sites);
    const deeper = replacing(left, ({ from }) => {
      const site = followed.find((each) => each === from);
      return site && ofCall(site, sourcesOfCall(analysis, site), known, depth + 1);
    });
    return deeper ?? (sites.length < sitesIn(code).length ? left : undefined);
  };

  return ofCall(start, sources, knownEverywhere(analysis), 0);
}

/** Puts in the place of each source what `replace` gives for it. Nothing where it gives nothing for any. */
function replacing(
  sources: readonly Source[],
  replace: (source: Source) => Source[] | undefined,
): Source[] | undefined {
  const replacements = sources.map(replace);
  if (!replacements.some(Boolean)) return undefined;
  return sources.flatMap((source, index) => replacements[index]?.map((each) => seenThrough(each, source)) ?? source);
}

function isRuledOut(site: Site, known: Lookup): boolean {
  const isContradicted = conditionsAt(site).some(({ test, outcome }) => {
    const constant = evaluate(test, known);
    return constant !== undefined && Boolean(constant.value) !== outcome;
  });
  return isContradicted || pathUpFrom(site).some((node) => is(node, "DefaultClause") && isPassedOver(node, known));
}

function isPassedOver(clause: ts.DefaultClause, known: Lookup): boolean {
  const { clauses, parent } = clause.parent;
  const subject = evaluate(parent.expression, known);
  const last = clauses[clauses.indexOf(clause) - 1]?.statements.at(-1);
  if (!subject || !last || !endsInJump(last)) return false;
  return clauses.some((each) => {
    const label = is(each, "CaseClause") ? evaluate(each.expression, known) : undefined;
    return label !== undefined && label.value === subject.value;
  });
}

/** Whether a call has an argument that is known only because of the call that led here. */
function handsConstantOn(analysis: Analysis, site: Site, known: Lookup): site is Invocation {
  const isNews = (argument: ts.Expression): boolean =>
    mentionsParameter(argument) &&
    evaluate(argument, known) !== undefined &&
    !evaluate(argument, knownEverywhere(analysis));
  return isInvocation(site) && argumentsOf(site).some(isNews);
}

/** Whether a function throws or hands a parameter on, so that its arguments could have a say. */
const hasGuards = memoize(
  (fn: FunctionNode): boolean =>
    fn.parameters.length > 0 &&
    sitesIn(fn).some((site) => is(site, "ThrowStatement") || argumentsOf(site).some(mentionsParameter)),
);

function mentionsParameter(argument: ts.Expression): boolean {
  const isParameter = (node: Node): boolean => {
    const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
    return declaration !== undefined && is(rootDeclaration(declaration), "Parameter");
  };
  const isSimple = is(
    inner(argument),
    "Identifier",
    "PropertyAccessExpression",
    "BinaryExpression",
    "PrefixUnaryExpression",
  );
  return isSimple && someNode(argument, isParameter);
}

/** Whether a call leaves a parameter out, or has an argument that may be a constant. */
function mayPassConstant(fn: FunctionNode, call: Invocation, known: Lookup): boolean {
  const given = argumentsOf(call);
  return (
    given.length < fn.parameters.length ||
    given.some((each) => is(inner(each), "ObjectLiteralExpression") || evaluate(each, known) !== undefined)
  );
}
