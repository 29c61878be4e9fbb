/**
 * An error that is returned before the first write, for the only write, or after a rollback by hand, commits nothing.
 *
 *     const [order] = await tx.select().from(orders);
 *     if (!order) return err("missing");
 *     await tx.update(orders).set({ paid: true });
 */
import { statementsOf } from "../../analysis/flow/completion.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { calledName } from "../../syntax/calls.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { type FunctionNode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { branchTaken, conditionsAt, missingIn, pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { bindingOf, rootDeclaration, usesOf } from "../../syntax/scopes.ts";
import { writesThrough } from "./writes.ts";

export function leavesNothingToCommit(analysis: Analysis, fn: FunctionNode, failure: ts.Expression): boolean {
  return followsRollback(failure) || missesInsertedRow(failure) || precedesEveryWrite(analysis, fn, failure);
}

/** `const [row] = await tx.insert(…).returning(); if (!row) …` is for the compiler: such an insert gives its row, or throws. */
function missesInsertedRow(failure: ts.Expression): boolean {
  const [nearest] = conditionsAt(failure);
  const missing = nearest && missingIn(nearest);
  let root = missing && inner(missing);
  while (is(root, "ElementAccessExpression")) root = inner(root.expression);
  const declaration = is(root, "Identifier") ? bindingOf(root)?.declaration : undefined;
  const variable = declaration && rootDeclaration(declaration);
  const value = is(variable, "VariableDeclaration") ? variable.initializer : undefined;
  const links: string[] = [];
  for (
    let link = is(value, "AwaitExpression") ? inner(value.expression) : undefined;
    is(link, "CallExpression");
    link = memberAccess(link.expression)?.object
  )
    links.push(calledName(link) ?? "");
  return (
    links.some((name) => /^insert(Into)?$/.test(name)) && !links.some((name) => /conflict|ignore|select/i.test(name))
  );
}

function followsRollback(failure: ts.Expression): boolean {
  return pathUpFrom(failure)
    .flatMap(statementsBefore)
    .some((statement) => {
      const value = is(statement, "ExpressionStatement") ? inner(statement.expression) : undefined;
      return value && calledName(is(value, "AwaitExpression") ? value.expression : value) === "rollback";
    });
}

function precedesEveryWrite(analysis: Analysis, fn: FunctionNode, failure: ts.Expression): boolean {
  const handles = usesOf(fn.parameters[0]?.name);
  const onlyReads = (use: ts.Expression): boolean => writesThrough(analysis, use) === 0;
  // Where the handle makes no write, the writes go through something that we do not see.
  if (handles.every(onlyReads)) return false;
  if (analysis.checker.typeAt(failure).isThenable() && !handles.some((use) => contains(failure, use))) return false;
  const loop = pathUpFrom(failure).findLast(isLoop);
  const comesFirst = (node: Node): boolean => (loop && contains(loop, node)) || mayRunBefore(node, failure);
  const earlier = handles.filter(comesFirst);
  const [write, another] = earlier.filter((use) => !onlyReads(use));
  return !write || (!another && !loop && writesThrough(analysis, write) <= 1 && isOutcomeOf(write, failure));
}

/** Earlier in the text, and neither in the other branch of an `if` nor in a branch that leaves. */
function mayRunBefore(node: Node, failure: ts.Expression): boolean {
  const isApart = (branch: Node): boolean =>
    is(branch.parent, "IfStatement") &&
    branch !== branch.parent.expression &&
    !contains(branch, failure) &&
    (contains(branch.parent, failure) || is(statementsOf(branch as ts.Statement).at(-1), "ReturnStatement"));
  return node.pos < failure.end && !pathUpFrom(node).some(isApart);
}

/** `const [row] = await tx.update(…); if (!row) return err(…)`: the one statement has changed nothing. */
function isOutcomeOf(write: ts.Expression, failure: ts.Expression): boolean {
  if (contains(failure, write)) return true;
  if (pathUpFrom(failure).some((node) => is(node, "CatchClause") && contains(node.parent.tryBlock, write))) return true;
  const variable = pathUpFrom(write).find((node) => is(node, "VariableDeclaration"));
  const namesIt = (node: Node): boolean => {
    const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
    return declaration !== undefined && rootDeclaration(declaration) === variable;
  };
  return pathUpFrom(failure).some((node) => {
    const branch = branchTaken(node);
    return branch !== undefined && someNode(branch.test, namesIt);
  });
}
