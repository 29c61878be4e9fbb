/** Converting many try statements, from the inside out. */
import type { Context } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Revision, Step } from "../../edits/revision.ts";
import { Skip, typeErrorSkip } from "../skip.ts";
import { type planTry, type TryCatch, tryCatchesOf } from "./plan.ts";
import { tryRewrite } from "./write.ts";

/** Statements are named by their nodes in the original program, since each step makes new ones. */
export class TryConversions {
  /** It starts with those that an earlier pass has taken away. */
  readonly converted = new Set<TryCatch>();
  /** Those that now go on a few microtasks later. */
  readonly shifted = new Set<TryCatch>();
  /** `current` is the statement in the latest text. */
  readonly skipped = new Map<TryCatch, { readonly skip: Skip; readonly current: TryCatch }>();

  constructor(
    private readonly revision: Revision,
    private readonly files: readonly ts.SourceFile[],
    /** Why a statement must stay, whatever its shape. */
    private readonly barred: (original: TryCatch) => Skip | undefined,
    private readonly planner: typeof planTry,
  ) {}

  /** Whether anything changed. */
  run(): boolean {
    return this.revision.settle((analysis) =>
      this.files.flatMap((original) => {
        const isOpen = tryCatchesOf(original).some((each) => !this.converted.has(each));
        const file = isOpen && analysis.program.file(original.fileName);
        return file ? this.#stepsIn({ ...analysis, file }, original) : [];
      }),
    );
  }

  #stepsIn(context: Context, originalFile: ts.SourceFile): Step[] {
    // No rewrite adds a catch clause or changes their order.
    const originals = tryCatchesOf(originalFile).filter((each) => !this.converted.has(each));
    const steps: Step[] = [];
    let nearest: TryCatch | undefined;
    for (const [index, current] of [...tryCatchesOf(context.file).entries()].reverse()) {
      const original = originals[index];
      if (!original || (nearest && contains(current, nearest))) continue;
      const bar = this.barred(original) ?? (tooDeepIn(originalFile).has(original) ? new Skip("too-deep") : undefined);
      const step = { key: `try ${originalFile.fileName} ${original.pos}`, files: [context.file] };
      const refusal = this.revision.refusal(step);
      const plan = bar ?? (refusal ? typeErrorSkip(refusal) : this.planner(context, current));
      if (plan instanceof Skip) {
        this.skipped.set(original, { skip: plan, current });
        continue;
      }
      this.skipped.delete(original);
      const onKept = (): void => {
        this.converted.add(original);
        if (plan.async) this.shifted.add(original);
      };
      steps.push({ ...step, rewrite: tryRewrite(context, plan), onKept });
      nearest = current;
    }
    return steps.reverse();
  }
}

/** Each level of nesting costs a new program. The whole nest is left, or else a second run would convert more of it. */
const tooDeepIn = memoize((file: ts.SourceFile): ReadonlySet<TryCatch> => {
  const all = tryCatchesOf(file);
  const around: TryCatch[] = [];
  const outermost = new Set<TryCatch>();
  for (const statement of all) {
    while ((around.at(-1)?.end ?? Infinity) <= statement.pos) around.pop();
    if (around.push(statement) > 30) outermost.add(around[0] as TryCatch);
  }
  return new Set([...outermost].flatMap((nest) => all.filter((each) => contains(nest, each))));
});
