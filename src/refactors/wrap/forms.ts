/** The three ways to write a wrap. Each gives nothing where it would not compile or would change the order of events. */
import { awaits } from "../../analysis/flow/promises.ts";
import { iterates } from "../../analysis/results/chaining.ts";
import { operationTaking, outcomeType } from "../../analysis/results/returns.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { between, type Lines, placedAt } from "../../edits/excerpt.ts";
import { hoistable, insertBefore } from "../../edits/hoist.ts";
import { failureExit, roomFor } from "../../edits/propagate.ts";
import { styleOf } from "../../edits/style.ts";
import type { FunctionNode } from "../../syntax/functions.ts";
import { annotationOf, type Attempt, bodyOf } from "./attempt.ts";
import { adaptToClosure } from "./closure.ts";
import { leadOf, leadOfNewLine } from "./layout.ts";
import { namesFor } from "./naming.ts";
import { placeBefore } from "./placement.ts";
import { tryStatement } from "./try-statement.ts";
import { wrapperCode } from "./wrapper.ts";

/** `const result = Result.try(…); if (!result.ok) return result;` */
export function withCheck(attempt: Attempt): Edit[] | undefined {
  const { context, writer, extent, constants, conversion } = attempt;
  const place = extent.replaced;
  if (!writer.can("isErr", "error", "value")) return undefined;
  return placeBefore(attempt, (use) => {
    const result = constants.name(...namesFor(extent, "Result"));
    const opening = `const ${result} = ${extent.async ? "await " : ""}`;
    const wrapper = wrapped(attempt, true, leadOfNewLine(place, opening));
    if (!wrapper) return undefined;
    const error = writer.write("error", place, { result });
    const exit = conversion
      ? failureExit(context, writer, place, { error, result, types: conversion.types })
      : { code: `throw ${error}`, edits: [] };
    if (!exit) return undefined;
    const { semicolon } = styleOf(context.file);
    const lines = [
      ...between(opening, wrapper, semicolon),
      `if (${writer.write("isErr", place, { result })}) ${exit.code}${semicolon}`,
    ];
    return {
      lines,
      value: use === "nothing" ? undefined : writer.write("value", place, { result }),
      edits: exit.edits,
    };
  });
}

/** `yield* Result.try(…)`, which needs no statement of its own. */
export function withYield(attempt: Attempt, gen: FunctionNode): Edit[] | undefined {
  const { context, writer, extent, constants, conversion } = attempt;
  const { replaced } = extent;
  const operation = operationTaking(context, gen, "gen");
  if (!operation || !conversion || !writer.library.yieldPropagates) return undefined;
  const type = outcomeType(context, operation);
  if (!iterates(type.awaited(), false)) return undefined;

  const target = hoistable(context, replaced);
  const keyword = extent.async && !context.containers.of(type)?.async ? "yield* await " : "yield* ";
  const wrapper = wrapped(attempt, target !== undefined, leadOf(replaced, keyword));
  const room = wrapper && roomFor(context, writer, replaced, conversion.types);
  const isBare = takesYield(replaced);
  // Without semicolons, an opening parenthesis would continue the line above.
  if (!room || (!isBare && !styleOf(context.file).semicolon && target?.getStart() === replaced.getStart()))
    return undefined;
  const code = placedAt(replaced, isBare ? between(keyword, wrapper, "") : between(`(${keyword}`, wrapper, ")"));
  const declarations = target && constants.lines.length > 0 ? insertBefore(target, constants.lines) : [];
  return writer.finish([...room, ...declarations, replace(replaced, code)]);
}

/** `try { value = … } catch (cause) { return … }`, where no try-wrapper fits. */
export function withTryStatement(attempt: Attempt): Edit[] | undefined {
  const { context, writer, extent, constants, conversion } = attempt;
  const { file } = context;
  const { body, replaced } = extent;
  const statement = conversion && tryStatement(context, writer, replaced, conversion);
  if (!statement) return undefined;
  return placeBefore(attempt, (use) => {
    const annotation = use === "more" ? annotationOf(attempt) : undefined;
    if (annotation === false) return undefined;
    const { semicolon } = styleOf(file);
    const value = use === "more" ? constants.name(...namesFor(extent, "Value")) : undefined;
    const isAwaited = body !== replaced || context.checker.typeAt(body).isThenable();
    const opening = (value ? `${value} = ` : use === "returns" ? "return " : "") + (isAwaited ? "await " : "");
    const code = bodyOf(extent, [], isAwaited && is(body, "ConditionalExpression", "BinaryExpression"));
    const lines = [
      ...(value ? [`let ${value}${annotation === undefined ? "" : `: ${annotation}`}${semicolon}`] : []),
      ...statement.around(between(opening, code, semicolon)),
    ];
    return { lines, value, edits: statement.edits };
  });
}

function wrapped(attempt: Attempt, canDeclare: boolean, lead: number | undefined): Lines | undefined {
  const { context, writer, extent, constants, cause, conversion } = attempt;
  const error = conversion ? conversion.code(writer, cause) : cause;
  const annotation = annotationOf(attempt);
  const adapted = adaptToClosure(context, extent.body, canDeclare ? constants : undefined);
  if (error === undefined || annotation === false || !adapted) return undefined;
  const value = context.checker.typeAt(extent.body);
  const body = bodyOf(extent, adapted, extent.body.getText().startsWith("{"));
  return wrapperCode(context, writer, extent.replaced, {
    body,
    value,
    async: extent.async,
    awaits: awaits(extent.body),
    annotation,
    cause,
    error,
    lead,
  });
}

/** Whether a `yield*` can stand there without parentheses. */
function takesYield(place: ts.Expression): boolean {
  const { parent } = place;
  if (is(parent, "CallExpression")) return parent.expression !== place;
  return is(
    parent,
    "VariableDeclaration",
    "ExpressionStatement",
    "ParenthesizedExpression",
    "PropertyAssignment",
    "ReturnStatement",
  );
}
