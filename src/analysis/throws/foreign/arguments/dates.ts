/** Dates, time zones and currencies that may be invalid. */
import { is, type ts } from "../../../../compiler/syntax.ts";
import { calledName } from "../../../../syntax/calls.ts";
import { memberName } from "../../../../syntax/expressions.ts";
import { valueOf } from "../../../../syntax/scopes.ts";
import type { Analysis } from "../../../results/analysis.ts";
import type { Call } from "../../../results/operations.ts";
import { textsOf } from "../known-text.ts";
import type { CallTest, Input } from "../row.ts";
import { accepted, isAll, receiverOf } from "./given.ts";
import { isExamined, rawPartsOf } from "./raw.ts";

/** The `text` of `new Date(text)` or `parseISO(text)`. Any other date is taken to be valid. */
function textOfDate(analysis: Analysis, date: ts.Expression | undefined): ts.Expression | undefined {
  const made = date && valueOf(date);
  const isParsed = is(made, "NewExpression") || (is(made, "CallExpression") && calledName(made) === "parseISO");
  const [text, more] = isParsed ? (made.arguments ?? []) : [];
  if (!isParsed || !text || more || !isAll(analysis, text, (type) => type.is("StringLike"))) return undefined;
  return accepted((each) => new Date(each).toISOString())(analysis, made) ? undefined : text;
}

/** Nothing is raw once a guard has looked at the date, as `isNaN(date.getTime())` does. */
function rawTextOfDate(analysis: Analysis, date: ts.Expression | undefined, call: Call): ts.Expression[] {
  const text = textOfDate(analysis, date);
  return date && text && !isExamined(date, call) ? rawPartsOf(analysis, text, call) : [];
}

export const dateFromText: CallTest = (analysis, call) => textOfDate(analysis, receiverOf(call)) !== undefined;
export const textOfReceiver: Input = (analysis, call) => rawTextOfDate(analysis, receiverOf(call), call);
export const dateArgumentFromText: CallTest = (analysis, call) =>
  textOfDate(analysis, call.arguments?.[0]) !== undefined;
export const textOfDateArgument: Input = (analysis, call) => rawTextOfDate(analysis, call.arguments?.[0], call);

/** One of the options, which come second. */
function optionOf(call: Call, name: string): ts.Expression | undefined {
  const options = call.arguments?.[1];
  const property =
    is(options, "ObjectLiteralExpression") && options.properties.find((each) => memberName(each) === name);
  if (!property) return undefined;
  return is(property, "PropertyAssignment") ? property.initializer : (property.name as ts.Expression);
}

/** The option is a string that could be anything. */
export function freeTextOption(name: string): CallTest {
  return (analysis, call) => {
    const value = optionOf(call, name);
    return value !== undefined && !textsOf(analysis, value);
  };
}

export function textOfOption(name: string): Input {
  return (analysis, call) => {
    const value = optionOf(call, name);
    return value ? rawPartsOf(analysis, value, call) : [];
  };
}
