/** Converting many try statements, from the inside out. */
import type { Context } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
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
      let wanted = original && this.wanted(original);
      if (original && wanted === true && tooDeepIn(originalFile).has(original)) wanted = new Skip("too-deep");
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
