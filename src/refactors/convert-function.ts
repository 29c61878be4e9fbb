/**
 * Before:
 *
 *     function half(n: number): number {
 *       if (n % 2 !== 0) throw new RangeError("odd");
 *       return n / 2;
 *     }
 *     console.log(half(4));
 *
 * After:
 *
 *     function half(n: number): Result<number, RangeError> {
 *       if (n % 2 !== 0) return err(new RangeError("odd"));
 *       return ok(n / 2);
 *     }
 *     console.log(half(4).orThrow());
 */
import { diffLines } from "diff";
import { type Context, perAnalysis } from "../analysis/results/analysis.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { Node } from "../compiler/syntax.ts";
import { type Edit, normalise } from "../edits/edit.ts";
import { Revision } from "../edits/revision.ts";
import { type NamedFunction, namedFunctionsOf, tryAround } from "./function/named.ts";
import { type FunctionPlan, planFunction, type Surroundings, surroundingsOf } from "./function/plan.ts";
import { FunctionConversions } from "./function/steps.ts";
import type { Refactor } from "./refactor.ts";
import { Skip } from "./skip.ts";
import { TryConversions } from "./try/steps.ts";

export const convertFunction: Refactor = {
  name: "convert-function",
  offer(context, { start, end }) {
    const target = namedFunctionsOf(context.file).findLast(
      ({ holder, fn }) => holder.getStart() <= start && end <= (fn.body?.getStart() ?? fn.end),
    );
    const plan = target && planFunction(context, target, around(context));
    if (!target || !plan || plan instanceof Skip) return undefined;
    return {
      title: `Convert ${target.name.text} and its callers to Result`,
      changes: () => convert(context, target, plan),
    };
  },
};

const around = perAnalysis(({ program }): Surroundings => ({
  ...surroundingsOf(program),
  mayEdit: () => true,
  convertsUncalled: true,
}));

function convert(context: Context, target: NamedFunction, { calls }: FunctionPlan): Map<string, Edit[]> {
  const revision = new Revision(context);
  try {
    const catchers = new Set<Node | undefined>(calls.map(tryAround));
    const callerFiles = [...new Set(calls.map((call) => call.getSourceFile()))];
    new TryConversions(revision, callerFiles, (statement) => catchers.has(statement)).run();
    const functions = new FunctionConversions(revision, [context.file], around(context), (each) => each === target);
    if (!functions.run()) {
      const cause = functions.skipped.get(target)?.skip.message ?? "it no longer throws";
      throw new SetupError(`${target.name.text} was left as it is, because ${cause}.`);
    }
    return new Map(
      [...revision.texts].map(([path, text]) => [path, lineEdits(context.program.file(path)?.text ?? "", text)]),
    );
  } finally {
    revision.dispose();
  }
}

function lineEdits(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let position = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? position : position + value.length;
    if (added || removed) edits.push({ start: position, end, text: added ? value : "" });
    position = end;
  }
  return normalise(edits);
}
