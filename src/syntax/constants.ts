/** Working out an expression before the program runs, where its parts are known: `size <= 0`, for a `size` of 5. */
import { is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import { isUndefined } from "./cannot-throw.ts";
import { inner, memberAccess } from "./expressions.ts";
import { constantValue, isGlobal } from "./scopes.ts";

export type Primitive = string | number | boolean | null | undefined;

/** A box, since `undefined` is a value that can be known. */
export interface Constant {
  readonly value: Primitive;
}

/** The value of a name that is no constant of its file, such as a parameter or an enum's member. */
export type Lookup = (reference: ts.Expression) => Constant | undefined;

const deepest = 12;

export function evaluate(expression: ts.Expression, lookUp: Lookup, depth = 0): Constant | undefined {
  const node = inner(expression);
  const part = (each: ts.Expression): Constant | undefined =>
    depth < deepest ? evaluate(each, lookUp, depth + 1) : undefined;
  if (is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) return { value: node.text };
  if (is(node, "NumericLiteral")) return { value: Number(node.text) };
  if (is(node, "TrueKeyword", "FalseKeyword")) return { value: is(node, "TrueKeyword") };
  if (is(node, "NullKeyword")) return { value: null };
  if (isUndefined(node)) return { value: undefined };
  if (is(node, "PrefixUnaryExpression")) return unary(operatorOf(node), part(node.operand));
  if (is(node, "TypeOfExpression")) return unary("typeof", part(node.expression));
  if (is(node, "BinaryExpression")) return binary(node, part);
  if (is(node, "CallExpression")) return called(node, part);
  if (is(node, "PropertyAccessExpression") && node.name.text === "length")
    return unary("length", part(node.expression));
  const held = is(node, "Identifier") ? constantValue(node) : undefined;
  if (held) return part(held);
  return is(node, "Identifier", "PropertyAccessExpression") ? lookUp(node) : undefined;
}

type Part = (expression: ts.Expression) => Constant | undefined;

function unary(operator: string, operand: Constant | undefined): Constant | undefined {
  if (!operand) return undefined;
  const { value } = operand;
  if (operator === "!") return { value: !value };
  if (operator === "typeof") return { value: typeof value };
  if (operator === "length") return typeof value === "string" ? { value: value.length } : undefined;
  return operator === "-" && typeof value === "number" ? { value: -value } : undefined;
}

const onNumbers = new Map<string, (a: number, b: number) => Primitive>([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["**", (a, b) => a ** b],
]);

function binary(node: ts.BinaryExpression, part: Part): Constant | undefined {
  const operator = operatorOf(node);
  const left = part(node.left);
  if (!left) return undefined;
  const a = left.value;
  if (operator === "&&") return a ? part(node.right) : left;
  if (operator === "||") return a ? left : part(node.right);
  if (operator === "??") return a === null || a === undefined ? part(node.right) : left;
  const right = part(node.right);
  if (!right) return undefined;
  const b = right.value;
  if (operator === "===" || operator === "!==") return { value: (a === b) === (operator === "===") };
  if (operator === "==" || operator === "!=") return { value: (a == b) === (operator === "==") };
  const apply = onNumbers.get(operator);
  return apply && typeof a === "number" && typeof b === "number" ? { value: apply(a, b) } : undefined;
}

const numberTests = ["isInteger", "isSafeInteger", "isFinite", "isNaN"] as const;
const textTests = ["includes", "startsWith", "endsWith"] as const;
const textChanges = ["trim", "toLowerCase", "toUpperCase"] as const;

function called({ expression, arguments: given }: ts.CallExpression, part: Part): Constant | undefined {
  const method = given.length <= 1 ? memberAccess(inner(expression)) : undefined;
  if (!method) return undefined;
  const named = <Name extends string>(names: readonly Name[]): Name | undefined =>
    names.find((name) => name === method.name);
  const [numberTest, textTest, textChange] = [named(numberTests), named(textTests), named(textChanges)];
  if (!(numberTest ?? textTest ?? textChange) && method.name !== "test") return undefined;
  const argument = given[0] && part(given[0]);
  if (numberTest)
    return argument && isGlobal(method.object, "Number") ? { value: Number[numberTest](argument.value) } : undefined;
  const text = argument?.value;
  if (method.name === "test") return typeof text === "string" ? matches(method.object, text) : undefined;
  const receiver = part(method.object)?.value;
  if (typeof receiver !== "string") return undefined;
  if (textChange) return { value: receiver[textChange]() };
  return textTest && typeof text === "string" ? { value: receiver[textTest](text) } : undefined;
}

const longestTested = 64;

/** A repeated group could take for ever to fail, and a global pattern keeps a position between calls. */
function matches(pattern: ts.Expression, text: string): Constant | undefined {
  const literal: Node = (is(pattern, "Identifier") && constantValue(pattern)) || inner(pattern);
  const [, source, flags] = is(literal, "RegularExpressionLiteral")
    ? (/^\/(.*)\/([imsu]*)$/.exec(literal.text) ?? [])
    : [];
  if (source === undefined || /\)[*+{]/.test(source) || source.split(/[*+]/).length > 4 || text.length > longestTested)
    return undefined;
  try {
    return { value: new RegExp(source, flags).test(text) };
  } catch {
    return undefined;
  }
}
