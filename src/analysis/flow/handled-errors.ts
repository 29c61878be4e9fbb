/** Steps of a chain that look at the error, after which the Result may be dropped: `save(user).tapErr(log);`. */
import { is, type ts } from "../../compiler/syntax.ts";
import { someNode, walk } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { isInline, returnedExpressions, someOwnNode } from "../../syntax/functions.ts";
import type { Analysis } from "../results/analysis.ts";
import type { Container } from "../results/containers.ts";
import { provenBy } from "../results/guards.ts";
import { catchers } from "../results/libraries/library.ts";
import type { Operation } from "../results/operations.ts";
import { canCompleteNormally } from "./completion.ts";

/** Whether a step sees every failure, or passes its subject's on unseen. Nothing if it can add one of its own. */
export function effectOf(analysis: Analysis, operation: Operation): "sees" | "passes" | undefined {
  const { role, call } = operation;
  const callback = operation.arguments[0] && inner(operation.arguments[0]);
  if (role === "tapErr") return "sees";
  if (role === "map" || role === "tap") return "passes";
  if (role === "mapErr") return callback && (returnsNothing(analysis, callback) || acts(callback)) ? "sees" : "passes";
  if (role === "orElse") return callback && acts(callback) && startsNothing(analysis, callback) ? "sees" : undefined;
  if (!catchers.includes(role)) return undefined;
  // A wrapper that maps what it catches to nothing is a `mapErr` to `void`.
  const errors = analysis.containers.awaitedIn(analysis.checker.typeAt(call))?.errors;
  return !operation.subject && errors?.every((error) => error.is("VoidLike")) ? "sees" : undefined;
}

/** `firstValueFrom(results.pipe(filter((result) => result.isOk())))`: what comes out has been tested. */
export function selectsSuccesses(analysis: Analysis, call: ts.CallExpression): boolean {
  let selects = false;
  for (const argument of call.arguments.filter((each) => is(each, "CallExpression"))) {
    walk(argument, (node) => {
      if (!is(node, "ArrowFunction")) return undefined;
      selects ||= !is(node.body, "Block") && provenBy(analysis, node.body, true).some(({ side }) => side === "ok");
      return "skip";
    });
  }
  return selects;
}

function returnsNothing({ checker }: Analysis, callback: ts.Expression): boolean {
  const returned = checker
    .typeAt(callback)
    .callSignatures()
    .map((signature) => signature.returnType().awaited());
  return returned.some((type) => type.is("Any") || type.members().some((member) => member.is("VoidLike")));
}

/** Some loggers return what they logged. */
const logs = /^(error|warn|log|info|debug|trace|fatal)$/;

/** Whether a callback does something, rather than only turning one error into another. */
function acts(callback: ts.Expression): boolean {
  if (!isInline(callback)) return false;
  if (is(callback.body, "CallExpression")) return logs.test(memberAccess(callback.body.expression)?.name ?? "");
  return someNode(callback.body, (node) => is(node, "ExpressionStatement"));
}

/** Whether an `orElse` callback only makes Results, rather than trying something that can fail anew. */
function startsNothing({ operations }: Analysis, callback: ts.Expression): boolean {
  if (!isInline(callback)) return false;
  return returnedExpressions(callback).every((returned) => operations.of(inner(returned), "ok", "err"));
}

/** `expect(result).not.toBeErr()`. Test runners have their users type a matcher as returning what it was given. */
export function isAssertion(call: ts.CallExpression): boolean {
  let subject = call.expression;
  while (is(subject, "PropertyAccessExpression")) subject = subject.expression;
  return (
    subject !== call.expression &&
    is(subject, "CallExpression") &&
    /^expect(\.soft)?$/.test(subject.expression.getText())
  );
}

/** After `mapErr((error) => response.status(500).json(…))`, the error is a server's reply, which has been sent. */
export function holdsSentResponse({ errors }: Container): boolean {
  const isReply = (error: Type): boolean =>
    error.is("Object", "Intersection") &&
    ["send", "status"].every((name) => error.propertyType(name)?.callSignatures().length);
  const objects = errors.filter((error) => !error.is("VoidLike"));
  return objects.length > 0 && objects.every(isReply);
}

/** Whether a step ends the program, or throws, on every failure. */
export function exitsOnFailure(analysis: Analysis, { role, arguments: [first] }: Operation): boolean {
  const callback = first && ["tapErr", "mapErr"].includes(role) ? inner(first) : undefined;
  if (!isInline(callback)) return false;
  const { body } = callback;
  if (!is(body, "Block")) return analysis.checker.typeAt(body).is("Never");
  return !someOwnNode(body, (node) => is(node, "ReturnStatement")) && !canCompleteNormally(analysis, body);
}
