/** Code that the types rule out, such as the `default` of a `switch` that has every case. */
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { inner } from "../../syntax/expressions.ts";
import { walkOwnCode } from "../../syntax/functions.ts";
import { type KnownCondition, conditionsAt, pathUpFrom, statementsBefore } from "../../syntax/known-conditions.ts";
import { isReference } from "../../syntax/scopes.ts";
import { canCompleteNormally } from "../flow/completion.ts";
import { coversEveryCase } from "../flow/switch-cases.ts";
import type { Analysis } from "../results/analysis.ts";

export function isUnreachable(analysis: Analysis, site: Node): boolean {
  return (
    readsNever(analysis, site) ||
    pathUpFrom(site).some((node) => followsEveryCase(analysis, node)) ||
    conditionsAt(site)
      .slice(0, mostConditions)
      .some((known) => isImpossible(analysis, known))
  );
}

const mostConditions = 3;
const mostVisited = 60;

/** `assertNever(shape)`, or a `throw` after `shape satisfies never`. */
function readsNever({ checker }: Analysis, site: Node): boolean {
  const statement = pathUpFrom(site).find((node) =>
    is(node, "ThrowStatement", "ReturnStatement", "ExpressionStatement"),
  );
  const before = statement ? statementsBefore(statement).slice(0, 2) : [];
  const reads: Node[] = [];
  let visited = 0;
  for (const root of [site, ...before.filter((each) => is(each, "VariableStatement", "ExpressionStatement"))]) {
    walkOwnCode(root, (node) => {
      // What only some paths evaluate says nothing about the others.
      const branches = is(node, "ConditionalExpression") || (is(node, "BinaryExpression") && operatorOf(node) !== "+");
      if (branches || is(node, "TypeReference") || visited++ > mostVisited) return "skip";
      if (is(node, "PropertyAccessExpression") || (is(node, "Identifier") && isReference(node))) reads.push(node);
      return undefined;
    });
  }
  checker.prefetchTypes(() => reads);
  return reads.some((node) => checker.typeAt(node).is("Never"));
}

function followsEveryCase(analysis: Analysis, node: Node): boolean {
  if (is(node, "DefaultClause")) {
    const { clauses, parent } = node.parent;
    const previous = clauses[clauses.indexOf(node) - 1];
    const fallsIn = previous?.statements.every((each) => canCompleteNormally(analysis, each)) ?? false;
    return !fallsIn && coversEveryCase(analysis, parent);
  }
  const [previous] = statementsBefore(node);
  return is(previous, "SwitchStatement") && !canCompleteNormally(analysis, previous);
}

/** The last test of a chain cannot fail, because the earlier ones have left only what it asks for. */
function isImpossible({ checker }: Analysis, { test, outcome }: KnownCondition): boolean {
  if (!is(test, "BinaryExpression")) return false;
  const operator = operatorOf(test);
  const all = (expression: ts.Expression, fits: (member: Type) => boolean): boolean =>
    checker.typeAt(expression).members().every(fits);
  if (operator === "instanceof") {
    const instance = outcome ? undefined : checker.symbolAt(test.right)?.target();
    return instance?.is("Class") === true && all(test.left, (member) => member.symbol() === instance);
  }
  if (!/^[=!]==?$/.test(operator) || operator.startsWith("=") === outcome) return false;
  const left = inner(test.left);
  if (is(left, "TypeOfExpression")) {
    const name = is(test.right, "StringLiteral") ? test.right.text : "";
    const flag =
      name === "string" ? "StringLike" : name === "number" ? "NumberLike" : name === "boolean" && "BooleanLike";
    return flag !== false && all(left.expression, (member) => member.is(flag));
  }
  if (!is(test.right, "StringLiteral", "NumericLiteral", "PropertyAccessExpression", "Identifier")) return false;
  const wanted = checker.typeAt(test.right).literal();
  return wanted !== undefined && all(test.left, (member) => member.literal() === wanted);
}
