/** Where a function promises a Result. */
import { is, type Node } from "../compiler/syntax.ts";
import type { Analysis } from "./analysis.ts";
import type { Container } from "./containers.ts";
import { outer } from "./expressions.ts";
import { type FunctionNode, isGenerator } from "./functions.ts";
import type { Role } from "./libraries/library.ts";
import type { Operation } from "./operations.ts";

/** The Result that a function returns, at once or asynchronously, whether its type is written or inferred. */
export function returnedResult({ checker, containers }: Analysis, fn: FunctionNode): Container | undefined {
  if (isGenerator(fn) || is(fn, "Constructor", "SetAccessor")) return undefined;
  const type = checker.signatureOf(fn)?.returnType();
  const container = type && containers.awaitedIn(type);
  return container?.family === "result" ? container : undefined;
}

/** The operation that a function is written as an argument of, alone or in an object such as `{ try, catch }`. */
export function operationTaking({ operations }: Analysis, fn: FunctionNode, ...roles: Role[]): Operation | undefined {
  let argument: Node = is(fn, "ArrowFunction", "FunctionExpression") ? outer(fn) : fn;
  if (is(argument.parent, "PropertyAssignment")) argument = argument.parent;
  if (is(argument.parent, "ObjectLiteralExpression")) argument = outer(argument.parent);
  const call = argument.parent;
  if (!is(call, "CallExpression", "NewExpression") || call.expression === argument) return undefined;
  return operations.of(call, ...roles);
}
