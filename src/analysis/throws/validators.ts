/**
 * A throw that refuses the form of one argument. Like a built-in's conversion, it is to be expected of raw input alone.
 *
 *     function toSlug(text: string) { if (!/^\w+$/.test(text)) throw new BadSlug(); return text; }
 */
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { invoked } from "../../syntax/calls.ts";
import { inner, lastName, memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction, isAsync } from "../../syntax/functions.ts";
import {
  branchTaken,
  conditionsAt,
  type KnownCondition,
  pathUpFrom,
  statementsBefore,
} from "../../syntax/known-conditions.ts";
import { bindingOf, constantValue, isReference } from "../../syntax/scopes.ts";
import type { Analysis } from "../results/analysis.ts";
import { calleeOf } from "./callee.ts";

const deepest = 4;

/** The parameter that alone decides whether a throw is reached. */
export function validatedBy(analysis: Analysis, statement: ts.ThrowStatement): ts.ParameterDeclaration | undefined {
  const fn = enclosingFunction(statement);
  const [guard] = [...pathUpFrom(statement).flatMap((node) => branchTaken(node) ?? []), ...conditionsAt(statement)];
  if (!fn || isAsync(fn) || !guard) return undefined;
  const parameters = new Set<ts.ParameterDeclaration>();
  let usesSchema = false;

  const readsState = (code: Node, depth: number): boolean =>
    someNode(code, (node) => {
      if (is(node, "ThisKeyword")) return true;
      if (is(node, "CallExpression")) {
        usesSchema ||= isSchemaCheck(analysis, node);
        return !isCheck(analysis, node);
      }
      const declaration = is(node, "Identifier") && isReference(node) ? bindingOf(node)?.declaration : undefined;
      if (!declaration || enclosingFunction(declaration) !== fn) return false;
      if (is(declaration, "Parameter")) return !parameters.add(declaration);
      const value = constantValue(node as ts.Identifier);
      return !value || depth > deepest || readsState(value, depth + 1);
    });

  const [parameter, another] = readsState(guard.test, 0) ? [] : parameters;
  if (!parameter || another) return undefined;
  // A test of a record, such as of a user's rights, is about its state and not its form.
  const type = analysis.checker.typeAt(parameter.name);
  return usesSchema || type.is("Any", "Unknown") || type.members().every(isPlainValue) ? parameter : undefined;
}

/** The throw after the last of the classes that a function tells apart, which a new subclass without its case leads to. */
export function endsDispatch(statement: ts.ThrowStatement): boolean {
  const clause = pathUpFrom(statement).find((node) => is(node, "DefaultClause"));
  const [before] = statementsBefore(statement);
  const dispatch = clause?.parent.parent ?? before;
  if (is(dispatch, "SwitchStatement")) return lastName(dispatch.expression) === "constructor";
  const isRuledOutClass = ({ test, outcome }: KnownCondition): boolean =>
    !outcome && is(test, "BinaryExpression") && operatorOf(test) === "instanceof";
  const [last, previous] = conditionsAt(statement);
  const isInHandler = pathUpFrom(statement).some((node) => is(node, "CatchClause"));
  return (
    !isInHandler &&
    last !== undefined &&
    previous !== undefined &&
    [last, previous].every(isRuledOutClass) &&
    is(inner(statement.expression), "NewExpression")
  );
}

function isPlainValue(type: Type): boolean {
  return type.isPrimitive() || type.parts().some((part) => part.isPrimitive());
}

/** A call that judges or reshapes what it is given, as opposed to one that looks something up. */
function isCheck(analysis: Analysis, call: ts.CallExpression): boolean {
  const { builtIn } = calleeOf(analysis, invoked(call));
  if (builtIn !== undefined)
    return /^(String|Number|RegExp|Math|Array\.isArray|parseInt|parseFloat|isNaN)\b/.test(builtIn);
  if (isSchemaCheck(analysis, call) || analysis.operations.of(call, "isOk", "isErr")) return true;
  const type = analysis.checker.typeAt(call);
  return !memberAccess(invoked(call)) && (type.is("Boolean") || analysis.containers.of(type)?.family === "result");
}

/** `schema.safeParse(value)` or `safeParse(schema, value)`. Every Standard Schema has the property. */
function isSchemaCheck({ checker }: Analysis, call: ts.CallExpression): boolean {
  const method = memberAccess(invoked(call));
  const candidates = [method?.object, call.arguments.length > 1 ? call.arguments[0] : undefined];
  return method?.name === "safeParse" || candidates.some((each) => each && checker.typeAt(each).property("~standard"));
}
