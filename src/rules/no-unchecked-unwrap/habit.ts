/** A project that has made `(await find(id)).unwrap()` its way back from Results to exceptions. */
import { productPaths } from "../../analysis/project/mentions.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";

const fewestFiles = 20;

export function isHabit(analysis: Analysis, method: string): boolean {
  const onTheSpot = new RegExp(`\\)\\s*\\.${method.replaceAll("$", "\\$")}\\(`);
  return productPaths(analysis.program, onTheSpot).length >= fewestFiles;
}
