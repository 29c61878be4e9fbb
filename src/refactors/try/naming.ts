import { is, type ts } from "../../compiler/syntax.ts";
import { inner, lastName } from "../../syntax/expressions.ts";
import type { TryPlan } from "./plan.ts";
import { receiversOf } from "./split.ts";

const longestSubject = 18;
const vague = /^(res|ret|cb|fn|then|catch|call|apply|resolve|all|map|push|forEach)$|(^r|R)esult$|Res$/;

/** Names for the Result, best first: after the variable that takes its value, or else after the call that makes it. */
export function resultNames({ success, guarded, handovers }: TryPlan): [string, ...string[]] {
  const [only, another] = guarded;
  const expression = handovers[0]?.value ?? (is(only, "ExpressionStatement") ? only.expression : undefined);
  const [receiver, more] = receiversOf(success);
  return namesAfter(
    receiver && !more ? lastName(receiver) : undefined,
    expression && !another && handovers.length < 2 ? calleeName(expression) : undefined,
  );
}

export function namesAfter(...subjects: (string | undefined)[]): [string, ...string[]] {
  const telling = subjects.flatMap((subject) => {
    const name = subject
      ?.replace(/^[#_]+/, "")
      .replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase());
    return name && name.length > 1 && name.length <= longestSubject && !vague.test(name) ? [`${name}Result`] : [];
  });
  const [first = "result", ...others] = [...telling, "result", "outcome", "attempt"];
  return [first, ...others];
}

export function calleeName(expression: ts.Expression): string | undefined {
  let value = inner(expression);
  while (is(value, "AwaitExpression")) value = inner(value.expression);
  return is(value, "CallExpression", "NewExpression") ? lastName(inner(value.expression)) : undefined;
}
