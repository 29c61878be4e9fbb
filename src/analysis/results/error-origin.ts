/** Whether an expression is the error of a Result or a part of it, as `kind` is in `const { kind } = result.error`. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { inner, memberAccess, memberName, writerOf } from "../../syntax/expressions.ts";
import { isFunction } from "../../syntax/functions.ts";
import { bindingOf, usesOf } from "../../syntax/scopes.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import { errorsPassedTo } from "./returns.ts";
import { tupleOf } from "./tuples.ts";

const longestTrail = 8;

/** 0 for a Result's error, 1 for a property of it, and so on. Nothing for a value that comes from no Result. */
export function depthInError(analysis: Analysis, expression: ts.Expression): number | undefined {
  const { checker, containers, operations } = analysis;
  let node: Node | undefined = expression;
  for (let depth = 0, steps = 0; node && steps < longestTrail; steps++) {
    if (is(node, "Parameter")) return receivesError(analysis, node) ? depth : undefined;
    if (is(node, "VariableDeclaration")) {
      node = node.initializer;
      continue;
    }
    if (is(node, "BindingElement")) {
      if (isErrorOfTuple(analysis, node)) return depth;
      const name = memberName({ name: node.propertyName ?? node.name });
      if (name === undefined || node.dotDotDotToken || !is(node.parent, "ObjectBindingPattern")) return undefined;
      const source = node.parent.parent.initializer;
      if (holdsError(source ? containers.at(source) : containers.of(checker.typeAt(node.parent)), name)) return depth;
      [node, depth] = [node.parent.parent, depth + 1];
      continue;
    }
    const value = inner(node as ts.Expression);
    const access = memberAccess(value);
    if (access) {
      if (holdsError(containers.at(access.object), access.name)) return depth;
      [node, depth] = [access.object, depth + 1];
    } else if (is(value, "Identifier")) {
      node = usesOf(value).some(writerOf) ? undefined : bindingOf(value)?.declaration;
      if (!is(node, "Parameter", "VariableDeclaration", "BindingElement")) return undefined;
    } else return operations.of(value, "unwrapErr", "expectErr", "unwrapErrWithDefault") ? depth : undefined;
  }
  return undefined;
}

function holdsError(container: Container | undefined, property: string): boolean {
  if (container?.family !== "result") return false;
  const { error, value } = container.library.code;
  return error === `$result.${property}` && (error !== value || !container.canSucceed);
}

/** `const [value, error] = result.toTuple()` */
function isErrorOfTuple(analysis: Analysis, element: ts.BindingElement): boolean {
  const { parent: pattern } = element;
  const source = is(pattern, "ArrayBindingPattern") ? pattern.parent.initializer : undefined;
  const tuple = source && tupleOf(analysis, source);
  return tuple !== undefined && pattern.elements[tuple.errorAt] === element;
}

function receivesError(analysis: Analysis, parameter: ts.ParameterDeclaration): boolean {
  const fn = parameter.parent;
  if (!isFunction(fn) || fn.parameters[0] !== parameter) return false;
  return errorsPassedTo(analysis, fn, "mapErr", "orElse", "tapErr", "match") !== undefined;
}
