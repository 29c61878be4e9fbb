/** Puts the statements of a wrap in front of the one that held the call. */
import type { Context } from "../../analysis/results/analysis.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { type Edit, insert, replace } from "../../edits/edit.ts";
import type { Lines } from "../../edits/excerpt.ts";
import { effectsBefore, insertBefore } from "../../edits/hoist.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import type { Attempt } from "./attempt.ts";
import { evaluateFirst } from "./constants.ts";

/** What the statement does with the wrapped code's value. */
export type Use = "nothing" | "returns" | "more";

export interface Statements {
  readonly lines: Lines;
  /** Code for the value. Without it, the lines do all that the statement did, and take its place. */
  readonly value: string | undefined;
  readonly edits: readonly Edit[];
}

export function placeBefore(attempt: Attempt, write: (use: Use) => Statements | undefined): Edit[] | undefined {
  const { context, writer, extent, constants } = attempt;
  const found = effectsBefore(context, extent.replaced);
  if (!found) return undefined;
  const { target, effects } = found;
  // A directive is about the next line, and would come apart from the code that it excuses.
  if (/@ts-(expect-error|ignore)/.test(context.file.text.slice(target.pos, extent.replaced.end))) return undefined;
  const replaced = withIdleParentheses(context, extent.replaced);
  const earlier = evaluateFirst(context, extent, effects, constants);
  const written = earlier && write(useOf(target, replaced));
  if (!written) return undefined;

  const lines = [...constants.lines, ...written.lines];
  const last = lines.pop() ?? "";
  let replacement: Edit;
  if (written.value === undefined) replacement = replaceStatement(target, replaced, last);
  else {
    const continuesLine =
      is(target, "ExpressionStatement") &&
      /^[([`+\-/<]/.test(target.getText()) &&
      replaced.getStart() > target.getStart();
    lines.push(continuesLine && !/[;}]$/.test(last) ? `${last};` : last);
    replacement = replace(replaced, written.value);
  }
  const modifier = extent.toAsync ? [madeAsync(extent.toAsync)] : [];
  return writer.finish([...written.edits, ...modifier, ...insertBefore(target, lines), ...earlier, replacement]);
}

function useOf(target: Node, value: ts.Expression): Use {
  if (value.parent !== target || losesComments(target, [value])) return "more";
  return is(target, "ExpressionStatement") ? "nothing" : is(target, "ReturnStatement") ? "returns" : "more";
}

function replaceStatement(statement: Node, value: ts.Expression, code: string): Edit {
  // In a file without semicolons, one that opens the next line is still this statement's.
  const endsOnLaterLine = statement.getSourceFile().text.slice(value.end, statement.end).includes("\n");
  return endsOnLaterLine
    ? replace({ start: statement.getStart(), end: value.end }, code.replace(/;$/, ""))
    : replace(statement, code);
}

/** `(await response.json()) as User` needs no parentheses once it is `result.value as User`. */
function withIdleParentheses(context: Context, expression: ts.Expression): ts.Expression {
  const { parent } = expression;
  if (!is(parent, "ParenthesizedExpression") || is(parent.parent, "NewExpression")) return expression;
  // In JavaScript they may be a cast, and after a keyword they may be all that separates two words.
  const areNeeded = isJavaScript(context.file) || /\w/.test(context.file.text.charAt(parent.getStart() - 1));
  return areNeeded || losesComments(parent, [expression]) ? expression : parent;
}

function madeAsync(fn: FunctionNode): Edit {
  if (is(fn, "MethodDeclaration")) return insert(fn.name.getStart(), "async ");
  const last = (fn as { modifiers?: readonly Node[] }).modifiers?.at(-1);
  return last ? insert(last.end, " async") : insert(fn.getStart(), "async ");
}
