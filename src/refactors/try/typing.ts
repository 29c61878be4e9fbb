/**
 * Catch clauses that give the Result's error a type.
 *
 *     catch (cause) { return err(new Upstream({ cause })); }          // (cause) => new Upstream({ cause })
 *     catch (error) { if (error instanceof Gone) return; throw error; } // catching(Gone)
 */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import { awaits } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { scratchWriter } from "../../edits/draft.ts";
import { isInstalled } from "../../edits/installed.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { promisedAt } from "../../edits/propagate.ts";
import { cannotThrow } from "../../syntax/cannot-throw.ts";
import { prefixesOf } from "../../syntax/references.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import { Arms } from "./arms.ts";
import { jumpsOutOf } from "./exits.ts";
import type { TryCatch } from "./plan.ts";

export type Typing =
  /** Each is the `err(…)` of one of the clause's `return` statements. */
  | { readonly kind: "mapper"; readonly failures: readonly ts.CallExpression[] }
  /** `handler` is what the clause does with those classes, where that is a run of its statements. */
  | { readonly kind: "catching"; readonly classes: readonly string[]; readonly handler: readonly ts.Statement[] };

export function typingOf(context: Context, statement: TryCatch): Typing | undefined {
  const arms = new Arms(context, statement.catchClause);
  return arms.isPlain ? (mapperOf(context, statement) ?? tableOf(context, arms)) : undefined;
}

function mapperOf(context: Context, statement: TryCatch): Typing | undefined {
  const { tryBlock, catchClause: clause } = statement;
  const returned = (jump: Node, side: "ok" | "err"): ts.CallExpression | undefined => {
    const value = is(jump, "ReturnStatement") ? jump.expression : undefined;
    return is(value, "CallExpression") && context.operations.of(value, side) ? value : undefined;
  };
  const jumps = jumpsOutOf(clause.block.statements);
  const failures = jumps
    .flatMap((jump) => returned(jump, "err") ?? [])
    .filter((call) => call.arguments.length === 1 && !losesComments(call, call.arguments));
  if (failures.length === 0 || failures.length < jumps.length || canCompleteNormally(context, clause.block))
    return undefined;
  if (awaits(clause.block) || someNode(clause.block, (node) => is(node, "YieldExpression", "TryStatement")))
    return undefined;
  if (!jumpsOutOf(tryBlock.statements).every((jump) => returned(jump, "ok"))) return undefined;
  const writer = scratchWriter(context);
  const promised = promisedAt(context, statement);
  const form = awaits(tryBlock) ? "tryAsyncMapped" : "tryMapped";
  const isPlain = promised?.library === writer.library && !promised.container.async;
  // The other libraries' mappers differ in what they make of a throw.
  return isPlain && writer.library === defaultLibrary && isInstalled(context, writer.library, form)
    ? { kind: "mapper", failures }
    : undefined;
}

function tableOf(context: Context, arms: Arms): Typing | undefined {
  const { clause, picks } = arms;
  if (picks.size === 0 || scratchWriter(context).library !== defaultLibrary) return undefined;
  const classes = [...picks.keys()].map(({ right }) => right);
  const isLocal = (name: Node | undefined): boolean =>
    !is(name, "Identifier") || contains(clause, bindingOf(name)?.declaration ?? context.file);
  if (!arms.onlyRethrows(arms.statementsFor(() => false))) return undefined;
  if (
    classes.some((each) => isLocal(prefixesOf(each)?.at(-1))) ||
    [...picks.values()].some(({ name }) => name === "Error")
  )
    return undefined;

  const [only, another] = new Set(picks.values());
  const handler = another ? [] : arms.statementsFor((picked) => picked === only);
  const isRun = handler.every((each, index) => index === 0 || handler[index - 1]?.end === each.pos);
  const isKnown = !another && isRun && !handler.some((each) => arms.onlyRethrows([each]));
  const names = [...new Set(classes.map((each) => each.getText()))];
  return { kind: "catching", classes: names, handler: isKnown ? handler : clause.block.statements };
}

/** As `cannotThrow`, and a `return ok(value)` too. */
export function isHarmless({ operations }: Context, statement: ts.Statement): boolean {
  const value = is(statement, "ReturnStatement") ? statement.expression : undefined;
  const isSuccess = is(value, "CallExpression") && value.arguments.every(cannotThrow) && operations.of(value, "ok");
  return Boolean(isSuccess) || cannotThrow(statement);
}
