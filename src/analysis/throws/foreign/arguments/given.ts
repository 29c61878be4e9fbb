/** Questions about what a call is given, of which the tests in rows are made. */
import { is, type ts } from "../../../../compiler/syntax.ts";
import type { Type } from "../../../../compiler/type.ts";
import { calledName, invoked } from "../../../../syntax/calls.ts";
import { inner, memberAccess } from "../../../../syntax/expressions.ts";
import { conditionsAt } from "../../../../syntax/known-conditions.ts";
import { valueOf } from "../../../../syntax/scopes.ts";
import type { Analysis } from "../../../results/analysis.ts";
import type { Call } from "../../../results/operations.ts";
import { takes, textsOf } from "../known-text.ts";
import type { CallTest } from "../row.ts";

/** The first argument is constant, and `parse` takes it. */
export function accepted(parse: (text: string) => unknown): CallTest {
  return (analysis, { arguments: [first] = [] }) =>
    first === undefined || (textsOf(analysis, first)?.every((text) => takes(parse, text)) ?? false);
}

/** The first argument comes straight from one of these functions. */
export function madeBy(names: RegExp, call: Call): boolean {
  const first = call.arguments?.[0];
  return first !== undefined && names.test(calledName(valueOf(first)) ?? "");
}

/** The call is reached only after a test such as `URL.canParse(text)` of its first argument has passed. */
export function checkedBy(names: RegExp, call: Call): boolean {
  const given = (each: Call): string | undefined => each.arguments?.map((argument) => argument.getText()).join();
  return conditionsAt(call).some(
    ({ test, outcome }) =>
      outcome &&
      names.test(calledName(test) ?? "") &&
      [given(call), call.arguments?.[0]?.getText()].includes(given(test as Call)),
  );
}

export function isAll({ checker }: Analysis, expression: ts.Expression, test: (member: Type) => boolean): boolean {
  return checker.typeAt(inner(expression)).members().every(test);
}

export const constants: CallTest = (analysis, call) =>
  call.arguments?.every((each) => isEmptyObject(each) || textsOf(analysis, each)) ?? true;

function isEmptyObject(value: ts.Expression): boolean {
  return is(value, "ObjectLiteralExpression") && value.properties.length === 0;
}

export function receiverOf(call: Call): ts.Expression | undefined {
  return memberAccess(inner(call.expression))?.object;
}

/** The `amount` of `amount.toString()`, `amount.trim()` and `String(amount)`. */
export function convertedBy(value: ts.Expression): ts.Expression | undefined {
  if (!is(value, "CallExpression")) return undefined;
  const callee = invoked(value);
  if (is(callee, "Identifier")) return callee.text === "String" ? value.arguments[0] : undefined;
  const method = memberAccess(callee);
  return method && /^(toString|toFixed|trim|to(Lower|Upper)Case)$/.test(method.name) ? method.object : undefined;
}

/** Each argument is no string, or is one that is constant or written from a number. */
export const noText: CallTest = (analysis, call) => {
  const isText = (value: ts.Expression): boolean => !isAll(analysis, value, (type) => !type.is("StringLike", "Any"));
  const isFreeText = (value: ts.Expression): boolean =>
    isText(value) && !textsOf(analysis, value) && isText(convertedBy(valueOf(value)) ?? value);
  return !call.arguments?.some(isFreeText);
};

/** The failure goes to the callback. */
export const takesCallback: CallTest = ({ checker }, call) => {
  const last = call.arguments?.at(-1);
  return last !== undefined && checker.typeAt(last).callSignatures().length > 0;
};

/** The `parse` of `csv-parse/sync`, as opposed to the one that makes a stream. */
export const givesRecords: CallTest = ({ checker }, call) => !checker.typeAt(call).property("pipe");

export const givesNoPromise: CallTest = ({ checker }, call) => !checker.typeAt(call).isThenable();
