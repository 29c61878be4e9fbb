/** The tests that have been passed or failed on the way to a place. */
import { type Fact, factsOf } from "../analysis/results/guards.ts";
import { is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { runsApart } from "./functions.ts";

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
export function factsAt(place: Node): Fact[] {
  return pathUpFrom(place).flatMap((node) => [...branchFacts(node), ...statementsBefore(node).flatMap(exitFacts)]);
}

/** The condition of the `if` or `?:` that a node is a branch of, and how it has come out there. */
export function branchTaken(node: Node): Fact | undefined {
  const { parent } = node;
  if (is(parent, "IfStatement") && node !== parent.expression)
    return { test: parent.expression, outcome: node === parent.thenStatement };
  const isArm = is(parent, "ConditionalExpression") && node !== parent.condition;
  return isArm ? { test: parent.condition, outcome: node === parent.whenTrue } : undefined;
}

function branchFacts(node: Node): Fact[] {
  const { parent } = node;
  const branch = branchTaken(node);
  if (branch) return factsOf(branch.test, branch.outcome);
  const operator = is(parent, "BinaryExpression") && node === parent.right ? operatorOf(parent) : "";
  return ["&&", "||"].includes(operator) ? factsOf((parent as ts.BinaryExpression).left, operator === "&&") : [];
}

function exitFacts(statement: Node): Fact[] {
  const facts: Fact[] = [];
  for (
    let rest: Node | undefined = statement;
    is(rest, "IfStatement") && endsInJump(rest.thenStatement);
    rest = rest.elseStatement
  ) {
    facts.unshift(...factsOf(rest.expression, false));
    if (facts.length > reach) facts.length = reach;
  }
  return facts;
}

// Cheaper than `canCompleteNormally`, which asks for the type of each call on the way.
function endsInJump(statement: Node): boolean {
  const last = is(statement, "Block") ? statement.statements.at(-1) : statement;
  return is(last, "ReturnStatement", "ThrowStatement", "ContinueStatement", "BreakStatement");
}
