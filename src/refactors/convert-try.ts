/**
 * Before:
 *
 *     try {
 *       port = parsePort(text);
 *     } catch (error) {
 *       return fail(error);
 *     }
 *
 * After:
 *
 *     const portResult = Result.try(() => parsePort(text));
 *     if (!portResult.ok) {
 *       return fail(portResult.error);
 *     }
 *     port = portResult.value;
 */
import { type Context, perAnalysis } from "../analysis/results/analysis.ts";
import type { Range } from "../compiler/syntax.ts";
import { contains } from "../compiler/tree.ts";
import { editsOf, type Rewrite } from "../edits/draft.ts";
import type { Edit } from "../edits/edit.ts";
import { Revision } from "../edits/revision.ts";
import type { Refactor } from "./refactor.ts";
import { reasons, Skip } from "./skip.ts";
import { mayNotCompile } from "./try/doubts.ts";
import { type TryCatch, tryCatchesOf } from "./try/plan.ts";
import { planOnTime } from "./try/policy.ts";
import { tryRewrite } from "./try/write.ts";

export const convertTryTitle = "Convert try/catch to a Result";

export const convertTry: Refactor = {
  name: "convert-try",
  offer(context, selection) {
    const statement = statementAt(context, selection);
    const edits = statement && convertible(context, [statement]).get(statement);
    return edits && { title: convertTryTitle, changes: () => new Map([[context.file.fileName, edits()]]) };
  },
  refusal(context, selection) {
    const statement = statementAt(context, selection);
    const plan = statement && planOnTime(context, statement);
    const cause = plan instanceof Skip ? plan.message : reasons["type-error"];
    return plan && { title: convertTryTitle, reason: `This try statement stays as it is, because ${cause}.` };
  },
};

function statementAt({ file }: Context, { start, end }: Range): TryCatch | undefined {
  return tryCatchesOf(file).findLast((each) => each.getStart() <= start && end <= each.end);
}

/** Those of a file's try statements that can be converted with no new type error in that file, each with its edits. */
export function convertible(
  context: Context,
  statements: readonly TryCatch[],
  planner = planOnTime,
): Map<TryCatch, () => Edit[]> {
  const rewrites = new Map<TryCatch, Rewrite>();
  let doubtful: TryCatch[] = [];
  for (const statement of statements) {
    const plan = planner(context, statement);
    if (plan instanceof Skip) continue;
    const rewrite = tryRewrite(context, plan);
    rewrites.set(statement, rewrite);
    if (!verdictsOf(context).has(statement) && mayNotCompile(context, plan)) doubtful.push(statement);
  }

  const verdicts = verdictsOf(context);
  while (doubtful.length > 0) {
    const apart = doubtful.filter(
      (each, index) => !doubtful.slice(index + 1, index + 2).some((next) => contains(each, next)),
    );
    const revision = new Revision(context);
    const { kept, dropped } = revision.apply(apart.flatMap((each) => rewrites.get(each) ?? []));
    revision.dispose();
    for (const [statement, rewrite] of rewrites) {
      if (kept.includes(rewrite) || dropped.has(rewrite)) verdicts.set(statement, !dropped.has(rewrite));
    }
    doubtful = doubtful.filter((each) => !verdicts.has(each));
  }
  return new Map(
    [...rewrites]
      .filter(([statement]) => verdicts.get(statement) !== false)
      .map(([statement, rewrite]) => [statement, () => editsOf(context, rewrite).get(context.file) ?? []]),
  );
}

const verdictsOf = perAnalysis(() => new WeakMap<TryCatch, boolean>());
