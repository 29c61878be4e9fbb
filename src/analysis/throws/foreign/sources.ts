/** The failures that are known of a function without reading its code: from a row of data, a tag or a setting. */
import { is, type Node } from "../../../compiler/syntax.ts";
import { calledName, type Invocation } from "../../../syntax/calls.ts";
import type { Analysis } from "../../results/analysis.ts";
import type { Callee } from "../callee.ts";
import { errorNamed, type Mode, type Source, startsHere } from "../hazard.ts";
import { catalogued } from "./built-ins.ts";
import { appliesTo, describesReturned, optsOut } from "./relevance.ts";

/** For the function at `name`: in one call, or else in any. */
export function foreignSources(analysis: Analysis, callee: Callee, name: Node, call?: Invocation): Source[] {
  if (call && optsOut(call)) return [];
  return [...declaredSources(analysis, callee, name, call), ...builtInSources(analysis, callee, call)];
}

function builtInSources(analysis: Analysis, { builtIn }: Callee, call: Invocation | undefined): Source[] {
  const row = builtIn === undefined ? undefined : catalogued(builtIn);
  if (!row) return [];
  // The arguments of `JSON.parse.call(…)` are in other places.
  const isDirect = is(call, "CallExpression", "NewExpression") && !/^(call|apply)$/.test(calledName(call) ?? "");
  const fails = isDirect ? (row.only?.(analysis, call) ?? !row.unless?.(analysis, call)) : !row.only;
  return fails ? row.errors.map((error) => startsHere(row.mode, errorNamed(error))) : [];
}

function declaredSources(analysis: Analysis, callee: Callee, name: Node, call: Invocation | undefined): Source[] {
  const { checker, containers } = analysis;
  const declared = callee.declared.filter((each) => !call || appliesTo(analysis, each, call));
  if (declared.length === 0) return [];
  const outcome = call ? checker.typeAt(call) : checker.typeAt(name).callSignatures()[0]?.returnType();
  const mode: Mode = outcome?.isThenable() ? "rejects" : "throws";
  const returned = outcome && containers.awaitedIn(outcome)?.errors;
  return declared
    .filter((each) => !returned || !describesReturned(each, returned, callee))
    .map(({ error }) => startsHere(mode, errorNamed(error)));
}
