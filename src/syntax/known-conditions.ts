/**
 * The conditions that are known to be true or false at a place.
 *
 *     if (!user) return;
 *     greet(user); // here `user` is true
 */
import { is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { isUndefined } from "./cannot-throw.ts";
import { inner } from "./expressions.ts";
import { runsApart } from "./functions.ts";
import { constantValue } from "./scopes.ts";

/** One part of a condition, with the outcome that it is known to have had. */
export interface KnownCondition {
  readonly test: ts.Expression;
  readonly outcome: boolean;
}

/** How far up and how far back to look, so that a function of thousands of statements costs no more for each. */
const reach = 24;

/** The statements just before one in its block, nearest first. */
export function statementsBefore(statement: Node): ts.Statement[] {
  const { parent } = statement;
  if (!is(parent, "Block", "CaseClause", "DefaultClause")) return [];
  const index = parent.statements.indexOf(statement as ts.Statement);
  return index < 0 ? [] : parent.statements.slice(Math.max(0, index - reach), index).reverse();
}

/** A node and the nearest ones above it in its own function. */
export function pathUpFrom(start: Node): Node[] {
  const path: Node[] = [];
  for (let node = start; node.parent && !runsApart(node) && path.length < reach; node = node.parent) path.push(node);
  return path;
}

/** From the branches around a node, and from the early exits before it. Nearest first. */
export function conditionsAt(place: Node): KnownCondition[] {
  return pathUpFrom(place).flatMap((node) => [
    ...branchConditions(node),
    ...statementsBefore(node).flatMap(exitConditions),
  ]);
}

/** The condition of the `if` or `?:` that a node is a branch of, and how it has come out there. */
export function branchTaken(node: Node): KnownCondition | undefined {
  const { parent } = node;
  if (is(parent, "IfStatement") && node !== parent.expression)
    return { test: parent.expression, outcome: node === parent.thenStatement };
  const isArm = is(parent, "ConditionalExpression") && node !== parent.condition;
  return isArm ? { test: parent.condition, outcome: node === parent.whenTrue } : undefined;
}

function branchConditions(node: Node): KnownCondition[] {
  const { parent } = node;
  const branch = branchTaken(node);
  if (branch) return conditionsIn(branch.test, branch.outcome);
  const operator = is(parent, "BinaryExpression") && node === parent.right ? operatorOf(parent) : "";
  return ["&&", "||"].includes(operator) ? conditionsIn((parent as ts.BinaryExpression).left, operator === "&&") : [];
}

function exitConditions(statement: Node): KnownCondition[] {
  const conditions: KnownCondition[] = [];
  for (
    let rest: Node | undefined = statement;
    is(rest, "IfStatement") && endsInJump(rest.thenStatement);
    rest = rest.elseStatement
  ) {
    conditions.unshift(...conditionsIn(rest.expression, false));
    if (conditions.length > reach) conditions.length = reach;
  }
  return conditions;
}

/** Cheaper than `canCompleteNormally`, which asks for the type of each call on the way. */
export function endsInJump(statement: Node): boolean {
  const last = is(statement, "Block") ? statement.statements.at(-1) : statement;
  return is(last, "ReturnStatement", "ThrowStatement", "ContinueStatement", "BreakStatement");
}

/** The simple tests whose outcome follows from that of a condition. */
export function conditionsIn(condition: ts.Expression, outcome: boolean): KnownCondition[] {
  const conditions: KnownCondition[] = [];
  const seen = new Set<ts.Expression>();
  const pending = [{ test: condition, outcome }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { test, outcome } = withoutNegations(next);
    const aliased = is(test, "Identifier") ? constantValue(test) : undefined;
    if (aliased && !seen.has(aliased)) {
      seen.add(aliased);
      pending.push({ test: aliased, outcome });
    } else if (is(test, "BinaryExpression") && operatorOf(test) === (outcome ? "&&" : "||")) {
      pending.push({ test: test.right, outcome }, { test: test.left, outcome });
    } else conditions.push({ test, outcome });
  }
  return conditions;
}

/** `!(a === false)` as `a`. */
export function withoutNegations({ test, outcome }: KnownCondition): KnownCondition {
  for (test = inner(test); ; test = inner(test)) {
    if (is(test, "PrefixUnaryExpression") && operatorOf(test) === "!") {
      [test, outcome] = [test.operand, !outcome];
      continue;
    }
    if (!is(test, "BinaryExpression") || !/^[=!]==?$/.test(operatorOf(test))) return { test, outcome };
    const sides: ts.Expression[] = [test.left, test.right];
    const literal = sides.find((side) => is(side, "TrueKeyword", "FalseKeyword"));
    if (!literal) return { test, outcome };
    if (operatorOf(test).startsWith("!") === is(literal, "TrueKeyword")) outcome = !outcome;
    test = literal === test.left ? test.right : test.left;
  }
}

/** The `user` of `!user`, `user === undefined` or `user == null`, where the condition shows that it is missing. */
export function missingIn({ test, outcome }: KnownCondition): ts.Expression | undefined {
  if (!is(test, "BinaryExpression")) return outcome ? undefined : test;
  const isNullish = is(test.right, "NullKeyword") || isUndefined(test.right);
  const operator = operatorOf(test);
  return isNullish && /^[=!]==?$/.test(operator) && operator.startsWith("=") === outcome ? test.left : undefined;
}
