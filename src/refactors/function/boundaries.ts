/** Where an error stops travelling as a Result, and whether that is as it should be. */
import { callThrough } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { catchers } from "../../analysis/results/libraries/library.ts";
import { operationTaking, returnedResult } from "../../analysis/results/returns.ts";
import { transactionOf } from "../../analysis/throws/transactions.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { promiseFunction } from "../../syntax/calls.ts";
import { outer } from "../../syntax/expressions.ts";
import { isFunction, isInline, runsApart } from "../../syntax/functions.ts";
import type { Reason, Skip } from "../skip.ts";
import { isInTest, mentionsOf } from "./callers.ts";
import type { Failures } from "./failures.ts";
import { isDecorated } from "./members.ts";
import { type NamedFunction, namedFunctionAt } from "./named.ts";

/** The places at which an exception is wanted. The keys are public: `--format json` prints them. */
export const boundaries = {
  framework: "a framework or the program's entry takes the exception",
  transaction: "a throw rolls the transaction back",
  "public-api": "the package's users expect an exception",
  test: "the test expects a value or an exception",
  "catch-all": "a try statement around it handles every failure alike",
} as const;

export type Boundary = keyof typeof boundaries;

/** What else keeps a bridge, beside the reasons for which the function around it stays. */
export const hindrances = {
  callback: "it lies in a callback, whose caller expects a plain value",
  concurrent: "Promise.all stops waiting at a rejection, and would not at a returned error",
  "no-signature": "it lies in a constructor, an accessor or a field, which cannot return a Result",
  "result-caller": "its function returns a Result already, and a caller may rely on the throw",
  expression: "testing the Result first would change what runs, or in which order",
  existing: "it was there before",
} as const;

export type BridgeReason = Boundary | keyof typeof hindrances | Reason;

export function isBoundary(reason: string): reason is Boundary {
  return Object.hasOwn(boundaries, reason);
}

/** The boundary that a function is, given why it stays. */
export function boundaryAt(analysis: Analysis, target: NamedFunction, { reason }: Skip): Boundary | undefined {
  if (isBoundary(reason)) return reason;
  if (reason === "uncalled" || reason === "called-by-dependency" || isDecorated(target)) return "framework";
  if (reason !== "used-as-value" && reason !== "fixed-signature") return undefined;
  const isCalled = mentionsOf(analysis, target).some((each) => callThrough(each) && !isInTest(analysis, each));
  return isCalled ? undefined : "framework";
}

/** Why the code of `owner` cannot return an error. `skipOf` knows the named functions that stay. */
export function reasonIn(
  analysis: Analysis,
  failures: Failures,
  owner: Node,
  skipOf: (target: NamedFunction) => Skip | undefined,
): BridgeReason {
  if (isInTest(analysis, owner)) return "test";
  if (is(owner, "SourceFile")) return "framework";
  const named = namedFunctionAt(owner);
  const skip = named && skipOf(named);
  if (named && skip) return boundaryAt(analysis, named, skip) ?? skip.reason;
  if (named) return returnedResult(analysis, named.fn) ? "result-caller" : "expression";
  if (!isInline(owner)) return is(owner, "FunctionDeclaration") ? "framework" : "no-signature";
  if (transactionOf(analysis, owner)) return "transaction";
  if (operationTaking(analysis, owner, ...catchers)) return "catch-all";
  const around = ancestor(owner, runsApart) ?? owner.getSourceFile();
  const isRunHere = failures.arrivalsIn(around).some(({ from }) => from === outer(owner).parent);
  if (!isRunHere) return "framework";
  const outside =
    isFunction(around) || is(around, "SourceFile") ? reasonIn(analysis, failures, around, skipOf) : "callback";
  if (isBoundary(outside)) return outside;
  return promiseFunction(outer(owner).parent.parent) === "all" ? "concurrent" : "callback";
}
