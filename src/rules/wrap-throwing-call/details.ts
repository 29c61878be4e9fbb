/** What a finding says beyond its message: the steps from the call to the throw, and the setting that accepts it. */
import { relative } from "node:path";
import { ownerName } from "../../analysis/project/built-ins.ts";
import { nameOfFunction } from "../../analysis/project/callers.ts";
import { packageOf } from "../../analysis/project/packages.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { calleeOf } from "../../analysis/throws/callee.ts";
import { stepName } from "../../analysis/throws/calls.ts";
import { explain, type Hazard } from "../../analysis/throws/hazard.ts";
import { is, type Node } from "../../compiler/syntax.ts";
import { type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { type Acceptance, type Related, relatedAt } from "../rule.ts";

/** Each step after the reported place itself. */
export function stepsOf(hazard: Hazard, reported: Node): Related[] {
  const steps = hazard.trail.filter((step) => step !== reported);
  return steps.map((step) => {
    const name = isInvocation(step) ? (stepName(invoked(step)) ?? "This call") : "This";
    const message = step === steps.at(-1) ? `${explain({ ...hazard, chain: [name] })}.` : `It comes through ${name}.`;
    return relatedAt(isInvocation(step) ? (memberAccess(invoked(step))?.nameNode ?? invoked(step)) : step, message);
  });
}

/** A `nonThrowing` entry for the function in which all of a call's failures start. */
export function exemptionFor(context: Context, hazards: readonly Hazard[]): Acceptance | undefined {
  const entries = hazards.map((hazard) => originOf(context, hazard));
  const [entry] = entries;
  if (!entry || entries.some((each) => each?.name !== entry.name || each.module !== entry.module)) return undefined;
  return { shared: `come from \`${entry.name}\``, setting: { nonThrowing: [entry] } };
}

function originOf(context: Context, { trail }: Hazard): { module: string; name: string } | undefined {
  const [last, before] = trail.toReversed();
  if (last && !before) return isInvocation(last) ? dependencyCalledBy(context, last) : undefined;
  let fn = last && enclosingFunction(last);
  while (fn && !nameOfFunction(fn)) fn = enclosingFunction(fn);
  const name = fn && nameOfFunction(fn);
  // The reported call may hold the throw itself, in a callback.
  if (!name || (trail[0] && enclosingFunction(trail[0]) === fn)) return undefined;
  const holder = name.parent.parent;
  const owner = is(holder, "ClassDeclaration") ? holder.name?.text : undefined;
  const path = relative(context.program.folder, name.getSourceFile().fileName).replaceAll("\\", "/");
  return { module: path.startsWith("../") ? path : `./${path}`, name: [owner, name.text].filter(Boolean).join(".") };
}

function dependencyCalledBy(context: Context, call: Invocation): { module: string; name: string } | undefined {
  const { external } = calleeOf(context, invoked(call));
  const module = external && packageOf(external.files()[0] ?? "");
  if (!external || !module) return undefined;
  const owner = external.parent()?.is("Class", "Interface") ? ownerName(external) : undefined;
  return { module, name: [owner, external.name].filter(Boolean).join(".") };
}
