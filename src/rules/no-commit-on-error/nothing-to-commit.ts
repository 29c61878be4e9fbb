/** Errors that commit nothing, whatever was written before them. */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import { calledName } from "../../syntax/calls.ts";
import { alternativesOf, inner, memberAccess } from "../../syntax/expressions.ts";
import { conditionsAt, conditionsIn, missingIn, pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { bindingOf, rootDeclaration } from "../../syntax/scopes.ts";

export function leavesNothingToCommit(
  analysis: Analysis,
  failure: ts.Expression,
  handles: readonly ts.Expression[],
): boolean {
  return followsRollback(failure) || missesInsertedRow(failure) || followsFailedStatement(analysis, failure, handles);
}

/** The databases in which a transaction outlives a statement that fails. PostgreSQL turns its commit into a rollback. */
const forgiving = /\/node_modules\/.*(sqlite|mysql|libsql)/;

function followsFailedStatement(
  analysis: Analysis,
  failure: ts.Expression,
  handles: readonly ts.Expression[],
): boolean {
  const clause = pathUpFrom(failure).find((node) => is(node, "CatchClause"));
  const [handle] = handles;
  const tried = clause?.parent.tryBlock;
  if (!tried || !handle || !handles.some((each) => contains(tried, each))) return false;
  const files = analysis.checker
    .typeAt(handle)
    .members()
    .flatMap((type) => type.symbol()?.files() ?? []);
  return !files.some((path) => forgiving.test(path));
}

/** The query of `const rows = await query; if (!rows || rows.length === 0) …`. */
export function emptyAnswerAt(failure: ts.Expression): ts.Expression | undefined {
  const [nearest] = conditionsAt(failure);
  if (!nearest) return undefined;
  const last = nearest.outcome ? (alternativesOf(nearest.test)?.at(-1) ?? nearest.test) : nearest.test;
  const [condition] = conditionsIn(last, nearest.outcome);
  const isZero =
    nearest.outcome && is(last, "BinaryExpression") && /^===?0$/.test(operatorOf(last) + last.right.getText());
  const missing = isZero ? last.left : condition && missingIn(condition);
  let root = missing && inner(missing);
  while (is(root, "ElementAccessExpression") || (is(root, "PropertyAccessExpression") && root.name.text === "length"))
    root = inner(root.expression);
  if (is(root, "AwaitExpression")) return root;
  const declaration = is(root, "Identifier") ? bindingOf(root)?.declaration : undefined;
  const variable = declaration && rootDeclaration(declaration);
  return is(variable, "VariableDeclaration") ? variable.initializer : undefined;
}

/** `const [row] = await tx.insert(…).returning(); if (!row) …` is for the compiler: such an insert gives its row, or throws. */
function missesInsertedRow(failure: ts.Expression): boolean {
  const value = emptyAnswerAt(failure);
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
