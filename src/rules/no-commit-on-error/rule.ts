import { possibleSides } from "../../analysis/flow/possible-sides.ts";
import { outcomesOf } from "../../analysis/flow/lost-failures.ts";
import { describeUnion } from "../../analysis/results/describe-types.ts";
import { plainFlagOf, plainFlags } from "../../analysis/results/in-house.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { valueGivenBy } from "../../analysis/throws/definitions.ts";
import { mayHoldTransactions, transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { invoked } from "../../syntax/calls.ts";
import { inner, memberAccess, memberName } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { type ContextOf, defineRule, relatedAt } from "../rule.ts";
import { leavesNothingToCommit } from "./nothing-to-commit.ts";
import { rollBackOnError } from "./roll-back.ts";

export const noCommitOnError = defineRule({
  name: "no-commit-on-error",
  description: "Disallow returning an error from a transaction, which commits it",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    callback:
      "This transaction commits when its callback returns an error ({{errors}}), so the writes before the failure stay. Only a throw rolls it back.",
    method:
      "This transaction commits when the method returns an error ({{errors}}), so the writes before the failure stay. Only a throw rolls it back.",
  },
  create(context) {
    if (!mayHoldTransactions(context, context.file)) return;
    const functions = nodesOf(
      context.file,
      "ArrowFunction",
      "FunctionExpression",
      "FunctionDeclaration",
      "MethodDeclaration",
    );
    for (const fn of functions) returnsError(context, fn);
  },
});

type Check = ContextOf<typeof noCommitOnError>;

/** `db.transaction(async (tx) => { await tx.insert(orders).values(order); return reserve(order); })` */
function returnsError(context: Check, fn: FunctionNode): void {
  const transaction = transactionOf(context, fn);
  const container = transaction?.onError === "commits" ? returnedResult(context, fn) : undefined;
  if (!transaction || !container?.canFail) return;
  const failures = returnedExpressions(fn)
    .flatMap(outcomesOf)
    .filter((value) => mayFail(context, value) && !leavesNothingToCommit(context, fn, value));
  if (failures.length === 0) return;

  const { at } = transaction;
  const data = { errors: describeUnion(container.errors) || "of any type" };
  const related = () => failures.map((value) => relatedAt(value, "An error can be returned here."));
  if (is(at, "Decorator")) context.report(at, "method", data, undefined, { related });
  else {
    const name: Node = memberAccess(invoked(at))?.nameNode ?? invoked(at);
    context.report(name, "callback", data, () => [rollBackOnError(context, at, fn, container)], { related });
  }
}

function mayFail(context: Check, value: ts.Expression): boolean {
  if (makesSuccess(context, value)) return false;
  const type = context.checker.typeAt(value);
  const isResult = context.containers.awaitedIn(type) ?? context.containers.at(value);
  return isResult ? possibleSides(context, value).includes("err") : plainFlagOf(type) === false;
}

/** An in-house `Ok(…)` is often typed as the whole union, and only its code shows that it makes `{ ok: true }`. */
function makesSuccess(context: Check, value: ts.Expression): boolean {
  const isTrue = (flag: ts.Expression | undefined): boolean =>
    flag !== undefined &&
    is(inner(is(flag, "ArrowFunction") && !is(flag.body, "Block") ? flag.body : flag), "TrueKeyword");
  const isSuccess = (made: ts.Expression): boolean =>
    is(made, "ObjectLiteralExpression") &&
    made.properties.some((each) => plainFlags.includes(memberName(each) ?? "") && isTrue(valueGivenBy(each)));
  const code = is(value, "CallExpression") ? calleeOf(context, invoked(value)).code.filter(isFunction) : [];
  const returned = code.flatMap(returnedExpressions).map(inner);
  return returned.length > 0 && returned.every(isSuccess);
}
