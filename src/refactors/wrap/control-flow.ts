import type { Context } from "../../analysis/results/analysis.ts";
import { sitesIn } from "../../analysis/throws/exits.ts";
import type { Hazard } from "../../analysis/throws/hazard.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import type { Node } from "../../compiler/syntax.ts";

export function isControlFlow({ kind }: Hazard): boolean {
  return kind === "control";
}

/** Whether a wrapper around this code would catch a throw that is a message, as a framework's `redirect()` is. */
export function holdsControlFlow(context: Context, code: Node): boolean {
  const graph = allHazards(context);
  return sitesIn(code).some((site) => graph.hazardsOf(site).some(isControlFlow));
}
