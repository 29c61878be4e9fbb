/** The constants that a function's parameters hold during one call of it. */
import { is, type ts } from "../../compiler/syntax.ts";
import { argumentsOf, type Invocation, isDirectCall } from "../../syntax/calls.ts";
import { type Constant, evaluate, type Lookup } from "../../syntax/constants.ts";
import { inner, keyOfElement, memberAccess, memberName, writerOf } from "../../syntax/expressions.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import { bindingOf, rootDeclaration, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";

/** What is known where no call's arguments are: an imported constant or an enum's member, by its type. */
export function knownEverywhere({ checker }: Analysis): Lookup {
  return (reference) => {
    let root = reference;
    while (is(root, "PropertyAccessExpression")) root = root.expression;
    const declaration = is(root, "Identifier") ? bindingOf(root)?.declaration : undefined;
    const isFixed = is(declaration, "ImportSpecifier", "NamespaceImport", "EnumDeclaration");
    const value = isFixed ? checker.typeAt(reference).literal() : undefined;
    return value === undefined ? undefined : { value };
  };
}

/** What is known inside `fn` during one call of it, given what is known at that call. */
export function knownInside(analysis: Analysis, fn: FunctionNode, call: Invocation, outside: Lookup): Lookup {
  const given = argumentsOf(call);
  const isPlainCall = isDirectCall(call) && !given.some((each) => is(each, "SpreadElement"));
  const everywhere = knownEverywhere(analysis);
  const parameters = fn.parameters.filter(({ name }) => name.getText() !== "this");

  return (reference) => {
    const access = memberAccess(reference);
    const name = access?.object ?? reference;
    const declaration = is(name, "Identifier") ? bindingOf(name)?.declaration : undefined;
    const index = declaration ? parameters.indexOf(rootDeclaration(declaration) as ts.ParameterDeclaration) : -1;
    if (index < 0) return everywhere(reference);
    if (!isPlainCall || !is(declaration, "Parameter", "BindingElement") || declaration.dotDotDotToken) return undefined;
    if (usesOf(name).some((use) => writerOf(use) ?? writerOf(use.parent as ts.Expression))) return undefined;

    const argument = given[index];
    if (access) return is(declaration, "Parameter") ? fieldOf(argument, access.name, outside) : undefined;
    const passed = is(declaration, "Parameter")
      ? argument
        ? evaluate(argument, outside)
        : { value: undefined }
      : declaration.parent.parent === parameters[index]
        ? fieldOf(argument, keyOfElement(declaration), outside)
        : undefined;
    const usesDefault = passed && passed.value === undefined && declaration.initializer;
    return usesDefault ? evaluate(usesDefault, everywhere) : passed;
  };
}

/** The `5` of `{ size: 5 }`. */
function fieldOf(argument: ts.Expression | undefined, key: string | undefined, lookUp: Lookup): Constant | undefined {
  const literal = argument && inner(argument);
  if (!is(literal, "ObjectLiteralExpression") || key === undefined) return undefined;
  if (literal.properties.some((each) => memberName(each) === undefined)) return undefined;
  const field = literal.properties.findLast((each) => memberName(each) === key);
  if (!field) return { value: undefined };
  if (is(field, "ShorthandPropertyAssignment")) return evaluate(field.name, lookUp);
  return is(field, "PropertyAssignment") ? evaluate(field.initializer, lookUp) : undefined;
}
