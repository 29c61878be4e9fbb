/** Whether a statement can run to its end: `{ log(error); }` can, and `{ process.exit(1); }` cannot. */
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import type { Analysis } from "../results/analysis.ts";
import { traceFlow } from "./trace.ts";

/** Whether control can reach the end of a statement: not after `return`, `throw`, a jump, or a call of type `never`. */
export function canCompleteNormally(analysis: Analysis, statement: Node): boolean {
  if (is(statement, "Block") && is(statement.statements.at(-1), "ReturnStatement", "ThrowStatement")) return false;
  return traceFlow(analysis, statement, 1, { points: [], after: (_, state) => state }).end !== 0;
}

export function statementsOf(branch: ts.Statement): readonly ts.Statement[] {
  return is(branch, "Block") ? branch.statements : [branch];
}
