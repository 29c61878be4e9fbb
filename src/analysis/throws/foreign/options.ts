/** Options that turn a function's failures off. */
import { is, type ts } from "../../../compiler/syntax.ts";
import { argumentsOf, type Invocation, invoked } from "../../../syntax/calls.ts";
import { memberName } from "../../../syntax/expressions.ts";
import { valueOf } from "../../../syntax/scopes.ts";
import type { CallTest } from "./row.ts";

/** An option such as `reject: false` or `throwOnError: false`. */
export function optsOut(call: Invocation): boolean {
  return optionsOf(call).some(({ name, value }) =>
    is(value, "TrueKeyword")
      ? /^no_?throw$/i.test(name)
      : is(value, "FalseKeyword") && /^(reject|throws?|shouldThrow|throw(On|If)\w+)$/.test(name),
  );
}

export function turnsOff(option: string): CallTest {
  return (_, call) => optionsOf(call).some(({ name, value }) => name === option && is(value, "FalseKeyword"));
}

/** Those of the call, and of the one that made its callee, as in ``execa({ reject: false })`ls` ``. */
function optionsOf(call: Invocation): { name: string; value: ts.Expression }[] {
  const maker = valueOf(invoked(call));
  return [...argumentsOf(call), ...(is(maker, "CallExpression") ? maker.arguments : [])]
    .map(valueOf)
    .flatMap((argument) => (is(argument, "ObjectLiteralExpression") ? [...argument.properties] : []))
    .filter((option) => is(option, "PropertyAssignment"))
    .map((option) => ({ name: memberName(option) ?? "", value: option.initializer }));
}
