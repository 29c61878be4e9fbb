/** Fixes for a Result that stands where its value, or its truth, was meant. */
import type { Context } from "../analysis/results/analysis.ts";
import { iterates } from "../analysis/results/chaining.ts";
import type { Container } from "../analysis/results/containers.ts";
import type { Template } from "../analysis/results/libraries/library.ts";
import { is, type Node, operatorOf, type ts } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { type Edit, type Fix, insert, replace } from "../edits/edit.ts";
import { losesComments } from "../edits/lost-comments.ts";
import { startsLine, styleOf } from "../edits/style.ts";
import { operand, Writer } from "../edits/writer.ts";
import { outer } from "../syntax/expressions.ts";
import { enclosingFunction, isAsync } from "../syntax/functions.ts";

const guards = { result: ["isOk", "isErr"], option: ["isSome", "isNone"] } as const;

/** `if (save())` becomes `if (save().ok)`, and `if (!save())` its opposite. */
export function testSuccess(context: Context, node: ts.Expression, container: Container): Fix | undefined {
  let [target, negated] = [node, false];
  for (
    let { parent } = outer(target);
    is(parent, "PrefixUnaryExpression") && operatorOf(parent) === "!";
    { parent } = outer(target)
  ) {
    [target, negated] = [parent, !negated];
  }
  const [succeeded, failed] = guards[container.family];
  const edits = rewrite(context, node, container, negated ? failed : succeeded, { target });
  return edits && { id: "test-success", title: negated ? "Test for failure" : "Test for success", edits };
}

/** `${name}` becomes `${name.value}` or `${name.error}`, where only that side is left. */
export function readKnownSide(context: Context, node: ts.Expression, container: Container): Fix | undefined {
  if (container.canFail === container.canSucceed || (container.canFail && container.family === "option"))
    return undefined;
  const side = container.canSucceed ? "value" : "error";
  const edits = rewrite(context, node, container, side);
  return edits && { id: `read-${side}`, title: `Use the ${side}`, edits };
}

/** `if (exists())` becomes `if (exists().unwrapOr(false))`. `target` is what is replaced, where that is more. */
export function readWithFallback(
  context: Context,
  node: ts.Expression,
  container: Container,
  fallback: string | undefined,
  target?: Node,
): Fix | undefined {
  if (fallback === undefined || !container.canFail) return undefined;
  const edits = rewrite(context, node, container, "unwrapOr", { target, fallback });
  return edits && { id: "unwrap-or", title: "Use the value, with a fallback", edits };
}

/** The literal that stands for nothing among some primitive values: `""`, `0` or `false`. */
export function emptyLiteral(values: readonly Type[], emptyString: string): string | undefined {
  if (values.some((value) => value.is("String"))) return emptyString;
  if (values.some((value) => value.is("Number"))) return "0";
  return values.some((value) => value.literal() === false) ? "false" : undefined;
}

/** `yield step()` becomes `yield* step()`. */
export function delegate(context: Context, node: ts.YieldExpression, step: ts.Expression): Fix | undefined {
  const type = context.checker.typeAt(step);
  const fn = enclosingFunction(node);
  const inAsync = fn !== undefined && isAsync(fn);
  const star = insert(node.getStart() + "yield".length, "*");
  const fix = (edits: Edit[]): Fix => ({ id: "delegate", title: "Write yield*", edits });
  if (iterates(type, inAsync)) return fix([star]);
  if (!inAsync || !iterates(type.awaited(), true)) return undefined;
  const awaited = is(step, "BinaryExpression", "ConditionalExpression") ? `(${step.getText()})` : step.getText();
  return fix([star, replace(step, `await ${awaited}`)]);
}

function rewrite(
  context: Context,
  node: ts.Expression,
  container: Container,
  template: Template,
  { target = node, fallback = "" }: { target?: Node | undefined; fallback?: string } = {},
): Edit[] | undefined {
  const writer = new Writer(context, container.library);
  if (container.others.length > 0 || !writer.can(template) || losesComments(target, [node])) return undefined;
  const pending = context.checker.typeAt(node).isThenable();
  const fn = enclosingFunction(node);
  if (pending && !(fn && isAsync(fn))) return undefined;
  const result = pending ? `(await ${node.getText()})` : operand(node);
  const code = writer.write(template, node, { result, fallback });
  // In a file without semicolons, an opening parenthesis would continue the line above.
  if (code.startsWith("(") && startsLine(target) && styleOf(context.file).semicolon === "") return undefined;
  return writer.finish([replace(target, code)]);
}
