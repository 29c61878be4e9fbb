/** Which call the user means. */
import type { Context } from "../../analysis/results/analysis.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import { is, type Node, type Range } from "../../compiler/syntax.ts";
import { nodeAt, nodesOf } from "../../compiler/tree.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { isWrapper } from "../../syntax/expressions.ts";
import { runsApart } from "../../syntax/functions.ts";

/** The call at the selection. Unless that one can fail, a bare cursor also means those on its line that can. */
export function* callsMeantBy(context: Context, selection: Range): Generator<Invocation, undefined> {
  const { file } = context;
  const canFail = (call: Invocation): boolean => allHazards(context).hazardsOf(call).length > 0;
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const pointed = callAt(context, selection);
  const line = lineOf(selection.start);
  // In the arguments of a call of several lines, the cursor's own line says more than the call around it.
  const isOnLine = (call: Invocation): boolean => lineOf(invoked(call).end) === line;
  const isPointedFirst = pointed && (selection.start < selection.end || isOnLine(pointed));
  if (isPointedFirst) yield pointed;
  if (selection.start < selection.end || (isPointedFirst && canFail(pointed))) return;
  const calls = nodesOf(file, "CallExpression", "NewExpression", "TaggedTemplateExpression");
  yield* calls.filter((call) => call !== pointed && isOnLine(call) && canFail(call)).sort((a, b) => a.end - b.end);
  if (pointed && !isPointedFirst) yield pointed;
}

/** The innermost call around the selection, or else the one that a selected statement or `await` comes down to. */
function callAt({ file }: Context, selection: Range): Invocation | undefined {
  const selected = nodeAt(file, selection);
  let held: Node | undefined = selected;
  while (held && !isInvocation(held)) {
    if (is(held, "VariableStatement") && selection.end === held.end)
      held = held.declarationList.declarations[0]?.initializer;
    else held = isWrapper(held) || is(held, "AwaitExpression", "ExpressionStatement") ? held.expression : undefined;
  }
  if (held) return held;
  for (let node: Node | undefined = selected; node && !runsApart(node); node = node.parent)
    if (isInvocation(node)) return node;
  return undefined;
}
