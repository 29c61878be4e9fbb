/** Converting many try statements, from the inside out. */
import type { Context } from "../../analysis/analysis.ts";
import type { ts } from "../../compiler/syntax.ts";
import { contains } from "../../compiler/tree.ts";
import type { Revision, Step } from "../../edits/revision.ts";
import { Skip, typeErrorSkip } from "../skip.ts";
import { planTry, type TryCatch, tryCatchesOf } from "./plan.ts";
import { tryRewrite } from "./write.ts";

/** Statements are named by their nodes in the original program, since each step makes new ones. */
export class TryConversions {
  readonly converted = new Set<TryCatch>();
  /** `current` is the statement in the latest text. */
  readonly skipped = new Map<TryCatch, { readonly skip: Skip; readonly current: TryCatch }>();

  constructor(
    private readonly revision: Revision,
    private readonly files: readonly ts.SourceFile[],
    /** Whether to convert a statement, or why not. One that is `false` is not reported either. */
    private readonly wanted: (original: TryCatch) => Skip | boolean,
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
      const wanted = original && this.wanted(original);
      if (!original || !wanted || (nearest && contains(current, nearest))) continue;
      const step = { key: `try ${originalFile.fileName} ${original.pos}`, files: [context.file] };
      const refusal = this.revision.refusal(step);
      const plan = wanted instanceof Skip ? wanted : refusal ? typeErrorSkip(refusal) : planTry(context, current);
      if (plan instanceof Skip) {
        this.skipped.set(original, { skip: plan, current });
        continue;
      }
      this.skipped.delete(original);
      steps.push({ ...step, rewrite: tryRewrite(context, plan), onKept: () => this.converted.add(original) });
      nearest = current;
    }
    return steps.reverse();
  }
}
