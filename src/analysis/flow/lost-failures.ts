/**
 * Whether a failure is lost when nobody uses the value of an expression.
 *
 *     save(user).map(show); // lost
 *     save(user).tapErr(log); // seen
 */
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, isWrapper, memberAccess, outer, writerOf } from "../../syntax/expressions.ts";
import { isInline, returnedExpressions } from "../../syntax/functions.ts";
import { type Binding, bindingOf, functionNamedBy, referencesTo } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { type Carrier, isPromise } from "../results/containers.ts";
import { returnsPlain } from "../results/declared-plain.ts";
import type { Operation } from "../results/operations.ts";
import { effectOf, holdsSentResponse, isAssertion, selectsSuccesses } from "./handled-errors.ts";

export interface Loss {
  readonly node: ts.Expression;
  readonly carrier: Carrier;
}

/** The expressions whose value an expression may have, or throws away: the arms of `?:`, the right of `&&` and so on. */
export function outcomesOf(expression: ts.Expression): ts.Expression[] {
  const outcomes: ts.Expression[] = [];
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const operator = is(node, "BinaryExpression") ? operatorOf(node) : undefined;
    if (isWrapper(node) || is(node, "AwaitExpression", "SpreadElement")) pending.push(node.expression);
    else if (is(node, "ConditionalExpression")) pending.push(node.whenFalse, node.whenTrue);
    else if (is(node, "ArrayLiteralExpression"))
      for (const element of node.elements.toReversed()) pending.push(element);
    else if (is(node, "BinaryExpression") && operator === "??") pending.push(node.right, node.left);
    else if (is(node, "BinaryExpression") && ["&&", "||", ","].includes(operator ?? "")) pending.push(node.right);
    else outcomes.push(node);
  }
  return outcomes;
}

/** Whether evaluating the node can make a Result, rather than fetch one that is kept somewhere. */
export function makesValue(node: Node): boolean {
  return is(node, "CallExpression", "NewExpression", "TaggedTemplateExpression", "YieldExpression");
}

export function lossesIn(analysis: Analysis, expression: ts.Expression): Loss[] {
  return outcomesOf(expression).flatMap((node) => {
    const carrier =
      makesValue(node) && !returnsPlain(analysis, node) ? fallible(analysis, analysis.checker.typeAt(node)) : undefined;
    if (!carrier || holdsSentResponse(carrier.container)) return [];
    return neverRuns(carrier) || !isSeenElsewhere(analysis, node, carrier) ? [{ node, carrier }] : [];
  });
}

/** A TaskEither that is dropped has not even started, whatever steps it has. */
export function neverRuns({ container, layers }: Carrier): boolean {
  return container.library.isLazy === true && layers.length === 0;
}

/** A type's Result, if it has one that can fail. */
export function fallible({ containers }: Analysis, type: Type): Carrier | undefined {
  const carrier = containers.carriedBy(type);
  return carrier?.container.family === "result" && carrier.container.canFail ? carrier : undefined;
}

/** The uses of a variable through which somebody may get to see its error. */
export function readsOf(binding: Binding): ts.Identifier[] {
  return referencesTo(binding).filter((use) => {
    if (is(use.parent, "TypeQuery", "QualifiedName")) return false;
    const writer = writerOf(use);
    if (writer) return is(writer, "BinaryExpression") && operatorOf(writer) !== "=";
    let value: ts.Expression = outer(use);
    const member = memberAccess(value.parent as ts.Expression);
    if (member?.object === value && ["push", "unshift", "length"].includes(member.name)) return false;
    while (is(value.parent, "AwaitExpression")) value = outer(value.parent);
    return !is(value.parent, "ExpressionStatement");
  });
}

/** Methods of arrays and maps that hand back what was put in. */
const retrievals = new Set(
  "at concat copyWithin fill filter find findLast get pop reverse shift slice sort splice toReversed toSorted".split(
    " ",
  ),
);

/** Follows a chain back through the steps that add no failure, to one that saw the error or a place that keeps it. */
function isSeenElsewhere(analysis: Analysis, start: ts.Expression, carrier: Carrier): boolean {
  const pending = [start];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!makesValue(node)) {
      if (!isKept(node, start) && fallible(analysis, analysis.checker.typeAt(node))) return false;
      continue;
    }
    if (node !== start && !fallible(analysis, analysis.checker.typeAt(node))) continue;
    const sources = is(node, "CallExpression") ? sourcesOf(analysis, node, carrier) : undefined;
    if (!sources) return false;
    for (const source of sources) for (const outcome of outcomesOf(source)) pending.push(outcome);
  }
  return true;
}

