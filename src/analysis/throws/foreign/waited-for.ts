/** Whether the value of a call is treated as a promise. Syntax answers, which rules most calls out for free. */
import { is, type ts } from "../../../compiler/syntax.ts";
import { calledName, type Invocation } from "../../../syntax/calls.ts";
import { outer } from "../../../syntax/expressions.ts";
import { usesOf } from "../../../syntax/scopes.ts";
import { libraries } from "../../results/libraries/index.ts";
import { type Settlement, settlementsOf } from "../exits.ts";

export function isWaitedFor(call: Invocation): boolean {
  return !is(call, "NewExpression") && isLastLink(call) && settlementsOf(call).some(passesRejectionOn);
}

export function isAwaited(call: Invocation): boolean {
  return is(outer(call).parent, "AwaitExpression");
}

function passesRejectionOn({ kind, at }: Settlement): boolean {
  if (kind !== "passed") return kind !== "handled";
  const taker = calledName(at.parent as ts.Expression) ?? "";
  return libraries.some(({ adopts }) => adopts?.includes(taker));
}

/** Every link of `db.select().from(users).limit(1)` is a thenable, but only the last is run. */
function isLastLink(value: ts.Expression): boolean {
  const { parent } = outer(value);
  return is(parent, "VariableDeclaration") ? usesOf(parent.name).some(endsChain) : endsChain(value);
}

function endsChain(value: ts.Expression): boolean {
  const { parent } = outer(value);
  return !is(parent, "PropertyAccessExpression") || ["then", "catch", "finally"].includes(parent.name.text);
}
