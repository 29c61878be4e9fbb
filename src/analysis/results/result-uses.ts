/**
 * Where a Result goes after the expression that makes it, as far as its own file shows.
 *
 *     const user = find(id);
 *     if (user.ok) return user; // one read, and one place that expects a type
 */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { alternativesOf, inner, memberAccess, memberName, outer, writerOf } from "../../syntax/expressions.ts";
import { enclosingFunction, type FunctionNode, isFunction, isInline } from "../../syntax/functions.ts";
import { bindingOf, referencesTo, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "./analysis.ts";
import type { Operation } from "./operations.ts";
import { operationTaking } from "./returns.ts";

export type ResultUse =
  /** It goes where any type would do: nowhere, into a log, out of a function whose type is inferred. */
  | { readonly kind: "unchecked"; readonly isReturned?: true }
  /** It goes where a type was asked for. */
  | { readonly kind: "expected"; readonly type: Type }
  /** It is the subject of a library's operation, or passes through one as a step of a `pipe` or out of a callback. */
  | { readonly kind: "operation"; readonly operation: Operation; readonly isSubject: boolean }
  /** Something is read from it: a property, or with `yield*` or destructuring. */
  | { readonly kind: "read"; readonly node: ts.Expression; readonly name?: string }
  | { readonly kind: "unknown" };

const unchecked: ResultUse = { kind: "unchecked" };
const unknown: ResultUse = { kind: "unknown" };

/** Follows a value through `await`, the choices of an operator, and variables, to each of its uses. */
export function usesOfResult(analysis: Analysis, expression: ts.Expression): ResultUse[] {
  const uses: ResultUse[] = [];
  const places = new Set([expression]);
  for (const place of places) {
    const node = outer(place);
    const { parent } = node;
    if (is(node, "AsExpression", "TypeAssertionExpression", "SatisfiesExpression")) {
      uses.push(expecting(analysis.checker.typeAt(node)));
    } else if (passesOn(parent, node)) {
      places.add(parent);
    } else if (is(parent, "VariableDeclaration") && is(parent.name, "Identifier") && !parent.type) {
      const references = usesOf(parent.name);
      if (references.length === 0) uses.push(unchecked);
      for (const each of references)
        if (writerOf(each)) uses.push(unknown);
        else places.add(each);
    } else {
      uses.push(useAt(analysis, node));
    }
  }
  return uses;
}

function passesOn(parent: Node, node: ts.Expression): parent is ts.Expression {
  return alternativesOf(parent)?.includes(node) ?? is(parent, "AwaitExpression");
}

function useAt(analysis: Analysis, node: ts.Expression): ResultUse {
  const { checker, operations } = analysis;
  const { parent } = node;
  if (is(parent, "ExpressionStatement", "VoidExpression", "TemplateSpan", "ExportSpecifier", "ExportAssignment"))
    return unchecked;
  if (is(parent, "PropertyAccessExpression", "ElementAccessExpression")) {
    const call = outer(parent).parent;
    const operation = is(call, "CallExpression") && call.expression === outer(parent) && operations.of(call);
    if (operation) return { kind: "operation", operation, isSubject: true };
    return { kind: "read", node: parent, name: memberAccess(parent)?.name };
  }
  if (is(parent, "YieldExpression") && parent.asteriskToken) return { kind: "read", node: parent };
  if (is(parent, "ReturnStatement", "ArrowFunction")) {
    const fn = isFunction(parent) ? parent : enclosingFunction(parent);
    return fn ? useOfReturned(analysis, fn, node) : unknown;
  }
  const operation = is(parent, "CallExpression") && operations.of(parent);
  if (operation) return { kind: "operation", operation, isSubject: operation.subject?.node === node };
  if (is(parent, "VariableDeclaration") && !parent.type) return unknown;
  const expected = checker.contextualType(node);
  return expected ? expecting(expected) : unknown;
}

function useOfReturned(analysis: Analysis, fn: FunctionNode, node: ts.Expression): ResultUse {
  const { checker } = analysis;
  if (fn.type) return expecting(checker.writtenType(fn.type));
  const operation = operationTaking(analysis, fn);
  if (operation) return { kind: "operation", operation, isSubject: false };
  // What a generic function expects of its callback is only an echo of what the callback gives.
  const call = isInline(fn) ? outer(fn).parent : undefined;
  const callee = is(call, "CallExpression") ? checker.resolvedSignature(call)?.declaration() : undefined;
  if (is(call, "CallExpression") && (callee as ts.SignatureDeclaration | undefined)?.typeParameters) {
    const uses = is(outer(call).parent, "ReturnStatement", "ArrowFunction") ? [] : usesOfResult(analysis, call);
    return uses.every(({ kind }) => kind === "unchecked") ? unchecked : unknown;
  }
  const expected = checker.contextualType(node);
  const use = expected ? expecting(expected) : unchecked;
  return use === unchecked ? { kind: "unchecked", isReturned: true } : use;
}

function expecting(type: Type): ResultUse {
  return type.awaited().is("Any", "Unknown", "Void") ? unchecked : { kind: "expected", type };
}

/** Where a step's callback reads the value that it is given. Nothing where that cannot be seen. */
export function valueReads({ library, arguments: [first] }: Operation): readonly ts.Expression[] | undefined {
  let callback: Node | undefined = first && inner(first);
  if (is(callback, "ObjectLiteralExpression")) {
    const arm = callback.properties.find((each) => memberName(each) === library.arms?.result.ok);
    callback = is(arm, "PropertyAssignment") ? inner(arm.initializer) : arm;
  }
  if (!isFunction(callback)) return undefined;
  const [parameter] = callback.parameters;
  if (!parameter) return [];
  const binding = is(parameter.name, "Identifier") && !parameter.type ? bindingOf(parameter.name) : undefined;
  return binding && referencesTo(binding);
}
