/**
 * The values with which a call can fail, read from the code of the project's function and not from its type.
 *
 *     function save(): Result<void, Error> { if (full) return err(new Full()); return ok(); } // one
 */
import { is, type ts } from "../../compiler/syntax.ts";
import { invoked } from "../../syntax/calls.ts";
import { inner, memberName } from "../../syntax/expressions.ts";
import { type FunctionNode, isFunction, isGenerator, returnedExpressions } from "../../syntax/functions.ts";
import { outcomesOf } from "../flow/lost-failures.ts";
import { possibleSides } from "../flow/possible-sides.ts";
import type { Analysis } from "../results/analysis.ts";
import { plainFlagOf, plainFlags } from "../results/in-house.ts";
import { calleeOf } from "./callee.ts";
import { valueGivenBy } from "./definitions.ts";

/** The one function of the project's that a call runs, if its `return` statements tell what the call gives. */
export function functionRunBy(analysis: Analysis, call: ts.Expression): FunctionNode | undefined {
  const { code = [], isOpen } = is(call, "CallExpression") ? calleeOf(analysis, invoked(call)) : {};
  const [fn, another] = code;
  return isFunction(fn) && !another && !isOpen && !isGenerator(fn) ? fn : undefined;
}

/** As `functionRunBy`, with each implementation where the call goes through an interface. */
export function functionsRunBy(analysis: Analysis, call: ts.Expression): readonly FunctionNode[] {
  const { code = [] } = is(call, "CallExpression") ? calleeOf(analysis, invoked(call)) : {};
  const functions = code.filter(isFunction).filter((fn) => !isGenerator(fn));
  return functions.length === code.length ? functions : [];
}

/** Those of a function's returned values that may be a failure. */
export function failuresReturnedBy(analysis: Analysis, fn: FunctionNode): ts.Expression[] {
  return returnedExpressions(fn)
    .flatMap(outcomesOf)
    .filter((value) => mayFail(analysis, value));
}

function mayFail(analysis: Analysis, value: ts.Expression): boolean {
  if (makesSuccess(analysis, value)) return false;
  const type = analysis.checker.typeAt(value);
  const isResult = analysis.containers.awaitedIn(type) ?? analysis.containers.at(value);
  return isResult ? possibleSides(analysis, value).includes("err") : plainFlagOf(type) !== true && !type.isPrimitive();
}

/** An in-house `Ok(…)` is often typed as the whole union, and only its code shows that it makes `{ ok: true }`. */
function makesSuccess(analysis: Analysis, value: ts.Expression): boolean {
  const isTrue = (flag: ts.Expression | undefined): boolean =>
    flag !== undefined &&
    is(inner(is(flag, "ArrowFunction") && !is(flag.body, "Block") ? flag.body : flag), "TrueKeyword");
  const isSuccess = (made: ts.Expression): boolean =>
    is(made, "ObjectLiteralExpression") &&
    made.properties.some((each) => plainFlags.includes(memberName(each) ?? "") && isTrue(valueGivenBy(each)));
  const code = is(value, "CallExpression") ? calleeOf(analysis, invoked(value)).code.filter(isFunction) : [];
  const returned = code.flatMap(returnedExpressions).map(inner);
  return returned.length > 0 && returned.every(isSuccess);
}
