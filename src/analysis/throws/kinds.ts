/**
 * Whether a throw of the project's own is an expected failure, a defect or control flow.
 *
 *     throw new NotFound(id); // expected: the class was made so that callers can tell it
 *     throw new Error("no id"); // a defect, unless something shows that it is expected
 *     throw Response.redirect(url); // control flow
 */
import { tabulate } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isAssertionFunction, isOnlyStatement } from "../../syntax/assertions.ts";
import { isInvocation } from "../../syntax/calls.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { valueOf } from "../../syntax/scopes.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { isSignal } from "./control-flow.ts";
import { followsFailure, isKnownToThrow } from "./evidence.ts";
import type { FailureKind } from "./hazard.ts";
import { lineageOf } from "./lineage.ts";

/** A `throw` statement, or a call of `Promise.reject`. */
export type Raise = ts.ThrowStatement | ts.CallExpression;

/** The language's own classes, which say nothing that a caller could act on. */
const plainClasses = ["Error", "TypeError", "RangeError", "ReferenceError", "EvalError", "AssertionError", "string"];

export function thrownBy(raise: Raise): ts.Expression | undefined {
  return is(raise, "ThrowStatement") ? raise.expression : raise.arguments[0];
}

/** The kind of a throw as a whole: expected if it can be that, and control flow only if it always is. */
export function kindOfThrow(analysis: Analysis, raise: Raise): FailureKind {
  const kinds = membersOf(analysis, raise).map((member) => kindOfMember(analysis, raise, member));
  return kinds.includes("expected") ? "expected" : kinds.includes("defect") ? "defect" : "control";
}

/** The kind of a throw when it throws this member of its type. */
export function kindOfMember(analysis: Analysis, raise: Raise, member: Type | undefined): FailureKind {
  const thrown = thrownBy(raise);
  if (isControlFlow(analysis, raise, member)) return "control";
  const fn = enclosingFunction(raise);
  if (fn && isAssertionFunction(fn)) return "defect";
  if (!thrown || !member || !isPlainError(thrown, member)) return "expected";
  if (followsFailure(analysis, raise)) return "expected";
  return fn && !isStub(analysis, raise) && knownToThrow(analysis)(fn) ? "expected" : "defect";
}

/** As `kindOfThrow` for the one kind, which spares the search for evidence of the others. */
export function raisesControlFlow(analysis: Analysis, raise: Raise): boolean {
  return membersOf(analysis, raise).every((member) => isControlFlow(analysis, raise, member));
}

/** `throw redirect("/")` has the type `never` where the call itself throws, and so has no member. */
function membersOf({ checker }: Analysis, raise: Raise): readonly (Type | undefined)[] {
  const thrown = thrownBy(raise);
  const members = thrown ? checker.typeAt(thrown).members() : [];
  return members.length > 0 ? members : [undefined];
}

function isControlFlow(analysis: Analysis, raise: Raise, member: Type | undefined): boolean {
  const thrown = thrownBy(raise);
  return thrown !== undefined && isSignal(analysis, thrown, member ?? analysis.checker.typeAt(thrown));
}

/** `function save() { throw new Error("To do"); }` */
export function isStub({ checker }: Analysis, raise: Node): boolean {
  if (!is(raise, "ThrowStatement")) return false;
  const fn = enclosingFunction(raise);
  if (!fn || !isOnlyStatement(raise, fn) || is(fn.parent, "CallExpression", "NewExpression")) return false;
  const members = checker.typeAt(raise.expression).members();
  return members.length > 0 && members.every((member) => isPlainError(raise.expression, member));
}

/** An error that comes from elsewhere is a failure being passed on, whatever its type. */
function isPlainError(thrown: ts.Expression, member: Type): boolean {
  const value = valueOf(thrown);
  const isMadeHere =
    isInvocation(value) || is(value, "StringLiteral", "TemplateExpression", "NoSubstitutionTemplateLiteral");
  return isMadeHere && plainClasses.includes(lineageOf(member)[0] ?? "");
}

const knownToThrow = perAnalysis((analysis) =>
  tabulate((fn: ts.FunctionLikeDeclaration) => isKnownToThrow(analysis, fn)),
);
