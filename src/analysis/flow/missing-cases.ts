/** The cases that a `switch` or an `if` chain over a Result's error leaves out. */
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { defaultClauseOf } from "../../syntax/jumps.ts";
import { prefixesOf, sameReference } from "../../syntax/references.ts";
import { usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { caseName } from "../results/describe-types.ts";
import { depthInError } from "../results/error-origin.ts";
import { guardOf } from "../results/guards.ts";
import { caseKey, labelTypes, unbranded } from "./switch-cases.ts";

function without(members: readonly Type[], handled: readonly Type[]): Type[] {
  const keys = new Set(handled.map(caseKey));
  return sorted(
    members
      .map(unbranded)
      .filter((member) => member.is("Unit") && !member.is("Undefined", "Null") && !keys.has(caseKey(member))),
  );
}

function sorted(types: readonly Type[]): Type[] {
  const named = types.map((type) => ({ type, name: caseName(type) }));
  return named.sort((a, b) => (a.name < b.name ? -1 : 1)).map(({ type }) => type);
}

export function missingFromSwitch(analysis: Analysis, statement: ts.SwitchStatement): Type[] {
  const { checker } = analysis;
  const { expression } = statement;
  if (!isErrorOrTag(analysis, expression) && !isSideOfResult(analysis, expression)) return [];
  if (handsRestOn(statement)) return [];
  const handled = labelTypes(analysis, statement);
  if (!handled.every((type) => type.is("Unit"))) return [];
  return without(checker.typeAt(expression).constraint()?.members() ?? [], handled);
}

/** `switch (result.error.kind) { … } log(result.error); return result;` loses none of the other cases. */
function handsRestOn(statement: ts.SwitchStatement): boolean {
  const { parent, expression } = statement;
  return is(parent, "Block") && !defaultClauseOf(statement) && isReadLater(expression, statement, parent);
}

function isErrorOrTag(analysis: Analysis, expression: ts.Expression): boolean {
  return (depthInError(analysis, expression) ?? Infinity) <= 1;
}

/** `switch (result.ok)`, `switch (result.type)` */
function isSideOfResult({ checker, containers }: Analysis, expression: ts.Expression): boolean {
  const access = memberAccess(inner(expression));
  if (!access || !["ok", "success", "type", "status", "variant"].includes(access.name)) return false;
  return containers.of(checker.typeAt(access.object))?.family === "result";
}

/** One comparison in a condition: `subject === label` or `subject instanceof label`. */
export interface CaseTest {
  readonly subject: ts.Expression;
  readonly label: ts.Expression;
  readonly byClass: boolean;
}

export interface ChainGap {
  readonly last: ts.IfStatement;
  readonly test: CaseTest;
  readonly missing: readonly Type[];
}

/** For the first `if` of a chain that tells errors apart, and ends with nothing for the rest. */
export function missingFromChain(analysis: Analysis, first: ts.IfStatement): ChainGap | undefined {
  const { checker } = analysis;
  const links = [first];
  for (let next = first.elseStatement; is(next, "IfStatement"); next = next.elseStatement) links.push(next);
  const last = links.at(-1) ?? first;
  const tests = links.length > 1 && !last.elseStatement && endsItsBlock(first) ? caseTests(last.expression) : undefined;
  const test = tests?.[0];
  if (!tests || !test || !isErrorOrTag(analysis, test.subject)) return undefined;

  const error = depthInError(analysis, test.subject) === 0 ? test.subject : memberAccess(test.subject)?.object;
  const isOfError = ({ subject }: CaseTest): boolean =>
    [test.subject, error].some(
      (each) => each && [subject, memberAccess(subject)?.object].some((own) => own && sameReference(own, each)),
    );
  const earlier = links
    .slice(0, -1)
    .filter((link) => !guardOf(analysis, link.expression))
    .map((link) => caseTests(link.expression));
  if (!earlier.every((each) => each?.every(isOfError)) || isReadLater(test.subject, first)) return undefined;
  if (!tests.every((each) => each.byClass === test.byClass && sameReference(each.subject, test.subject)))
    return undefined;

  // The compiler has already taken the earlier links out of the type in the last one.
  const left = checker.typeAt(test.subject).constraint()?.members() ?? [];
  const labels = tests.map(({ label }) => checker.typeAt(label));
  if (!test.byClass)
    return labels.every((type) => type.is("Unit")) ? { last, test, missing: without(left, labels) } : undefined;
  const classes = labels.map((type) => type.propertyType("prototype"));
  const isHandled = (member: Type): boolean =>
    classes.some((each) => !each || member.isAssignableTo(each) || each.isAssignableTo(member));
  return {
    last,
    test,
    missing: sorted(left.filter((member) => !member.is("Undefined", "Null", "Any", "Unknown") && !isHandled(member))),
  };
}

/** The comparisons that `||` joins. Nothing if the condition has anything else. */
function caseTests(condition: ts.Expression): CaseTest[] | undefined {
  const tests: CaseTest[] = [];
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = inner(next);
    if (!is(node, "BinaryExpression")) return undefined;
    const operator = operatorOf(node);
    const isReversed = is(node.left, "StringLiteral", "NumericLiteral");
    const [subject, label] = isReversed ? [node.right, node.left] : [node.left, node.right];
    if (operator === "||") pending.push(node.right, node.left);
    else if (!["===", "==", "instanceof"].includes(operator) || !prefixesOf(subject)) return undefined;
    else tests.push({ subject: inner(subject), label, byClass: operator === "instanceof" });
  }
  return tests;
}

function endsItsBlock(statement: Node): boolean {
  const { parent } = statement;
  if (is(parent, "IfStatement")) return parent.elseStatement !== statement;
  return !is(parent, "Block", "SourceFile", "CaseClause", "DefaultClause") || parent.statements.at(-1) === statement;
}

/** Code further on that returns or inspects the same Result or error may be the handling of the rest. */
function isReadLater(subject: ts.Expression, cases: Node, within: Node = cases.getSourceFile()): boolean {
  const takesValue = (use: ts.Identifier): boolean =>
    ["value", "data"].includes(memberAccess(use.parent as ts.Expression)?.name ?? "");
  return usesOf(prefixesOf(subject)?.at(-1)).some(
    (use) => use.pos >= cases.end && use.end <= within.end && !takesValue(use),
  );
}
