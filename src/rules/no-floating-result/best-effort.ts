/** Code that says in so many words that a failure does not matter: `save(draft).catch(() => {});`. */
import { relative } from "node:path";
import { type Loss, neverRuns } from "../../analysis/flow/lost-failures.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { isErrorMapper } from "../../analysis/results/callback-use.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { valueGivenBy } from "../../analysis/throws/definitions.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { isUndefined } from "../../syntax/cannot-throw.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import { isTestFile } from "../../syntax/file-kind.ts";
import { isInline, returnedExpressions } from "../../syntax/functions.ts";
import { pathUpFrom } from "../../syntax/known-conditions.ts";
import { sameReference } from "../../syntax/references.ts";
import { valueOf } from "../../syntax/scopes.ts";
import { isTestCode } from "../../syntax/test-code.ts";

export function isBestEffort(analysis: Analysis, { node: dropped, carrier }: Loss): boolean {
  // A suite that several test files share arranges its data as they do.
  if (isTestCode(dropped) && !isTestFile(relative(analysis.program.folder, dropped.getSourceFile().fileName)))
    return true;
  const { errors } = carrier.container;
  // Its error has been mapped to nothing, so there is nothing to lose.
  if (errors.length > 0 && errors.every((error) => error.is("VoidLike", "Null")) && !neverRuns(carrier)) return true;
  if (precedesThrow(dropped)) return true;
  return is(dropped, "CallExpression") && (ignoresRejection(dropped) || onlySilences(analysis, dropped));
}

/** `await markFailed(id); throw error;`: a second failure must not take the place of the first. */
function precedesThrow(dropped: ts.Expression): boolean {
  const statement = pathUpFrom(dropped).find((node) => is(node, "ExpressionStatement"));
  const block = is(statement?.parent, "Block") ? statement.parent.statements : undefined;
  return statement !== undefined && block?.at(-2) === statement && is(block.at(-1), "ThrowStatement");
}

/** `….catch(() => {})`, with any `finally` after it. */
function ignoresRejection(call: ts.CallExpression): boolean {
  const method = memberAccess(call.expression);
  if (method?.name === "finally") return is(method.object, "CallExpression") && ignoresRejection(method.object);
  const [handler] = call.arguments;
  if (method?.name !== "catch" || !isInline(handler)) return false;
  const { body } = handler;
  return is(body, "Block") ? body.statements.length === 0 : is(body, "NullKeyword") || isUndefined(body);
}

/** `fromPromise(remove(path), (error) => error)`: the wrapper makes no error of its own, and only stops the throw. */
function onlySilences({ operations }: Analysis, call: ts.CallExpression): boolean {
  const wrapper = operations.of(call, ...catchers) ?? operations.of(valueOf(call.expression), ...catchers);
  const callbacks = wrapper?.arguments.flatMap((each) =>
    is(each, "ObjectLiteralExpression") ? each.properties.flatMap((arm) => valueGivenBy(arm) ?? []) : each,
  );
  const mapper = wrapper && callbacks?.find((each) => isErrorMapper(wrapper, each));
  if (!isInline(mapper) || wrapper?.subject) return false;
  const thrown = mapper.parameters[0]?.name;
  const [returned, another] = returnedExpressions(mapper);
  return is(thrown, "Identifier") && returned !== undefined && !another && sameReference(inner(returned), thrown);
}
