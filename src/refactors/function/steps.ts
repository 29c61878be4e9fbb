/** Converting many functions: first each with a bridge at every call, and then away with the bridges that can go. */
import { declarationAt } from "../../analysis/project/mentions.ts";
import type { Analysis, Context } from "../../analysis/results/analysis.ts";
import { memoize } from "../../compiler/memoize.ts";
import type { Node, ts } from "../../compiler/syntax.ts";
import { hoistable } from "../../edits/hoist.ts";
import type { Revision, Step } from "../../edits/revision.ts";
import { memberAccess } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { type Reason, Skip, typeErrorSkip } from "../skip.ts";
import { bridgesIn } from "./bridge.ts";
import { indexOf, type NamedFunction, namedFunctionAt, namedFunctionsOf, uncaughtThrows } from "./named.ts";
import { planFunction, type Surroundings } from "./plan.ts";
import { mayReturnMore } from "./reliance.ts";
import { type CallBridge, canPropagate, directBranch, propagation } from "./unbridge.ts";
import { functionRewrite } from "./write.ts";

/** No other rewrite can take these reasons away. */
const lasting: readonly Reason[] = [
  "public-api",
  "outside-importer",
  "used-as-value",
  "member",
  "fixed-signature",
  "uncalled",
];

const throwersOf = memoize((file: ts.SourceFile) =>
  namedFunctionsOf(file).filter(({ fn }) => uncaughtThrows(fn).length > 0),
);

/** Functions are named by their nodes in the original program, since each step makes new ones. */
export class FunctionConversions {
  readonly converted = new Set<NamedFunction>();
  readonly skipped = new Map<NamedFunction, { readonly skip: Skip; readonly current: NamedFunction }>();
  /** Functions that returned a Result before, and now return an error that used to fly through them. */
  readonly propagating = new Set<NamedFunction>();
  readonly #callerFiles = new Set<string>();

  constructor(
    private readonly revision: Revision,
    private readonly files: readonly ts.SourceFile[],
    private readonly around: Surroundings,
    private readonly wanted: (original: NamedFunction) => Skip | boolean,
  ) {}

