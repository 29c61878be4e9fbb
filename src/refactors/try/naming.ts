/** Names for a Result, best first: after the variable that takes its value, or else after the call that makes it. */
import { is, type ts } from "../../compiler/syntax.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { inner, lastName, memberAccess } from "../../syntax/expressions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import type { TryPlan } from "./plan.ts";
import { receiversOf } from "./split.ts";

const longestName = 32;
const longestCallee = 16;
const vague = /^(res|ret|cb|fn|then|catch|call|apply|resolve|all|map|push|forEach)$|(^r|R)esults?$|Res$/;
/** `findUser` gives a user, and `checkName` only a verdict. */
const getting =
  /^(get|find|fetch|load|read|parse|create|build|make|compute|calculate|resolve|extract|require|to)(?=[A-Z])/;
const changing = /^(add|delete|edit|insert|list|remove|save|search|select|update)(?=[A-Z])/;
const checking = /^(check|validate|verify|assert|ensure|throw)(If|That|For|On|Unless)?(?=[A-Z])/;

const participles = new Map(
  Object.entries({
    cancel: "cancelled",
    deny: "denied",
    find: "found",
    send: "sent",
    submit: "submitted",
    upsert: "saved",
    write: "written",
  }),
);
const regular =
  /^(add|approve|archive|assign|change|close|complete|create|delete|edit|fetch|finalize|insert|load|parse|process|publish|push|register|remove|save|store|update|upload)$/;

/** `saved` for `saveUser`. */
function participleOf(name: string): string {
  const [verb = ""] = /^[a-z]+/.exec(name) ?? [];
  return participles.get(verb) ?? (regular.test(verb) ? verb.replace(/e?$/, "ed") : "");
}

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

/**
 * For a call that gives a Result itself. `receiver` is the variable or property that takes its value, if one does. A call
 * that is made for its effect is not named after a thing.
 */
export function stepNames(call: ts.Expression, receiver: string | undefined, isEffect = false): [string, ...string[]] {
  const callee = calleeName(mappedCall(call) ?? call) ?? "";
  const isCheck = checking.test(callee);
  const noun = isCheck
    ? nounAfter(checking, callee)
    : isEffect && !callee.startsWith("require")
      ? ""
      : nounAfter(getting, callee);
  const subject = lowered(noun) + (noun && isCheck ? "Check" : "");
  const argument = argumentName(call);
  const verb = callee.endsWith("Result") ? undefined : /^[a-z]+/.exec(callee)?.[0];
  const [first = "result", ...rest] = [
    ...suffixed([receiver]),
    ...(subject.length > 1 && subject.length <= longestName ? [subject] : []),
    ...(isCheck && argument ? [`${lowered(argument)}Check`] : []),
    ...(isEffect && participleOf(callee) ? [participleOf(callee)] : []),
    ...suffixed([...(isEffect && callee.length > longestCallee ? [verb, callee] : [callee, verb]), argument]),
    ...(argument && noun ? [lowered(argument) + noun] : []),
    "result",
  ];
  return [first, ...rest];
}

/** The `load(id)` of `Promise.all(ids.map((id) => load(id)))`. */
function mappedCall(call: ts.Expression): ts.Expression | undefined {
  const [list] = promiseFunction(call) === "all" ? (callIn(call)?.arguments ?? []) : [];
  const [callback] = callIn(list)?.arguments ?? [];
  return is(callback, "ArrowFunction") && !is(callback.body, "Block") ? callback.body : undefined;
}

/** For the value of a call: `user` for `findUser(…)`, and `proxy` for `new Proxy(…)` or `Proxy.create(…)`. */
export function nounsOf(value: ts.Expression): string[] {
  const call = callIn(value);
  const callee = call && inner(call.expression);
  const owner = callee && memberAccess(callee)?.object;
  const maker = is(call, "NewExpression") ? callee : is(owner, "Identifier") && bindingOf(owner) ? owner : undefined;
  const made = maker && lastName(maker);
  const isClass = made !== undefined && /^[A-Z][a-z]/.test(made);
  const name = calleeName(value) ?? "";
  const question = /^(is|has|can)[A-Z]/.test(name) ? name : "";
  return [nounIn(name), isClass ? lowered(made) : "", question, participleOf(name)].filter((each) => each.length > 1);
}

/** What a function gives or works on, if its name says so. */
export function nounIn(name: string): string {
  return lowered(nounAfter(getting, name) || nounAfter(changing, name));
}

function nounAfter(verbs: RegExp, name: string): string {
  return verbs.test(name) ? name.replace(verbs, "").replace(/(By|For|From|Of|With|Or)[A-Z].*/, "") : "";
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
