/**
 * Ruling a Result out by what a callee declares. The type of a call, or of a parameter of its callback, makes the
 * compiler check every argument and infer every type argument, which in some libraries takes seconds.
 */
import type { Signature } from "../../compiler/signature.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { memberName } from "../../syntax/expressions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import type { Analysis } from "./analysis.ts";
import { deepestCarrier, heldBy } from "./containers.ts";
import { plainFlags } from "./in-house.ts";
import type { Call } from "./operations.ts";

/** Whether no overload of a call's callee can give a Result, whatever its type arguments are. */
export function returnsPlain(analysis: Analysis, node: Node): boolean {
  const call = is(node, "AwaitExpression") ? node.expression : node;
  if (!is(call, "CallExpression", "NewExpression") || analysis.checker.knowsTypeAt(node)) return false;
  const signatures = signaturesOf(analysis, call);
  return signatures.length > 0 && signatures.every((signature) => isPlain(analysis, signature.returnType()));
}

/** Whether a name is the `error` of `watch({ onError: (error) => … })`, and no overload can pass a Result there. */
export function isGivenPlain(analysis: Analysis, name: ts.Expression): boolean {
  const parameter = is(name, "Identifier") ? bindingOf(name)?.declaration : undefined;
  if (!is(parameter, "Parameter") || parameter.type || parameter.initializer || parameter.dotDotDotToken) return false;
  const callback = parameter.parent;
  const option = callback.parent;
  const call = option.parent?.parent;
  if (!is(option, "PropertyAssignment") || !is(call, "CallExpression", "NewExpression")) return false;

  const position = call.arguments?.indexOf(option.parent) ?? -1;
  const passesPlain = (signature: Signature): boolean =>
    isPlain(analysis, signature.parameterType(callback.parameters.indexOf(parameter)));
  const callsWithPlain = (handler: Type): boolean =>
    handler.is("Object") && handler.callSignatures().length > 0 && handler.callSignatures().every(passesPlain);
  const signatures = position < 0 ? [] : signaturesOf(analysis, call);
  return (
    signatures.length > 0 &&
    signatures.every((signature) =>
      allPresent(
        signature.parameterType(position),
        (options) =>
          !options.is("Instantiable") && allPresent(options.propertyType(memberName(option) ?? ""), callsWithPlain),
      ),
    )
  );
}

function allPresent(type: Type | undefined, test: (member: Type) => boolean): boolean {
  return type?.members().every((member) => member.is("Undefined") || test(member)) ?? false;
}

function signaturesOf({ checker }: Analysis, call: Call): readonly Signature[] {
  const callee = checker.typeAt(call.expression);
  return is(call, "NewExpression") ? callee.constructSignatures() : callee.callSignatures();
}

/** A primitive, or an instance of a class or interface that is no Result, or a promise or array of those. */
function isPlain(analysis: Analysis, type: Type, depth = 0): boolean {
  return type.members().every((member) => {
    if (!member.is("Object")) return !member.is("Any", "Unknown", "NonPrimitive", "Intersection", "Instantiable");
    const held = heldBy(member);
    if (held)
      return (
        depth < deepestCarrier &&
        !analysis.containers.of(member) &&
        held.every((each) => isPlain(analysis, each, depth + 1))
      );
    const symbol = member.symbol();
    return (
      symbol?.is("Class", "Interface") &&
      !analysis.containers.libraryOf(symbol) &&
      !plainFlags.some((flag) => member.propertyType(flag))
    );
  });
}
