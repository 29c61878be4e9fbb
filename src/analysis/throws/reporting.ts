/** Nobody wraps a line of the log, or a helper that builds the error to return, whatever those can throw. */
import type { Invocation } from "../../syntax/calls.ts";
import { isFunction } from "../../syntax/functions.ts";
import { pathUpFrom } from "../../syntax/known-conditions.ts";
import { isLogging } from "../../syntax/logging.ts";
import type { Analysis } from "../results/analysis.ts";
import { isErrorMapper } from "../results/callback-use.ts";
import { catchers } from "../results/libraries/library.ts";
import { operationTaking } from "../results/returns.ts";
import { ownerOf } from "./exits.ts";
import type { Hazard } from "./hazard.ts";

export function failsInReporting(analysis: Analysis, call: Invocation, { trail, mode }: Hazard): boolean {
  if ([call, ...trail].some(isLogging)) return true;
  if (mode !== "throws" || trail.at(-1) === call) return false;
  const fn = ownerOf(call);
  const wrapper = isFunction(fn) ? operationTaking(analysis, fn, ...catchers) : undefined;
  if (wrapper && isErrorMapper(wrapper, fn)) return true;
  return pathUpFrom(call).some((node) => node !== call && ownerOf(node) === fn && analysis.operations.of(node, "err"));
}
