/**
 * What a test expects of a call, as Jest's and Vitest's `expect` says it.
 *
 *     await expect(find("")).rejects.toThrow(NotFound);
 *     expect(() => parse("")).toThrow("empty");
 */
import type { Analysis } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { isAsync } from "../../syntax/functions.ts";
import { valueOf } from "../../syntax/scopes.ts";

export interface Expectation {
  readonly statement: ts.ExpressionStatement;
  readonly call: ts.Expression;
  readonly isAwaited: boolean;
  /** Where the statement reads a constant that holds the call's value. */
  readonly held?: ts.Identifier;
  /** The part of the Result that the matcher gets. The `whole` is compared with a success. */
  readonly subject: "error" | "message" | "ok" | "value" | "whole";
  /** As `toBeInstanceOf` or `not.toBe`. */
  readonly matcher: string;
  readonly given: readonly ts.Expression[];
}

type Check = Pick<Expectation, "subject" | "matcher" | "given">;

export function expectationAround(
  analysis: Analysis,
  call: ts.Expression,
  isPromise: boolean,
): Expectation | undefined {
  const thunk = thunkAround(call);
  const assertion = assertionOn(thunk ?? call);
  if (!assertion) return undefined;
  const { names, matching } = assertion;
  const { parent: statement } = isPromise && is(matching.parent, "AwaitExpression") ? matching.parent : matching;
  if (!is(statement, "ExpressionStatement") || !is(statement.parent, "Block", "SourceFile")) return undefined;
  if (isPromise ? statement === matching.parent : !thunk || isAsync(thunk)) return undefined;
  if (losesComments(statement, [call, ...matching.arguments])) return undefined;

  const [first, ...others] = names;
  const matcher = (isPromise ? others : names).join(".");
  const given = matching.arguments;
  const check: Check | undefined =
    (!isPromise || first === "resolves") && /^not\.toThrow(Error)?$/.test(matcher) && given.length === 0
      ? { subject: "ok", matcher: "toBe", given }
      : isPromise && first === "resolves" && !thunk && !matcher.includes("toThrow")
        ? valueCheck(analysis, matcher, given)
        : (isPromise ? first === "rejects" : matcher.startsWith("toThrow"))
          ? failureCheck(analysis, matcher, given)
          : undefined;
  return check && { ...check, statement, call, isAwaited: isPromise };
}

/** The `expect(subject).not.toBe(…)` around a node, with the names after `expect`. */
export function assertionOn({ parent: start }: Node): { names: string[]; matching: ts.CallExpression } | undefined {
  if (!is(start, "CallExpression") || start.expression.getText() !== "expect" || start.arguments.length !== 1)
    return undefined;
  const names: string[] = [];
  let chain: Node = start;
  for (; is(chain.parent, "PropertyAccessExpression"); chain = chain.parent) names.push(chain.parent.name.text);
  const { parent: matching } = chain;
  const isMatcher = is(matching, "CallExpression") && matching.expression === chain && !matching.typeArguments;
  return isMatcher ? { names, matching } : undefined;
}

/** The three kinds of equality agree on a primitive. Inside a Result, an object would be compared less strictly. */
export function valueCheck({ checker }: Analysis, matcher: string, given: readonly ts.Expression[]): Check {
  const [expected, more] = given;
  const isPlain = /^to(Be|Equal|StrictEqual)$/.test(matcher) && expected && !more && !is(expected, "SpreadElement");
  return isPlain && checker.typeAt(expected).isPrimitive()
    ? { subject: "whole", matcher: "toEqual", given }
    : { subject: "value", matcher, given };
}

/** `() => call`, or a function whose one statement it is. */
function thunkAround(call: ts.Expression): ts.ArrowFunction | undefined {
  const { parent } = is(call.parent, "AwaitExpression") ? call.parent : call;
  const block = is(parent, "ExpressionStatement", "ReturnStatement") ? parent.parent : undefined;
  const fn = is(block, "Block") && block.statements.length === 1 ? block.parent : parent;
  return is(fn, "ArrowFunction") && fn.parameters.length === 0 ? fn : undefined;
}

/** The matcher that says of an error's value what this one says of a throw. */
function failureCheck({ checker }: Analysis, matcher: string, given: readonly ts.Expression[]): Check | undefined {
  const [expected, more] = given;
  if (!expected || matcher.startsWith("not.")) return undefined;
  if (!matcher.startsWith("toThrow")) return { subject: "error", matcher, given };
  if (more) return undefined;
  if (matcher === "toThrowErrorMatchingInlineSnapshot") {
    // Jest keeps the message, and Vitest the error.
    const [, opening] = /^`\s*(["[])(?![^]*\bCause: )/.exec(expected.getText()) ?? [];
    if (!opening) return undefined;
    return { subject: opening === "[" ? "error" : "message", matcher: "toMatchInlineSnapshot", given };
  }
  if (!/^toThrow(Error)?$/.test(matcher)) return undefined;
  const type = checker.typeAt(expected);
  if (type.members().every((each) => each.is("StringLike"))) return { subject: "message", matcher: "toContain", given };
  if (type.symbol()?.name === "RegExp") return { subject: "message", matcher: "toMatch", given };
  const value = valueOf(expected);
  if (!is(value, "NewExpression")) return { subject: "error", matcher: "toBeInstanceOf", given };
  if (value.expression.getText() !== "Error") return { subject: "error", matcher: "toEqual", given };
  return value === expected && value.arguments?.length === 1
    ? { subject: "message", matcher: "toBe", given: value.arguments }
    : undefined;
}

/** The `it(…)` or `test.each(…)(…)` that a node is. */
export function isTestCase(node: Node): node is ts.CallExpression {
  return is(node, "CallExpression") && node.arguments.length > 1 && /^(it|test)\b/.test(node.expression.getText());
}
