/** Whether what is said about a function holds for one call of it. */
import { is, type ts } from "../../../compiler/syntax.ts";
import type { Type, TypeFlag } from "../../../compiler/type.ts";
import { argumentsOf, type Invocation, invoked } from "../../../syntax/calls.ts";
import { memberName } from "../../../syntax/expressions.ts";
import { isFunction } from "../../../syntax/functions.ts";
import { hasWord } from "../../project/mentions.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Callee } from "../callee.ts";
import { lineageOf } from "../thrown.ts";
import { isDateFromText } from "./arguments.ts";
import type { Declared } from "./declared.ts";
import { textsOf } from "./known-text.ts";

export function appliesTo(analysis: Analysis, tag: Declared, call: Invocation): boolean {
  return ![isOnOtherOverload, isRuledOutByType, isGivenValidAddress, isAboutFixedArguments].some((test) =>
    test(analysis, tag, call),
  );
}

/** A tag about malformed text is not about a web address that is written out, just as for `new URL`. */
function isGivenValidAddress(analysis: Analysis, { text = "" }: Declared, call: Invocation): boolean {
  const [only, another] = argumentsOf(call);
  const texts = only && !another && /valid|malformed/i.test(text) ? textsOf(analysis, only) : undefined;
  return texts?.every((each) => /^https?:/.test(each) && URL.canParse(each)) ?? false;
}

/** "`options.locale` must…", "the format contains…": a constant that broke such a rule would fail on its first run. */
function isAboutFixedArguments(analysis: Analysis, { on, text = "" }: Declared, call: Invocation): boolean {
  const isRule = /\b(must|instead of|contains)\b/.test(text) && !/exist|found|permission/i.test(text);
  const parameters = isRule && (isFunction(on) || is(on, "MethodSignature")) ? [...on.parameters] : [];
  const words = text.replace(/\bhttps?:\S+/g, "");
  // A tag may call `formatString` "the format".
  const named = parameters.filter((each) => hasWord(words, /^[a-z]+/.exec(memberName(each) ?? "")?.[0] ?? "\n"));
  const given = argumentsOf(call);
  const isFixed = (argument: ts.Expression | undefined): boolean =>
    !argument ||
    textsOf(analysis, argument) !== undefined ||
    (text.includes("Invalid Date") && !isDateFromText(analysis, argument));
  return (
    named.length > 0 &&
    !given.some((each) => is(each, "SpreadElement")) &&
    named.every((each) => isFixed(given[parameters.indexOf(each)]))
  );
}

/** An option such as `reject: false` or `throwOnError: false`, in this call or in the one that made its callee. */
export function optsOut(call: Invocation): boolean {
  const maker = invoked(call);
  const given = [...argumentsOf(call), ...(is(maker, "CallExpression") ? maker.arguments : [])];
  return given.some(
    (argument) => is(argument, "ObjectLiteralExpression") && argument.properties.some(turnsThrowingOff),
  );
}

function turnsThrowingOff(option: ts.ObjectLiteralElementLike): boolean {
  if (!is(option, "PropertyAssignment")) return false;
  const name = memberName(option) ?? "";
  if (is(option.initializer, "TrueKeyword")) return /^no_?throw$/i.test(name);
  return is(option.initializer, "FalseKeyword") && /^(reject|throws?|shouldThrow|throw(On|If)\w+)$/.test(name);
}

function isOnOtherOverload({ checker }: Analysis, { on }: Declared, call: Invocation): boolean {
  const isOverload = is(on, "MethodSignature") || (isFunction(on) && !on.body);
  const chosen = isOverload ? checker.resolvedSignature(call)?.declaration() : undefined;
  return chosen !== undefined && chosen !== on && chosen.parent === on?.parent;
}

const primitives: Readonly<Record<string, TypeFlag>> = {
  string: "StringLike",
  number: "NumberLike",
  boolean: "BooleanLike",
};

/** `@throws if name is not a string` is meant for callers that have no compiler. */
function isRuledOutByType({ checker }: Analysis, { on, text = "" }: Declared, call: Invocation): boolean {
  const condition = /\b(?:[Ii]f|[Ww]hen) `?(\w+)`? is (not )?a (string|number|boolean)(?=[.,]? *(\*\/)?$| and\b)/.exec(
    text,
  );
  const [, name, negated, primitive = ""] = condition ?? [];
  const parameters = isFunction(on) || is(on, "MethodSignature") ? on.parameters : [];
  const argument = condition ? argumentsOf(call)[parameters.findIndex((each) => memberName(each) === name)] : undefined;
  const flag = primitives[primitive];
  if (!argument || !flag) return false;
  return checker
    .typeAt(argument)
    .members()
    .every((member) => !member.is("Any", "Unknown", "Instantiable") && member.is(flag) === (negated !== undefined));
}

/**
 * People also write `@throws` for the errors that a function returns, and a tag outlives the migration of its function.
 * Where there is code, that is read in its place.
 */
export function describesReturned({ on, error }: Declared, returned: readonly Type[], { code }: Callee): boolean {
  if (!on) return false;
  return code.length > 0 || returned.some((each) => lineageOf(each).includes(error ?? ""));
}
