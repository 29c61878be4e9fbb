/** What is known of a string before the program runs. */
import { is, operatorOf, type ts } from "../../../compiler/syntax.ts";
import { inner } from "../../../syntax/expressions.ts";
import { valueOf } from "../../../syntax/scopes.ts";
import type { Analysis } from "../../results/analysis.ts";

/** Text that is known, or an expression whose value is not. */
export type Piece = string | ts.Expression;

const mostSteps = 64;

/** A template or concatenation, from left to right. */
export function piecesOf(analysis: Analysis, expression: ts.Expression): Piece[] {
  const pieces: Piece[] = [];
  const pending: Piece[] = [expression];
  for (let steps = 0, next = pending.pop(); next !== undefined; steps++, next = pending.pop()) {
    const value = typeof next === "string" || steps > mostSteps ? next : valueOf(next);
    if (typeof value === "string" || steps > mostSteps) pieces.push(value);
    else if (is(value, "StringLiteral", "NoSubstitutionTemplateLiteral")) pieces.push(value.text);
    else if (is(value, "BinaryExpression") && operatorOf(value) === "+") pending.push(value.right, value.left);
    else if (is(value, "TemplateExpression")) {
      const spans = value.templateSpans.flatMap((span) => [span.expression, span.literal.text]);
      pending.push(...spans.slice(0, mostSteps).reverse(), value.head.text);
    } else pieces.push(onlyText(analysis, value) ?? value);
  }
  return pieces;
}

function onlyText(analysis: Analysis, expression: ts.Expression): string | undefined {
  if (is(expression, "TaggedTemplateExpression") && expression.tag.getText() === "String.raw") {
    return is(expression.template, "NoSubstitutionTemplateLiteral")
      ? expression.template.getText().slice(1, -1)
      : undefined;
  }
  const literal = analysis.checker.typeAt(expression).literal();
  return literal === undefined ? undefined : String(literal);
}

/** Every text that an expression can be, where there are only a few. */
export function textsOf(analysis: Analysis, expression: ts.Expression): string[] | undefined {
  const literals = analysis.checker
    .typeAt(inner(expression))
    .members()
    .map((member) => member.literal());
  if (literals.length > 0 && !literals.includes(undefined)) return literals.map(String);
  const pieces = piecesOf(analysis, expression);
  return pieces.every((piece) => typeof piece === "string") ? [pieces.join("")] : undefined;
}

/** Whether a built-in takes a text without throwing, found by trying it here. */
export function takes(parse: (text: string) => unknown, text: string): boolean {
  try {
    parse(text);
    return true;
  } catch {
    return false;
  }
}
