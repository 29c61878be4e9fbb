/** Writing the call that runs the try block: `Result.try(() => …)`. */
import { awaits, mayBePromise } from "../../analysis/flow/promises.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { memoize } from "../../compiler/memoize.ts";
import { is, type Range, rangeOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { type Edit, keptMark, replace, replaceAround, surround } from "../../edits/edit.ts";
import { between, type Excerpts, indented, type Lines } from "../../edits/excerpt.ts";
import { indentationAt, startsLine, styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import { isAssignment, isSequence, withoutParentheses } from "../../syntax/expressions.ts";
import { assignedType } from "./annotation.ts";
import { catchDirective } from "./failure.ts";
import type { Assignment } from "./locals.ts";
import { writeMapper } from "./mapper.ts";
import type { TryPlan } from "./plan.ts";
import { type Handover, receiversOf } from "./split.ts";

/** The call, with the code that stands before and after it in its statement. `kept` are edits to the block's own text. */
export function writeCall(
  context: Context,
  plan: TryPlan,
  tools: { readonly writer: Writer; readonly excerpts: Excerpts; readonly kept: readonly Edit[] },
  [before, after]: readonly [string, string],
): Lines {
  const { file } = context;
  const { statement, typing } = plan;
  const call = tools.writer.write(plan.wrapper, statement, { run: keptMark, mapError: keptMark });
  const [open = "", ...others] = (before + call + after).split(keptMark);
  const close = others.at(-1) ?? "";
  const { head, body, isBlock } = callbackOf(context, plan, tools, typing !== undefined || close.startsWith(")"));
  const { width, trailingComma } = layoutOf(file);
  const fits = (lines: Lines): boolean =>
    indentationAt(file, statement.getStart()).length + (lines[0]?.length ?? 0) <= width;
  const callback = isBlock ? [`${head} {`, ...indented(file, body), "}"] : between(`${head} `, body, "");

  if (typing) {
    const mapper = writeMapper(context, statement.catchClause, typing, tools);
    const inline = between(open, callback, `, ${mapper[0]}${close}`);
    if (mapper.length === 1 && (isBlock ? typing.kind === "catching" : inline.length === 1 && fits(inline)))
      return inline;
    return [open, ...indented(file, [...between("", callback, ","), ...between("", mapper, trailingComma)]), close];
  }
  const inline = between(open, callback, close);
  if (isBlock || (body.length === 1 ? fits(inline) : body[0]?.startsWith("({"))) return inline;
  return [open + head, ...indented(file, between("", body, /\w\($/.test(open) ? trailingComma : "")), close];
}

function callbackOf(
  context: Context,
  plan: TryPlan,
  { writer, excerpts, kept }: Parameters<typeof writeCall>[2],
  mayBeExpression: boolean,
): { head: string; body: Lines; isBlock: boolean } {
  const { statement, async, annotation } = plan;
  const returned = annotation === undefined ? "" : `: ${async ? `Promise<${annotation}>` : annotation}`;
  const arrow = (isAsync: boolean): string => `${isAsync ? "async " : ""}()${returned} =>`;

  const sole = mayBeExpression ? soleExpression(context, plan) : undefined;
  if (sole) {
    const value = /^tryAsync(Mapped)?$/.test(plan.wrapper) ? withoutNeedlessAwait(context, writer, sole) : sole;
    const text = excerpts.take(rangeOf(value), kept);
    const body = text[0]?.startsWith("{") || isSequence(value) ? between("(", text, ")") : text;
    return { head: arrow(async && value === sole), body, isBlock: false };
  }

  const range = { start: statement.tryBlock.getStart() + 1, end: guardedEnd(plan) };
  const edits = [
    ...kept,
    ...plan.handovers.flatMap((each) => asReturn(each, plan)),
    ...(plan.locals ?? []).flatMap((each) => asConstant(context, each)),
  ];
  // A value that began on a line of its own now follows its `return`.
  const pulledUp = plan.handovers.flatMap(({ value }) => (value && startsLine(value) ? [rangeOf(value)] : []));
  const body = [...excerpts.take(range, edits, pulledUp)];
  if (plan.closing !== undefined) {
    body.push(`return ${plan.boxed ? `{ ${plan.closing} }` : plan.closing}${styleOf(context.file).semicolon}`);
  }
  return { head: arrow(async), body, isBlock: true };
}

/** Where the callback's text ends and the tail's begins. A comment stays with the statement whose line it shares. */
export function guardedEnd({ statement, guarded, tail, isUnwrapped }: TryPlan): number {
  if (isUnwrapped && guarded.length < statement.tryBlock.statements.length) return guarded[0]?.end ?? statement.end;
  const [next] = tail;
  const end = guarded.at(-1)?.end;
  if (!next || end === undefined) return blockEnd(statement);
  const file = statement.getSourceFile();
  const comments = commentsIn(file, { start: end, end: next.getStart() });
  return comments.findLast(({ start }) => !file.text.slice(end, start).includes("\n"))?.end ?? end;
}

/** Where the try block's own text ends. */
export function blockEnd(statement: ts.TryStatement): number {
  return catchDirective(statement)?.start ?? statement.tryBlock.end - 1;
}

/** The property under which a boxed value travels. */
export function boxName({ success }: TryPlan): string {
  const [receiver] = receiversOf(success);
  return is(receiver, "Identifier") ? receiver.text : "unawaited";
}

function asConstant(context: Context, { target, value }: Assignment): Edit[] {
  const type = assignedType(context, target, [value]);
  return surround(target, "const ", type === undefined ? "" : `: ${type}`);
}

function asReturn({ statement, value }: Handover, plan: TryPlan): Edit[] {
  if (!value) {
    if (is(statement, "ReturnStatement")) return [];
    return [replace(statement, statement.getText().endsWith(";") ? "return;" : "return")];
  }
  const [open, close] = isSequence(value) ? ["(", ")"] : ["", ""];
  const box = plan.boxed ? surround(value, `{ ${boxName(plan)}: ${open}`, `${close} }`) : [];
  if (is(statement, "ReturnStatement"))
    return plan.isUnwrapped && statement.expression ? replaceAround(statement.expression, value, keptMark) : box;
  return [replace({ start: statement.getStart(), end: value.getStart() }, "return "), ...box];
}

/** The expression that can be the whole callback. */
export function soleExpression({ file, checker }: Context, plan: TryPlan): ts.Expression | undefined {
  const [only, another] = plan.guarded;
  if (!only || another || plan.boxed || plan.closing !== undefined) return undefined;
  const [handover] = plan.handovers;
  const dropped = !handover && is(only, "ExpressionStatement") ? only.expression : undefined;
  const value = handover?.statement === only ? handover.value : dropped;
  if (!value || (dropped && isAssignment(withoutParentheses(dropped)))) return undefined;
  // A promise that the statement dropped must not become the callback's value.
  if (dropped && (plan.awaitsValue ? mayBePromise(checker, dropped) : checker.typeAt(dropped).isThenable()))
    return undefined;
  const comments = commentsIn(file, { start: plan.statement.tryBlock.getStart(), end: guardedEnd(plan) });
  // A comment in front moves above the new statement. A directive has to stay on the line before its code.
  const hasPlace = ({ start, end }: Range): boolean =>
    end <= only.getStart() ? !directive.test(file.text.slice(start, end)) : start > value.getStart() && end < value.end;
  return comments.every(hasPlace) ? value : undefined;
}

/** The wrapper awaits the callback's promise, and catches a throw that comes before the promise does. */
function withoutNeedlessAwait({ checker }: Context, { library }: Writer, value: ts.Expression): ts.Expression {
  if (!is(value, "AwaitExpression") || awaits(value.expression)) return value;
  // Ours takes any value. The others ask for a real promise.
  const fits = library === defaultLibrary || checker.typeAt(value.expression).symbol()?.name === "Promise";
  return fits ? value.expression : value;
}

const directive = /^\/[/*]+\s*([@#]|\w+[- ](disable|enable|ignore)\b)/;

const narrowest = 80;
const widest = 120;

export const layoutOf = memoize((file: ts.SourceFile) => {
  const widths = file.text.split(/\r?\n/).map((line) => (/\/\/|\*|["'`].{20}/.test(line) ? 0 : line.length));
  const broken = nodesOf(file, "CallExpression").filter(
    ({ arguments: given, end }) => given.length > 0 && /\n\s*\)$/.test(file.text.slice(given.at(-1)?.end, end)),
  );
  const withComma = broken.filter((call) => /,\s*\)$/.test(file.text.slice(call.arguments.at(-1)?.end, call.end)));
  const usesCommas = broken.length > 0 ? withComma.length * 2 >= broken.length : styleOf(file).semicolon !== "";
  return {
    width: widths.reduce((most, width) => (width <= widest ? Math.max(most, width) : most), narrowest),
    trailingComma: usesCommas ? "," : "",
  };
});
