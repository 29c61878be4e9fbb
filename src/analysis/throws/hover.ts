import { is, type Node } from "../../compiler/syntax.ts";
import { nodeAt } from "../../compiler/tree.ts";
import { invoked, isInvocation } from "../../syntax/calls.ts";
import type { Context } from "../results/analysis.ts";
import { listed } from "../results/describe-types.ts";
import { calleeNamed } from "./callee.ts";
import { deliberateFailures, sourcesOfCallee } from "./calls.ts";
import { type Hazard, modes, mostTelling, type Source } from "./hazard.ts";
import { allHazards } from "./hazards.ts";

/**
 * One line on what the function that is named at a position can throw, or nothing if no failure is known.
 * @example "Can throw SyntaxError (load → parse → JSON.parse)."
 */
export function describeThrowsAt(context: Context, position: number): string | undefined {
  const name = nodeAt(context.file, { start: position, end: position });
  if (!is(name, "Identifier", "PrivateIdentifier")) return undefined;
  const hazards = allHazards(context).hazardsFrom(sourcesAt(context, name));
  const sentences = modes.flatMap((mode) => {
    const told = mostTelling(hazards.filter((hazard) => hazard.mode === mode));
    const onePerClass = told.filter(
      ({ classes }, index) => told.findIndex((each) => each.classes[0] === classes[0]) === index,
    );
    const errors = listed(onePerClass.map((hazard) => describe(name.text, hazard)));
    return told.length === 0 ? [] : [`Can ${mode === "throws" ? "throw" : "reject with"} ${errors}.`];
  });
  return sentences.join(" ") || undefined;
}

function sourcesAt(context: Context, name: Node): Source[] {
  const { parent } = name;
  if (is(parent, "TypeReference")) return [];
  const callee = is(parent, "PropertyAccessExpression") && parent.name === name ? parent : name;
  const call = callee.parent;
  const deliberate = isInvocation(call) && invoked(call) === callee ? deliberateFailures(context, call) : undefined;
  return deliberate ?? sourcesOfCallee(context, calleeNamed(context, name), name);
}

function describe(name: string, { classes: [error = "an unknown error"], chain }: Hazard): string {
  return chain.length === 0 ? error : `${error} (${[name, ...chain].join(" → ")})`;
}