  /** Whether anything changed. */
  run(): boolean {
    if (!this.revision.settle((analysis) => this.#conversions(analysis))) return false;
    this.revision.settle((analysis) => this.#propagations(analysis), { seldomFail: true });
    this.revision.settle((analysis) => this.#branches(analysis));
    return true;
  }

  #conversions(analysis: Analysis): Step[] {
    return this.files.flatMap((originalFile) => {
      const isOpen = throwersOf(originalFile).some((each) => !this.converted.has(each));
      const file = isOpen && analysis.program.file(originalFile.fileName);
      if (!file) return [];
      return namedFunctionsOf(file).flatMap((current, index): Step[] => {
        const original = namedFunctionsOf(originalFile)[index];
        const wanted = original && !this.converted.has(original) && this.wanted(original);
        if (!original || !wanted) return [];
        const context = { ...analysis, file };
        const earlier = this.skipped.get(original)?.skip;
        const plan =
          earlier && lasting.includes(earlier.reason) ? earlier : planFunction(context, current, this.around);
        this.skipped.delete(original);
        if (!plan) return [];
        const skip = (skip: Skip): Step[] => (this.skipped.set(original, { skip, current }), []);
        if (wanted instanceof Skip) return skip(wanted);
        if (plan instanceof Skip) return skip(plan);

        const files = [...new Set([file, ...plan.calls.map((call) => call.getSourceFile())])];
        const key = `function ${file.fileName} ${index}`;
        const refusal = this.revision.refusal({ key, files });
        if (refusal) return skip(typeErrorSkip(refusal));
        const onKept = (): void => {
          this.converted.add(original);
          for (const { fileName } of files) this.#callerFiles.add(fileName);
        };
        return [{ key, files, rewrite: functionRewrite(context, plan), onKept }];
      });
    });
  }

  #propagations(analysis: Analysis): Step[] {
    const byCaller = new Map<NamedFunction, { context: Context; bridges: CallBridge[]; callees: Set<Node> }>();
    for (const { context, bridge, callee } of this.#bridges(analysis)) {
      const caller = namedFunctionAt(enclosingFunction(bridge.whole));
      if (!caller || this.revision.refusal({ key: keyOf(caller), files: [context.file] })) continue;
      if (!this.#mayReturnMore(context, caller) || !canPropagate(context, bridge)) continue;
      const group = byCaller.get(caller) ?? { context, bridges: [], callees: new Set<Node>() };
      if (!group.bridges.some(({ whole }) => hoistable(context, whole) === hoistable(context, bridge.whole)))
        group.bridges.push(bridge);
      group.callees.add(callee.fn);
      byCaller.set(caller, group);
    }

    // A callee goes first, so that its caller sees all of its errors. In a cycle, all go together.
    const waiting = new Set<Node>([...byCaller.keys()].map(({ fn }) => fn));
    const ready = [...byCaller].filter(([{ fn }, { callees }]) =>
      [...callees].every((each) => each === fn || !waiting.has(each)),
    );
    const chosen = ready.length > 0 ? ready : [...byCaller];
    // The code that an outer function moves may hold an inner one, which therefore goes first.
    const outer = new Set<Node>();
    for (const [{ fn }] of chosen) {
      for (let each = enclosingFunction(fn); each; each = enclosingFunction(each)) outer.add(each);
    }
    return chosen.flatMap(([caller, { context, bridges }]): Step[] => {
      const [first, ...others] = bridges;
      if (!first || outer.has(caller.fn)) return [];
      const original = this.#originalOf(caller);
      const onKept = (): void => void (original && !this.converted.has(original) && this.propagating.add(original));
      return [{ key: keyOf(caller), files: [context.file], rewrite: propagation(context, [first, ...others]), onKept }];
    });
  }

  #branches(analysis: Analysis): Step[] {
    return this.#bridges(analysis).flatMap(({ context, bridge }): Step[] => {
      const step = { key: `branch ${context.file.fileName} ${bridge.whole.pos}`, files: [context.file] };
      const rewrite = this.revision.refusal(step) ? undefined : directBranch(context, bridge);
      return rewrite ? [{ ...step, rewrite }] : [];
    });
  }

  /** The bridges on calls of converted functions, in the order in which they run. */
  #bridges(analysis: Analysis): { context: Context; bridge: CallBridge; callee: NamedFunction }[] {
    return [...this.#callerFiles].flatMap((path) => {
      const file = analysis.program.file(path);
      if (!file) return [];
      const context = { ...analysis, file };
      const bridges = bridgesIn(context).flatMap(({ call, ...bridge }) => (call ? [{ ...bridge, call }] : []));
      const nameIn = ({ call }: CallBridge): Node => memberAccess(call.expression)?.nameNode ?? call.expression;
      analysis.checker.prefetchSymbols(() => bridges.map(nameIn));
      return bridges
        .sort((a, b) => a.whole.end - b.whole.end)
        .flatMap((bridge) => {
          const callee = namedFunctionAt(declarationAt(analysis, nameIn(bridge)));
          const original = callee && this.#originalOf(callee);
          return original && this.converted.has(original) ? [{ context, bridge, callee }] : [];
        });
    });
  }

  /** The callers of a function that we converted see its every failure. Those of any other may rely on a throw. */
  #mayReturnMore(context: Context, caller: NamedFunction): boolean {
    const original = this.#originalOf(caller);
    return (original !== undefined && this.converted.has(original)) || mayReturnMore(context, caller);
  }

  #originalOf(current: NamedFunction): NamedFunction | undefined {
    const file = current.fn.getSourceFile();
    const original = this.revision.original.program.file(file.fileName);
    return original && namedFunctionsOf(original)[indexOf(current.fn)];
  }
}

function keyOf(caller: NamedFunction): string {
  const file = caller.fn.getSourceFile();
  return `propagate ${file.fileName} ${indexOf(caller.fn)}`;
}