/** The expressions whose failures a call passes on unseen. Nothing if it can fail by itself. */
function sourcesOf(analysis: Analysis, call: ts.CallExpression, carrier: Carrier): ts.Expression[] | undefined {
  const { checker, operations } = analysis;
  const operation = operations.of(call);
  if (!operation && (isAssertion(call) || selectsSuccesses(analysis, call))) return [];
  if (operation?.role === "ok") return [];
  if (operation?.role === "pipe") return pipeSources(analysis, operation);
  const [step, more] = operation?.role === "andThen" ? operation.arguments : [];
  if (operation?.subject && isInline(step) && !more) return [operation.subject.node, ...returnedExpressions(step)];
  if (operation) {
    const effect = effectOf(analysis, operation);
    return effect === "sees" ? [] : effect === "passes" && operation.subject ? [operation.subject.node] : undefined;
  }
  const callee = inner(call.expression);
  if (makesValue(callee) && analysis.containers.of(checker.typeAt(callee))?.library.isLazy) return [callee];
  const builtIn = builtInSources(analysis, call);
  if (builtIn) return builtIn;

  if (!mayTakeResult(analysis, call)) return undefined;
  // `Promise.all(results)`, `Object.freeze(result)`, `logged(result)`: nothing comes out but what went in.
  const given = call.arguments.flatMap(outcomesOf).flatMap((node) => {
    const errors = fallible(analysis, checker.typeAt(node))?.container.errors;
    return errors ? [{ node, errors }] : [];
  });
  const passed = new Set(given.flatMap(({ errors }) => errors));
  const takesWork = call.arguments.some((argument) => functionNamedBy(argument));
  const addsNothing = given.length > 0 && !takesWork && carrier.container.errors.every((error) => passed.has(error));
  return addsNothing ? given.map(({ node }) => node) : undefined;
}

/** Asked of the callee, since the types of arguments can cost far more. */
function mayTakeResult(analysis: Analysis, call: ts.CallExpression): boolean {
  if (call.arguments.length === 0) return false;
  const [signature, overload] = analysis.checker.typeAt(call.expression).callSignatures();
  const declaration = signature?.declaration() as ts.SignatureDeclaration | undefined;
  if (!signature || overload || declaration?.typeParameters) return true;
  return signature.parameters().some((parameter) => fallible(analysis, parameter.type()));
}

/** As `sourcesOf`, for the methods of arrays, maps and promises. */
function builtInSources({ checker }: Analysis, call: ts.CallExpression): ts.Expression[] | undefined {
  const method = memberAccess(inner(call.expression));
  const receiver =
    method &&
    checker
      .typeAt(method.object)
      .members()
      .find((member) => !member.is("Undefined", "Null"));
  if (!method || !receiver) return undefined;
  const isCollection = receiver.elements() !== undefined || /^(Readonly|Weak)?Map$/.test(receiver.symbol()?.name ?? "");
  if (isCollection && retrievals.has(method.name)) return [method.object].filter((object) => makesValue(inner(object)));
  const transforms = isCollection ? ["map", "flatMap"] : isPromise(receiver) ? ["then", "catch", "finally"] : [];
  if (!transforms.includes(method.name)) return undefined;
  if (method.name === "finally") return [method.object];
  const callbacks = call.arguments.map(inner).filter((each) => isInline(each));
  const named = call.arguments.filter((each) => !isInline(inner(each)));
  if (call.arguments.length === 0 || !named.every((each) => returnsVoid(checker.typeAt(each)))) return undefined;
  return [...(method.name === "catch" ? [method.object] : []), ...callbacks.flatMap(returnedExpressions)];
}

/** As `console.error` does, in `sent.catch(console.error)`. */
function returnsVoid(callback: Type): boolean {
  const returned = callback.callSignatures().map((signature) => signature.returnType().awaited());
  return returned.length > 0 && returned.every((type) => type.is("VoidLike", "Never"));
}

function pipeSources(analysis: Analysis, { subject, arguments: given }: Operation): ts.Expression[] | undefined {
  const [first, ...steps] = subject ? [subject.node, ...given] : given;
  for (const step of steps.reverse()) {
    const operation = analysis.operations.of(inner(step));
    const effect = operation && effectOf(analysis, operation);
    if (effect !== "passes") return effect && [];
  }
  return first && [first];
}

/** A variable keeps a Result for somebody only if something other than this expression reads it. */
function isKept(node: ts.Expression, dropped: ts.Expression): boolean {
  const binding = is(node, "Identifier") ? bindingOf(node) : undefined;
  if (!binding || is(binding.declaration, "ImportSpecifier", "ImportClause")) return true;
  if (is(binding.declaration, "Parameter") && observesInPassing(binding.declaration.parent)) return true;
  return readsOf(binding).some((read) => (read.pos < dropped.pos || read.end > dropped.end) && !onlyMapped(read));
}

/** A callback of a call whose own value goes on, as in `stream.pipe(tap((result) => …))`. */
function observesInPassing(fn: Node): boolean {
  const call = fn.parent;
  return is(call, "CallExpression") && is(call.expression, "Identifier") && is(call.parent, "CallExpression");
}

/** `result.map(…);` as a statement of its own. */
function onlyMapped(read: ts.Identifier): boolean {
  const access = outer(read).parent;
  const isMap = is(access, "PropertyAccessExpression") && access.name.text === "map";
  return isMap && is(access.parent.parent, "ExpressionStatement");
}
