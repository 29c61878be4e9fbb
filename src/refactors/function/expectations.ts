/**
 * A test that expects a rejection, of a class that the function now returns.
 *
 *     await expect(find("")).rejects.toThrow(NotFound);
 *
 *     await expect(find("")).resolves.toHaveProperty("error", expect.any(NotFound));
 */
import { targetAt } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { isProjectClass } from "../try/arms.ts";

export interface Expectation {
  /** The names `rejects` and `toThrow`. */
  readonly modifier: Node;
  readonly matcher: Node;
  /** The class, or an instance that the error must equal. */
  readonly expected: ts.Expression;
  readonly picked: Sym;
}

export function expectationAround(analysis: Analysis, call: ts.Expression): Expectation | undefined {
  const { parent: subject } = call;
  if (!is(subject, "CallExpression") || subject.expression.getText() !== "expect" || subject.arguments[0] !== call)
    return undefined;
  const { parent: rejects } = subject;
  if (!is(rejects, "PropertyAccessExpression") || rejects.name.text !== "rejects") return undefined;
  const { parent: matching } = rejects;
  if (!is(matching, "PropertyAccessExpression") || !is(matching.parent, "CallExpression")) return undefined;
  const [expected, more] = matching.parent.arguments;
  const isInstance = is(expected, "NewExpression");
  const name = isInstance ? expected.expression : expected;
  const fits = isInstance ? /^toEqual$/ : /^(toThrow|toThrowError|toBeInstanceOf)$/;
  if (!expected || more || !is(name, "Identifier") || !fits.test(matching.name.text)) return undefined;
  const picked = targetAt(analysis, name);
  if (!picked || !isProjectClass(picked) || makesOwn(name)) return undefined;
  return { modifier: rejects.name, matcher: matching.name, expected, picked };
}

/** An error that the test makes itself may be thrown by a double. */
function makesOwn(name: ts.Identifier): boolean {
  const isExpected = (node: Node): boolean =>
    is(node, "CallExpression") &&
    is(node.expression, "PropertyAccessExpression") &&
    is(node.expression.expression, "PropertyAccessExpression") &&
    node.expression.expression.name.text === "rejects";
  return nodesOf(name.getSourceFile(), "NewExpression").some(
    (each) => each.expression.getText() === name.text && !isExpected(each.parent),
  );
}
