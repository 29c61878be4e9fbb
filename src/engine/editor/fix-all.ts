/**
 * "Fix all in this file". Fixes are applied in batches, and the rules run again after each, so that a later fix knows
 * the imports and names that an earlier one added. A fix that would add a compiler error is left out.
 */
import type { CompilerError } from "../../compiler/program.ts";
import type { ts } from "../../compiler/syntax.ts";
import { firstAddedError } from "../../edits/added-errors.ts";
import { composeEdits, positionAfter } from "../../edits/compose.ts";
import { applyEdits, type Edit, type Fix, normalise } from "../../edits/edit.ts";
import { rules } from "../../rules/index.ts";
import type { Config } from "../config.ts";
import type { Diagnostic } from "../lint.ts";
import { findingsIn } from "./diagnostics.ts";
import { FixBatch } from "./fix-batch.ts";
import { fixesOf, keyOf } from "./quick-fixes.ts";
import type { View } from "./view.ts";

/** The key for every fix that keeps the program's behaviour, of whatever rule. */
export const autofixKey = "resultwise/autofixes";

export function isFixAllKey(key: unknown): key is string {
  return typeof key === "string" && key.startsWith("resultwise/");
}

/** Work that pauses between its slow steps, so that a host can read its messages. */
export type Steps<Outcome> = Generator<void, Outcome, void>;

export function finish<Outcome>(steps: Steps<Outcome>): Outcome {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export function* fixAll(original: View, key: string): Steps<Edit[]> {
  const isWanted = (finding: Diagnostic, fix: Fix): boolean =>
    key === autofixKey ? fix.keepsBehaviour === true : keyOf(finding, fix) === key;
  const release = ({ program }: View): void => void (program === original.program || program.dispose());
  let view: View = { ...original, config: narrowed(original.config, key) };
  let total: Edit[] = [];
  let refused = new Set<number>();
  let limit = Infinity;
  try {
    for (;;) {
      const batch = new FixBatch(view.file);
      for (const finding of findingsIn(view)) {
        if (batch.findings.length >= limit) break;
        if (finding.isHint || refused.has(finding.start)) continue;
        batch.offer(finding, () => fixesOf(view, finding).find((fix) => isWanted(finding, fix)));
      }
      const [first] = batch.findings;
      if (!first) return total;

      const edits = normalise(batch.edits);
      const next = edited(view, edits);
      let dropped = next;
      try {
        if (improves(view, next, batch.findings.length)) {
          total = composeEdits(total, edits, next.file.text);
          refused = new Set([...refused].map((position) => positionAfter(edits, position)));
          limit *= 2;
          [dropped, view] = [view, next];
        } else if (batch.findings.length > 1) limit = Math.ceil(batch.findings.length / 2);
        else refused.add(first.start);
      } finally {
        release(dropped);
      }
      yield;
    }
  } finally {
    release(view);
  }
}

/** Only the rules that have such fixes need to run again. */
function narrowed(config: Config, key: string): Config {
  const others = rules.filter(({ name, fixes }) =>
    key === autofixKey ? !fixes?.includes("autofix") : !key.startsWith(`resultwise/${name}/`),
  );
  const off = others.map((rule) => [rule, { severity: "off", options: undefined }] as const);
  return { ...config, rules: new Map([...config.rules, ...off]) };
}

function edited(view: View, edits: readonly Edit[]): View {
  const { fileName, text } = view.file;
  const program = view.program.withTexts(new Map([[fileName, applyEdits(text, edits)]]));
  return { ...view, program, file: program.file(fileName) as ts.SourceFile };
}

/** "Declared but never used", as the skeleton of a `match` is until someone fills it in. */
const unusedCodes = new Set([6133, 6138, 6192, 6196, 6198, 6199]);

/** That each accepted batch lowers the count of findings is also why the loop ends. */
function improves(before: View, after: View, fixes: number): boolean {
  const errorsOf = ({ program, file }: View): CompilerError[] =>
    program.errors([file.fileName]).filter(({ code }) => !unusedCodes.has(code));
  const countOf = (view: View): number => findingsIn(view).filter(({ isHint }) => !isHint).length;
  return !firstAddedError(errorsOf(before), errorsOf(after)) && countOf(after) <= countOf(before) - fixes;
}
