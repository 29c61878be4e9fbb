/**
 * A check that was copied from the one above it, with one name left as it was.
 *
 *     const first = save(a);
 *     if (!first.ok) return first;
 *     const second = save(b);
 *     if (!second.ok) return first; // or `if (!first.ok) return second;`
 */
import { statementsOf } from "../../analysis/flow/completion.ts";
import { possibleSides } from "../../analysis/flow/possible-sides.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { guardOf } from "../../analysis/results/guards.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { statementsBefore } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { usesOf } from "../../syntax/scopes.ts";

export interface Mixup {
  /** The name that stands where `meant` should. */
  readonly written: ts.Identifier;
  readonly meant: ts.Identifier;
}

/** `if (!second.ok) return first;`, where `first` is a success. One that holds a value may be meant as a fallback. */
export function wronglyReturned(analysis: Analysis, check: ts.IfStatement): Mixup | undefined {
  const last = statementsOf(check.thenStatement).at(-1);
  const written = is(last, "ReturnStatement") ? last.expression : undefined;
  if (!is(written, "Identifier") || mentions(check.expression, written)) return undefined;
  const meant = isCheckedAbove(check, written) ? failureTestedBy(analysis, check) : undefined;
  if (!meant || mentions(check.thenStatement, meant)) return undefined;
  const values = analysis.containers.at(written)?.values;
  const holdsNothing = values?.every((value) => value.is("VoidLike"));
  return holdsNothing && isSuccess(analysis, written) ? { written, meant } : undefined;
}

/** `const second = save(b); if (!first.ok) …`, where `first` is a success and nothing tests `second` at once. */
export function wronglyTested(analysis: Analysis, check: ts.IfStatement): Mixup | undefined {
  const siblings = is(check.parent, "Block", "SourceFile") ? check.parent.statements : undefined;
  const before = siblings?.[siblings.indexOf(check) - 1];
  const meant = is(before, "VariableStatement") ? before.declarationList.declarations.at(-1)?.name : undefined;
  if (!is(meant, "Identifier") || mentions(check.expression, meant)) return undefined;
  const condition = check.expression.getText();
  const isRepeated = checksAbove(check).some(({ expression }) => expression.getText() === condition);
  const written = isRepeated ? failureTestedBy(analysis, check) : undefined;
  if (!written || !isSuccess(analysis, written)) return undefined;
  const made = analysis.containers.at(meant);
  return made?.family === "result" && made.canFail && !made.async ? { written, meant } : undefined;
}

function failureTestedBy(analysis: Analysis, { expression }: ts.IfStatement): ts.Identifier | undefined {
  const guard = guardOf(analysis, expression);
  const isFailure = guard?.whenTrue === "err" && guard.container.family === "result";
  return isFailure && is(guard.subject, "Identifier") ? guard.subject : undefined;
}

function isSuccess(analysis: Analysis, result: ts.Expression): boolean {
  return possibleSides(analysis, result).join() === "ok";
}

function checksAbove(check: ts.IfStatement): ts.IfStatement[] {
  return statementsBefore(check).filter((each) => is(each, "IfStatement"));
}

/** Whether an earlier check both tests a Result and returns it. */
function isCheckedAbove(check: ts.IfStatement, result: ts.Identifier): boolean {
  return checksAbove(check).some(({ expression, thenStatement }) => {
    const last = statementsOf(thenStatement).at(-1);
    const returned = is(last, "ReturnStatement") ? last.expression : undefined;
    return returned && sameReference(returned, result) && mentions(expression, result);
  });
}

function mentions(code: Node, name: ts.Identifier): boolean {
  return usesOf(name).some((use) => contains(code, use));
}
