/** The calls that run a function: by its own name, or as the member of a type that it implements. */
import { memoize, tabulate } from "../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { keyOfElement, outer } from "../../syntax/expressions.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import { nameOfFunction, usesOfFunction } from "./callers.ts";
import { inheritedBy } from "./implementations.ts";
import { productNames, targetAt } from "./mentions.ts";
import type { TypedProgram } from "./typed-program.ts";

/** Outside the tests. Nothing where the function is also handed on as a value, so that anything may call it. */
export function callsOf(typed: TypedProgram, fn: FunctionNode): readonly Invocation[] | undefined {
  return known(typed.program)(fn);
}

const known = memoize((program: TypedProgram["program"]) => {
  const typed = { program, checker: program.checker };
  const callsThrough = tabulate((member: Node) => callsOfMember(typed, member));
  return tabulate((fn: FunctionNode): Invocation[] | undefined => {
    const name = nameOfFunction(fn);
    if (!name) return undefined;
    const direct = usesOfFunction(typed, fn, () => true).map(callOf);
    if (!direct.every((call) => call !== undefined)) return undefined;
    const isMember = is(name.parent, "MethodDeclaration", "PropertyDeclaration", "PropertyAssignment");
    const inherited = isMember ? inheritedBy(typed, name.parent, name.text) : [];
    return [...new Set([...direct, ...inherited.flatMap(callsThrough)])];
  });
});

function callOf(use: ts.Expression): Invocation | undefined {
  const { parent } = outer(use);
  return isInvocation(parent) && invoked(parent) === use ? parent : undefined;
}

/** `job.run()`, or `run()` after `const { run } = job`. */
function callsOfMember(typed: TypedProgram, member: Node): Invocation[] {
  const { name } = member as ts.NamedDeclaration;
  if (!is(name, "Identifier")) return [];
  const calledBy = (each: ts.Identifier): Invocation | undefined =>
    callOf(is(each.parent, "PropertyAccessExpression") && each.parent.name === each ? each.parent : each);
  const namesakes = productNames(typed.program, name.text).filter(calledBy);
  typed.checker.prefetchSymbols(() => namesakes);
  return namesakes
    .filter((each) => declarationsOf(typed, each).includes(member))
    .flatMap((each) => calledBy(each) ?? []);
}

function declarationsOf(typed: TypedProgram, name: ts.Identifier): readonly Node[] {
  const element = is(name.parent, "PropertyAccessExpression") ? undefined : bindingOf(name)?.declaration;
  const key = is(element, "BindingElement") ? keyOfElement(element) : undefined;
  const symbol = element && key ? typed.checker.typeAt(element.parent).property(key) : targetAt(typed, name);
  return symbol?.declarations() ?? [];
}
