import { allHazards } from "../../../../src/analysis/throws/hazards.ts";
import { nodesOf } from "../../../../src/compiler/tree.ts";
import { contextFor } from "../../../support/project.ts";

/** What the analysis says of each function that a file declares, by the function's name. */
export function failuresByFunction(program, name, settings) {
  const context = contextFor(program, name, settings);
  const failuresOf = (fn) =>
    allHazards(context)
      .hazardsOf(fn)
      .map(({ kind, origin, mode, classes }) => ({ kind, origin, mode, error: classes[0] }));
  return Object.fromEntries(nodesOf(context.file, "FunctionDeclaration").map((fn) => [fn.name.text, failuresOf(fn)]));
}
