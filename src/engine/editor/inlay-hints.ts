/** `JSON.parse(text)` is followed by "throws SyntaxError". */
import { explain, type Hazard, modes, mostTelling } from "../../analysis/throws/hazard.ts";
import { allHazards } from "../../analysis/throws/hazards.ts";
import type { Range } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { attempt, contextOf, type View } from "./view.ts";

export interface InlayHint {
  readonly position: number;
  readonly label: string;
  /** The way from the call to the throw, as plain text. */
  readonly tooltip: string;
}

/** A defect is left out, since no caller is meant to handle it. */
export function inlayHintsIn(view: View, { start, end }: Range): InlayHint[] {
  const hints = attempt(view.host, `find what can throw in ${view.file.fileName}`, () => {
    const calls = nodesOf(view.file, "CallExpression", "NewExpression", "TaggedTemplateExpression")
      .filter((call) => start <= call.end && call.end <= end)
      .sort((a, b) => a.end - b.end);
    const graph = allHazards(contextOf(view));
    graph.solve(calls);
    return calls.flatMap((call) => {
      const hazards = mostTelling(graph.hazardsOf(call).filter(({ kind }) => kind !== "defect"));
      const tooltip = [...new Set(hazards.map(explain))].join("; ");
      return hazards.length > 0 ? [{ position: call.end, label: labelOf(hazards), tooltip }] : [];
    });
  });
  return hints ?? [];
}

const mostNames = 2;

function labelOf(hazards: readonly Hazard[]): string {
  const mode = modes.find((each) => hazards.some((hazard) => hazard.mode === each));
  const names = [...new Set(hazards.flatMap(({ classes }) => classes.slice(0, 1)))];
  const shown = names.length > mostNames ? [...names.slice(0, mostNames), "…"] : names;
  return `${mode} ${shown.join(" | ")}`.trim();
}
