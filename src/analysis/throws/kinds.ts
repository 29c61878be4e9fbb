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
import { inner, memberAccess, memberName } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, someOwnNode } from "../../syntax/functions.ts";
import { branchTaken, conditionsAt, missingIn, pathUpFrom } from "../../syntax/known-conditions.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";
import { bindingOf, valueOf } from "../../syntax/scopes.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { provenBy } from "../results/guards.ts";
import { plainFlags } from "../results/in-house.ts";
import { libraryAt } from "../results/libraries/index.ts";
import { isSignal } from "./control-flow.ts";
import { failedResultAt, followsFailure, isKnownToThrow } from "./evidence.ts";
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
  if (fn && (isAssertionFunction(fn) || isOwnUnwrap(analysis, fn, raise))) return "defect";
  if (member && isPanic(member)) return "defect";
  if (!thrown || !member || !isPlainError(thrown, member)) return "expected";
  if (followsFailure(analysis, raise)) return "expected";
  if (missesSetting(raise)) return "defect";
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

/** `if (!env.API_KEY) throw …` fails on every call, or on none. */
function missesSetting(raise: Raise): boolean {
  const [nearest] = conditionsAt(raise);
  const missing = nearest && missingIn(nearest);
  return /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/.test((missing && memberAccess(valueOf(missing))?.name) ?? "");
}

/** It throws only what its library keeps for bugs. */
export function raisesPanic(analysis: Analysis, raise: Raise): boolean {
  return membersOf(analysis, raise).every((member) => member !== undefined && isPanic(member));
}

function isPanic(member: Type): boolean {
  return member.parts().some((part) => {
    const symbol = part.symbol();
    return symbol?.is("Class") && libraryAt(symbol.files()[0] ?? "")?.panic === symbol.name;
  });
}

/** `function save() { throw new Error("To do"); }` */
export function isStub({ checker }: Analysis, raise: Node): boolean {
  if (!is(raise, "ThrowStatement")) return false;
  const fn = enclosingFunction(raise);
  if (!fn || !isOnlyStatement(raise, fn) || is(fn.parent, "CallExpression", "NewExpression")) return false;
  const members = checker.typeAt(raise.expression).members();
  return members.length > 0 && members.every((member) => isPlainError(raise.expression, member));
}

/** `function unwrap<T, E>(result: Result<T, E>): T`, or such a method of `Err`, asserts a success as a library's does. */
function isOwnUnwrap(analysis: Analysis, fn: FunctionNode, raise: Raise): boolean {
  if (is(fn, "MethodDeclaration") && is(fn.parent, "ClassDeclaration") && fn.parent.typeParameters) {
    const isSide = fn.parent.members.some((member) => plainFlags.includes(memberName(member) ?? ""));
    if (isSide && fn.parameters.length === 0 && is(raise, "ThrowStatement") && isOnlyStatement(raise, fn)) return true;
  }
  const subject = fn.typeParameters && failedResultAt(analysis, raise);
  return is(subject, "Identifier") && bindingOf(subject)?.declaration === fn.parameters[0];
}

/**
 * The author has returned the errors that they expect, and throws the rest on as bugs.
 *
 *     catch (error) { if (error instanceof Conflict) return err(error); throw error; }
 */
export function rethrowsTheRest(analysis: Analysis, raise: Node): boolean {
  const thrown = is(raise, "ThrowStatement") ? prefixesOf(raise.expression)?.at(-1) : undefined;
  if (!is(thrown, "Identifier")) return false;
  const clause = bindingOf(thrown)?.declaration.parent;
  const failureBranch = (node: Node): boolean => {
    const branch = branchTaken(node);
    const proofs = branch ? provenBy(analysis, branch.test, branch.outcome) : [];
    return proofs.some(({ side, subject }) => side === "err" && sameReference(subject, thrown));
  };
  const handler = is(clause, "CatchClause") ? clause.block : pathUpFrom(raise).find(failureBranch);
  return handler !== undefined && someOwnNode(handler, (node) => is(node, "ReturnStatement", "ContinueStatement"));
}

/** `catch (error) { await undo(); throw error; }` was written to let the failure through. */
export function rethrowsAfterCleanUp(raise: Node): boolean {
  const thrown = is(raise, "ThrowStatement") ? inner(raise.expression) : undefined;
  const clause = is(thrown, "Identifier") ? bindingOf(thrown)?.declaration.parent : undefined;
  return is(clause, "CatchClause") && clause.block.statements.length > 1;
}

/** An error that comes from elsewhere is a failure being passed on, whatever its type. */
function isPlainError(thrown: ts.Expression, member: Type): boolean {
  const value = valueOf(thrown);
  const isMadeHere =
    isInvocation(value) || is(value, "StringLiteral", "TemplateExpression", "NoSubstitutionTemplateLiteral");
  return isMadeHere && plainClasses.includes(lineageOf(member)[0] ?? "");
}

const knownToThrow = perAnalysis((analysis) => tabulate((fn: FunctionNode) => isKnownToThrow(analysis, fn)));
