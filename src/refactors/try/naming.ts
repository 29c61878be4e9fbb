/** Names for a Result, best first: after the variable that takes its value, or else after the call that makes it. */
import { is, type ts } from "../../compiler/syntax.ts";
import { inner, lastName } from "../../syntax/expressions.ts";
import type { TryPlan } from "./plan.ts";
import { receiversOf } from "./split.ts";

const longestName = 32;
const vague = /^(res|ret|cb|fn|then|catch|call|apply|resolve|all|map|push|forEach)$|(^r|R)esult$|Res$/;
/** `findUser` gives a user, and `checkName` only a verdict. */
const getting =
  /^(get|find|fetch|load|read|parse|create|build|make|compute|calculate|resolve|extract|require|to)(?=[A-Z])/;
const checking = /^(check|validate|verify|assert|ensure)(If|That)?(?=[A-Z])/;

export function resultNames({ success, guarded, handovers }: TryPlan): [string, ...string[]] {
  const [only, another] = guarded;
  const expression = handovers[0]?.value ?? (is(only, "ExpressionStatement") ? only.expression : undefined);
  const [receiver, more] = receiversOf(success);
  const last = guarded.at(-1);
  const isSingle = !another && handovers.length < 2;
  const own = [receiver && !more ? lastName(receiver) : undefined, isSingle ? calleeName(expression) : undefined];
  const others = [
    calleeName(handovers.at(-1)?.value),
    is(last, "ExpressionStatement") ? calleeName(last.expression) : undefined,
  ];
  const [first = "result", ...rest] = [
    ...suffixed(own),
    "result",
    ...suffixed([...others, argumentName(expression)]),
    "tried",
  ];
  return [first, ...rest];
}

/** For a call that gives a Result itself. `receiver` is the variable or property that takes its value, if one does. */
export function stepNames(call: ts.Expression, receiver: string | undefined): [string, ...string[]] {
  const callee = calleeName(call) ?? "";
  const isCheck = checking.test(callee);
  const noun = (isCheck || getting.test(callee) ? callee.replace(isCheck ? checking : getting, "") : "").replace(
    /(By|For|From|Of)[A-Z].*/,
    "",
  );
  const subject = lowered(noun) + (noun && isCheck ? "Check" : "");
  const argument = argumentName(call);
  const [first = "result", ...rest] = [
    ...suffixed([receiver]),
    ...(subject.length > 1 && subject.length <= longestName ? [subject] : []),
    ...(isCheck && argument ? [`${lowered(argument)}Check`] : []),
    ...suffixed([callee, vague.test(callee) ? undefined : /^[a-z]+/.exec(callee)?.[0], argument]),
    ...(argument && noun ? [lowered(argument) + noun] : []),
    "result",
  ];
  return [first, ...rest];
}

function suffixed(subjects: readonly (string | undefined)[]): string[] {
  return subjects.flatMap((subject) => {
    const name = `${lowered(subject ?? "")}Result`;
    return subject && name.length <= longestName && !vague.test(subject) ? [name] : [];
  });
}

function lowered(name: string): string {
  return name.replace(/^[#_]+/, "").replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (capitals) => capitals.toLowerCase());
}

function callIn(expression: ts.Expression | undefined): ts.CallExpression | ts.NewExpression | undefined {
  let value = expression && inner(expression);
  while (is(value, "AwaitExpression")) value = inner(value.expression);
  return is(value, "CallExpression", "NewExpression") ? value : undefined;
}

export function calleeName(expression: ts.Expression | undefined): string | undefined {
  const call = callIn(expression);
  return call && lastName(inner(call.expression));
}

function argumentName(expression: ts.Expression | undefined): string | undefined {
  const [first] = callIn(expression)?.arguments ?? [];
  return first && lastName(inner(first));
}
