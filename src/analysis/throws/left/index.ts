/** A failure that gets past a Result, in code that is built to meet it as a throw. */
import { is } from "../../../compiler/syntax.ts";
import { type Invocation, isInvocation } from "../../../syntax/calls.ts";
import { type FunctionNode, isFunction, isGenerator } from "../../../syntax/functions.ts";
import type { Analysis } from "../../results/analysis.ts";
import { stepTaking } from "../../results/callback-use.ts";
import { ownerOf, routeOut } from "../exits.ts";
import type { Hazard } from "../hazard.ts";
import { throwMayRollBack } from "../transactions.ts";
import { validatedBy } from "../validators.ts";
import { allCallersCatch, isMetFurtherOut } from "./callers.ts";
import { isHabit } from "./habit.ts";
import { outageOf } from "./outages.ts";

/** Those of a call's expected failures that are so. */
export function leftToThrow(analysis: Analysis, site: Invocation, hazards: readonly Hazard[]): readonly Hazard[] {
  const fn = ownerOf(site);
  const route = routeOut(site, fn);
  const mayBeMeant = isFunction(fn) && !promisesNoRejection(analysis, fn);
  let isHabitual: boolean | undefined;
  const left = hazards.filter((hazard) => {
    const mode = route[hazard.mode];
    if (!mode) return false;
    if (mayBeMeant && isResponse(hazard)) return true;
    if (!mayBeMeant || isBadInput(analysis, hazard)) return allCallersCatch(analysis, fn, mode);
    if (isHabitual || isMetFurtherOut(analysis, fn, mode)) return true;
    return (isHabitual ??= outagesAmong(analysis, hazards).some((each) => isHabit(analysis, site, each)));
  });
  // In a function that a transaction calls, to wrap the failure would commit.
  return left.length < hazards.length && throwMayRollBack(analysis, site) ? hazards : left;
}

/** A step of a library's own asynchronous Result, whose type says that it does not reject. */
function promisesNoRejection(analysis: Analysis, fn: FunctionNode): boolean {
  const step = stepTaking(analysis, fn);
  // A lazy task is run and awaited like any other function.
  return step ? !step.library.isLazy : isGenerator(fn);
}

/** One for each place where they start, since a call may fail with several classes. */
function outagesAmong(analysis: Analysis, hazards: readonly Hazard[]): Hazard[] {
  const outages = hazards.filter((each) => outageOf(analysis, each) !== undefined);
  return [...new Map(outages.map((each) => [each.trail.at(-1), each])).values()];
}

/** The classes that NestJS, tRPC and Hono catch, and answer with the status that they carry. */
const responses = ["HttpException", "TRPCError", "HTTPException"];

function isResponse({ classes }: Hazard): boolean {
  return classes.some((name) => responses.includes(name));
}

/** Parsing, here or in a helper. What a catch-all makes of that is an internal error, for a fault of the sender's. */
function isBadInput(analysis: Analysis, hazard: Hazard): boolean {
  const { trail } = hazard;
  const start = trail.at(-1);
  if (is(start, "ThrowStatement")) return trail.length <= 3 && validatedBy(analysis, start) !== undefined;
  return trail.length <= 2 && isInvocation(start) && outageOf(analysis, hazard) === undefined;
}
