import { describeUnion } from "../../analysis/results/describe-types.ts";
import { returnedResult } from "../../analysis/results/returns.ts";
import { mayHoldTransactions, transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { invoked } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import { type ContextOf, defineRule, relatedAt } from "../rule.ts";
import { failuresAfterWrite } from "./after-write.ts";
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
  const failures = failuresAfterWrite(context, fn);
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
