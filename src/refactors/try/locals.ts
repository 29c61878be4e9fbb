/**
 * `try { a = f(); b = g(a); }` can work on constants of its own and assign both variables afterwards, provided that
 * nothing could have seen `a` assigned after `g` had thrown.
 */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, keywordOf, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains } from "../../compiler/tree.ts";
import { writerOf } from "../../syntax/expressions.ts";
import { runsApart } from "../../syntax/functions.ts";
import { jumpTarget } from "../../syntax/jumps.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { jumpsOutOf } from "./exits.ts";

/** A statement `target = value`. */
export interface Assignment {
  readonly statement: ts.Statement;
  readonly target: ts.Expression;
  readonly value: ts.Expression;
}

export function assignmentIn(statement: ts.Statement | undefined): Assignment | undefined {
  if (!is(statement, "ExpressionStatement") || !is(statement.expression, "BinaryExpression")) return undefined;
  const { left: target, right: value } = statement.expression;
  return operatorOf(statement.expression) === "=" ? { statement, target, value } : undefined;
}

export function canBeLocal(context: Context, statement: ts.TryStatement, { target, value }: Assignment): boolean {
  const { tryBlock, catchClause, finallyBlock } = statement;
  const binding = is(target, "Identifier") ? bindingOf(target) : undefined;
  const list = binding?.declaration.parent;
  if (!binding || !catchClause || !is(list, "VariableDeclarationList") || keywordOf(list) !== "let") return false;
  if (!is(list.parent, "VariableStatement") || list.parent.modifiers?.length || list.end > statement.pos) return false;
  const uses = referencesTo(binding);
  const home = ancestor(list, runsApart);
  if (uses.some((use) => ancestor(use, runsApart) !== home || is(use.parent, "ExportSpecifier"))) return false;

  const within = (node: Node | undefined): ts.Identifier[] => uses.filter((use) => node && contains(node, use));
  const [first, ...later] = within(tryBlock);
  if (first !== target || later.some(writerOf) || within(value).length > 0 || within(finallyBlock).length > 0)
    return false;

  // However the catch clause ends, the variable must be gone or overwritten.
  if (ancestor(statement, (node) => node === binding.scope || is(node, "TryStatement")) !== binding.scope) return false;
  const { block } = catchClause;
  const outlives = jumpsOutOf(block.statements).some((jump) => {
    const destination = is(jump, "ReturnStatement") ? undefined : jumpTarget(jump);
    return destination !== undefined && !contains(destination, list);
  });
  const [inCatch] = within(catchClause);
  if (outlives) return false;
  if (!inCatch) return !canCompleteNormally(context, block);
  return block.statements.map(assignmentIn).some((each) => each?.target === inCatch && within(each.value).length === 0);
}
