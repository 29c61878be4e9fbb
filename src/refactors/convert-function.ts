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
import { returnedResult } from "../analysis/results/returns.ts";
import { ownerOf } from "../analysis/throws/exits.ts";
import { SetupError } from "../compiler/setup-error.ts";
import type { Range } from "../compiler/syntax.ts";
import { type Edit, normalise } from "../edits/edit.ts";
import { Revision } from "../edits/revision.ts";
import { bridgesIn } from "./function/bridge.ts";
import { candidatesAmong, convertFunctions } from "./function/conversions.ts";
import { Failures, isTelling } from "./function/failures.ts";
import { type NamedFunction, namedFunctionAt, namedFunctionsOf, uncaughtThrows } from "./function/named.ts";
import { type Surroundings, surroundingsOf } from "./function/surroundings.ts";
import { type Unit, unitOf } from "./function/unit.ts";
import type { Refactor } from "./refactor.ts";
import { Skip } from "./skip.ts";

export const convertFunction: Refactor = {
  name: "convert-function",
  checksOutcome: true,
  offer(context, selection) {
    const target = throwerAt(context, selection);
    if (!target || unitAt(context, target) instanceof Skip) return undefined;
    return { title: titleFor(target), changes: () => convert(context, target) };
  },
  refusal(context, selection) {
    const target = throwerAt(context, selection);
    const unit = target && unitAt(context, target);
    return target && unit instanceof Skip ? { title: titleFor(target), reason: staying(target, unit) } : undefined;
  },
};

function titleFor({ name }: NamedFunction): string {
  return `Convert ${name.text} and its callers to Result`;
}

function staying({ name }: NamedFunction, { message }: Skip): string {
  return `${name.text} stays as it is, because ${message}.`;
}

/** The function whose signature is selected, if it has a `throw` or a bridge and returns no Result. */
function throwerAt(context: Context, { start, end }: Range): NamedFunction | undefined {
  const target = namedFunctionsOf(context.file).findLast(
    ({ holder, fn }) => holder.getStart() <= start && end <= (fn.body?.getStart() ?? fn.end),
  );
  const fails =
    target &&
    (uncaughtThrows(target.fn).length > 0 || bridgesIn(context).some(({ whole }) => ownerOf(whole) === target.fn));
  return fails && !returnedResult(context, target.fn) ? target : undefined;
}

const surroundings = perAnalysis(({ program }) => surroundingsOf(program));

function around(context: Context, target: NamedFunction): Surroundings {
  return { ...surroundings(context), convertsUncalled: (each) => each === target };
}

function unitAt(context: Context, target: NamedFunction): Unit | Skip {
  const throws = uncaughtThrows(target.fn);
  const isTyped = throws.some(({ expression }) => context.checker.typeAt(expression).members().every(isTelling));
  return throws.length > 0 && !isTyped ? new Skip("untyped-throw") : unitOf(context, target, around(context, target));
}

function convert(context: Context, target: NamedFunction): Map<string, Edit[]> {
  const failures = new Failures(context, target.fn);
  const reached = new Set([target]);
  for (const each of reached) {
    const unit = failures.of(each.fn).size > 0 ? unitOf(context, each, around(context, target)) : undefined;
    for (const call of !unit || unit instanceof Skip ? [] : unit.calls)
      reached.add(namedFunctionAt(ownerOf(call)) ?? each);
  }
  const candidates = candidatesAmong(context, failures, around(context, target), (each) => reached.has(each));
  const revision = new Revision(context);
  try {
    const { plan } = convertFunctions(revision, failures, candidates, { asked: target });
    if (!plan.unitAround(target.fn))
      throw new SetupError(staying(target, plan.skipped.get(target) ?? new Skip("untyped-throw")));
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
