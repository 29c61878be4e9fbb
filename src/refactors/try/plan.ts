/** Whether a try statement can become a Result, and in which shape. */
import { awaits, mayBePromise } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Template } from "../../analysis/results/libraries/library.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, rangeOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { enclosingFunction, isAsync, isGenerator } from "../../syntax/functions.ts";
import { usesOf } from "../../syntax/scopes.ts";
import { isDetached } from "../detached.ts";
import { Skip } from "../skip.ts";
import { annotationFor } from "./annotation.ts";
import { type Narrowed, narrowedIn } from "./narrowing.ts";
import { hiddenAssignment, obstacleIn } from "./obstacles.ts";
import { receiversOf, type Split, splitsOf } from "./split.ts";
import { type Typing, typingOf } from "./typing.ts";
import { wrapperFor } from "./wrapper.ts";

export type TryCatch = ts.TryStatement & { readonly catchClause: ts.CatchClause };

export interface TryPlan extends Split {
  readonly statement: TryCatch;
  readonly async: boolean;
  readonly wrapper: Template;
  /** Whether the wrapper awaits what the callback returns. */
  readonly awaitsValue: boolean;
  /** The value may be a promise that the try block did not await. It travels in an object, so that nothing does. */
  readonly boxed: boolean;
  /** The type of the callback's value, where it must be written. */
  readonly annotation: string | undefined;
  readonly typing: Typing | undefined;
  readonly narrowed: readonly Narrowed[];
  /** The block returned `ok(value)`, and the callback gives the value alone. */
  readonly isUnwrapped: boolean;
}

/** A try statement with only a `finally` handles no error, and is as much at home among Results. */
export function tryCatchesOf(file: ts.SourceFile): TryCatch[] {
  return nodesOf(file, "TryStatement").filter((each): each is TryCatch => each.catchClause !== undefined);
}

export function planTry(context: Context, statement: TryCatch): TryPlan | Skip {
  const { tryBlock } = statement;
  if (context.program.syntaxErrors(context.file.fileName).length > 0) return new Skip("syntax-error");
  if (tryBlock.statements.length === 0) return new Skip("empty-try");
  if (isDetached(statement)) return new Skip("detached");
  const obstacle = obstacleIn(statement);
  if (obstacle) return obstacle;
  const async = awaits(tryBlock);
  const writer = scratchWriter(context);
  if (!writer.can("isOk", "isErr", "value", "error", "ok")) return new Skip("no-library");
  const wrapper = wrapperFor(context, writer, async);
  if (!wrapper) return new Skip("no-wrapper", writer.library.name);

  const typing = typingOf(context, statement);

  // A library with one wrapper for both kinds of callback awaits whatever turns out to be a promise.
  const awaitsValue = async || writer.library.code.try === writer.library.code.tryAsync;
  const fn = enclosingFunction(statement);
  let skip: Skip | undefined;
  for (const found of splitsOf(context, statement)) {
    const bare = returningResult(context, found);
    const split = bare ?? found;
    if (typing?.kind === "mapper" && !bare && found.success.kind === "return") continue;
    const receivers = split.closing === undefined ? [] : receiversOf(split.success);
    const carried = receivers.length === 1 ? (split.locals?.map(({ value }) => value) ?? receivers) : [];
    const values = [...split.handovers.flatMap(({ value }) => value ?? []), ...carried];
    const mayPromise = (): boolean => values.some((value) => mayBePromise(context.checker, value));
    const boxed = awaitsValue && mayPromise();
    const returns = split.success.kind === "return";
    // An async generator awaits what it returns, inside the try block.
    const awaitedByReturn = returns && fn !== undefined && isAsync(fn) && isGenerator(fn) && mayPromise();
    const isOneValue = split.handovers.length === 1 && split.handovers[0]?.statement === split.guarded.at(-1);
    const problem =
      (boxed && bare) || awaitedByReturn || (boxed && returns && !isOneValue)
        ? new Skip("unawaited-promise")
        : hiddenAssignment(context, tryBlock, split);
    if (problem) {
      skip ??= problem;
      continue;
    }
    const unwrapped = returns && fn !== undefined && isAsync(fn) && !async && mayPromise();
    const annotation = boxed || unwrapped || bare ? undefined : annotationFor(context, statement, split);
    const narrowed = narrowedIn(context, tryBlock, split.guarded);
    const form = !typing ? wrapper : async ? "tryAsyncMapped" : "tryMapped";
    return {
      ...split,
      statement,
      async,
      wrapper: form,
      awaitsValue,
      boxed,
      annotation,
      typing,
      narrowed,
      isUnwrapped: !!bare,
    };
  }
  return skip ?? new Skip("mixed-exits");
}

/** For a block that always ends in `return ok(value)`: the split whose callback gives that value. */
function returningResult({ operations }: Context, split: Split): Split | undefined {
  const { guarded, handovers, success, closing } = split;
  const [last, before] = guarded.toReversed();
  const values = handovers.flatMap(({ statement, value }) => {
    const [payload] =
      is(value, "CallExpression") && operations.of(value, "ok") && !losesComments(value, value.arguments)
        ? value.arguments
        : [];
    return payload ? [{ statement, value: payload }] : [];
  });
  const [only] = values;
  if (success.kind !== "return" || closing || !only || values.length < handovers.length || !is(last, "ReturnStatement"))
    return undefined;
  // `const user = await load(); return ok(user);`
  const [variable, another] = is(before, "VariableStatement") ? before.declarationList.declarations : [];
  const isPassedOn =
    guarded.length === 2 &&
    !another &&
    !variable?.type &&
    usesOf(variable?.name).every((use) => use === only.value) &&
    only.value.getText() === variable?.name.getText();
  if (
    !isPassedOn ||
    !before ||
    !variable.initializer ||
    commentsIn(last.getSourceFile(), rangeOf(last.parent)).length > 0
  )
    return { ...split, handovers: values };
  return { ...split, guarded: [before], handovers: [{ statement: before, value: variable.initializer }] };
}
