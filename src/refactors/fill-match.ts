/**
 * Before:  matchError(result, {})
 * After:   matchError(result, { NotFoundError: () => { … }, TimeoutError: () => { … } })
 *
 * Likewise the cases of a `switch` over an error, and a `match` with both arms on a statement that is just a Result.
 */
import { missingArms } from "../analysis/flow/missing-arms.ts";
import { missingFromSwitch } from "../analysis/flow/missing-cases.ts";
import type { Context } from "../analysis/results/analysis.ts";
import { is, type Node } from "../compiler/syntax.ts";
import { nodeAt } from "../compiler/tree.ts";
import type { Fix } from "../edits/edit.ts";
import { runsApart } from "../syntax/functions.ts";
import { addArms, addSwitchCases } from "./add-cases.ts";
import { matchDropped } from "./match-result.ts";
import type { Refactor } from "./refactor.ts";

export const fillMatch: Refactor = {
  name: "fill-match",
  offer(context, selection) {
    for (let node: Node | undefined = nodeAt(context.file, selection); node && !runsApart(node); node = node.parent) {
      const filling = fillingOf(context, node);
      if (filling) return { title: filling.title, changes: () => new Map([[context.file.fileName, filling.edits]]) };
      if (is(node, "Block", "CaseClause", "DefaultClause")) break;
    }
    return undefined;
  },
};

function fillingOf(context: Context, node: Node): Fix | undefined {
  const titled = (title: string, fix: Fix | undefined): Fix | undefined => fix && { ...fix, title };
  if (is(node, "ExpressionStatement")) return titled("Match on both cases", matchDropped(context, node));
  if (is(node, "SwitchStatement")) {
    const missing = missingFromSwitch(context, node);
    return missing.length > 0 ? titled("Fill in the switch", addSwitchCases(context, node, missing)) : undefined;
  }
  const operation = context.operations.of(node, "match", "matchError");
  const gap = operation && missingArms(context, operation);
  return gap && gap.missing.length > 0 ? titled("Fill in the match", addArms(context, gap)) : undefined;
}
