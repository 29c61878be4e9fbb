/** How much of the code around a call goes into the try-wrapper with it. */
import { awaits } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { settlementsOf } from "../../analysis/throws/exits.ts";
import { inOptionalChain, is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation, isSuperCall } from "../../syntax/calls.ts";
import { alternativesOf, inner, isAssignment, isWrapper, outer } from "../../syntax/expressions.ts";
import {
  enclosingFunction,
  type FunctionNode,
  hasCleanUp,
  isAsync,
  isGenerator,
  runsApart,
  someOwnNode,
} from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";

export interface Extent {
  /** What the wrapper runs. */
  readonly body: ts.Expression;
  /** What the success's value stands in for: the body, with its `await`. */
  readonly replaced: ts.Expression;
  /** Whether the wrapper must be awaited. */
  readonly async: boolean;
  /** A function that returned the promise, and must become async to await it. */
  readonly toAsync?: FunctionNode | undefined;
}

const mostEnlargements = 32;

/** The choices from the call alone outwards, each taking in one more `&&`, `?:` or `?.` that may skip it. */
export function* extentsOf(context: Context, call: Invocation): Generator<Extent> {
  const smallest = smallestExtent(context, call);
  if (!smallest) return;
  if (isMovable(context, smallest)) yield smallest;
  let node: Node = smallest.replaced;
  for (let count = 0; count < mostEnlargements && !smallest.toAsync; count++) {
    node = node.parent;
    if (!node.parent || runsApart(node) || is(node, "Block")) return;
    const body = node as ts.Expression;
    if (!branches(body) || continuesChain(body)) continue;
    const extent = smallestExtent(context, body);
    if (extent && isMovable(context, extent)) yield extent;
  }
}

function smallestExtent({ checker }: Context, start: ts.Expression): Extent | undefined {
  let body = start;
  // What a call gives may be called in its turn, and as `result.value()` it would get another `this`.
  while (continuesChain(body) || isCalled(body))
    body = (continuesChain(body) ? body : outer(body)).parent as ts.Expression;
  const type = checker.typeAt(body);
  const { parent } = outer(body);
  if (is(parent, "AwaitExpression")) return { body: parent.expression, replaced: parent, async: true };
  if (!type.isThenable()) {
    // An async wrapper would give `Awaited<T>` for a `T`.
    const async = awaits(body);
    return async && type.members().some((member) => member.is("Instantiable"))
      ? undefined
      : { body, replaced: body, async };
  }

  const [settlement, another] = settlementsOf(body);
  if (!settlement || another) return undefined;
  const { kind, at } = settlement;
  if (kind === "awaited")
    return is(at.parent, "AwaitExpression") ? { body: at, replaced: at.parent, async: true } : undefined;
  const fn = enclosingFunction(at);
  if (kind !== "returned" || !fn || isGenerator(fn)) return undefined;
  // To await there would bring the rejection to the `catch` clause, and make any clean-up wait.
  if (hasCleanUp(at)) return undefined;
  if (isAsync(fn)) return { body: at, replaced: at, async: true };
  const returned = checker.signatureOf(fn)?.returnType();
  const canBeAsync = !is(fn, "GetAccessor") && returned?.symbol()?.name === "Promise";
  const isWrittenOut = !fn.type || fn.type.getText().startsWith("Promise<");
  return canBeAsync && isWrittenOut ? { body: at, replaced: at, async: true, toAsync: fn } : undefined;
}

function continuesChain(node: ts.Expression): boolean {
  const { parent } = node;
  return inOptionalChain(node) && inOptionalChain(parent) && (parent as ts.CallExpression).expression === node;
}

function isCalled(node: ts.Expression): boolean {
  const { parent } = outer(node);
  return isInvocation(parent) && !is(parent, "NewExpression") && invoked(parent) === inner(node);
}

function branches(node: Node): boolean {
  return (
    alternativesOf(node) !== undefined ||
    (is(node, "CallExpression", "ElementAccessExpression") && inOptionalChain(node))
  );
}

/** Whether the code means the same in a function of its own, and the code after it learns nothing from it. */
function isMovable({ checker }: Context, { body, replaced }: Extent): boolean {
  const staysPut = someOwnNode(body, (node) => isAssignment(node) || isSuperCall(node));
  const value = inner(body);
  if (staysPut || checker.typeAt(replaced).is("Never", "UniqueESSymbol")) return false;
  const predicate = is(value, "CallExpression") ? checker.resolvedSignature(value)?.predicate() : undefined;
  if (predicate) return false;
  return !((branches(value) || inOptionalChain(value)) && isTested(replaced));
}

/** Whether an expression is a condition, or part of one, so that it may narrow what it mentions. */
function isTested(expression: ts.Expression, throughConstant = true): boolean {
  const { parent } = expression;
  if (isWrapper(parent)) return isTested(parent, throughConstant);
  if (is(parent, "VariableDeclaration") && throughConstant && is(parent.name, "Identifier")) {
    const isCondition = is(expression, "BinaryExpression", "CallExpression") && !parent.type;
    return isCondition && usesOf(parent.name).some((use) => isTested(use, false));
  }
  if (is(parent, "ConditionalExpression")) return parent.condition === expression;
  if (is(parent, "BinaryExpression")) return /^(&&|\|\||\?\?|[=!]==?|instanceof|in)$/.test(operatorOf(parent));
  return is(parent, "IfStatement", "SwitchStatement", "PrefixUnaryExpression", "TypeOfExpression");
}
