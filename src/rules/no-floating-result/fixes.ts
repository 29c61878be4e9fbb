/**
 * Before:  save(user);        err("late");
 * After:   void save(user);   return err("late");
 */
import type { Loss } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { type Fix, insert, surround } from "../../edits/edit.ts";
import { promisedAt, roomFor } from "../../edits/propagate.ts";
import { Writer } from "../../edits/writer.ts";
import { propagateDropped } from "../../refactors/check-result.ts";
import { matchDropped } from "../../refactors/match-result.ts";

export function droppedFixes(context: Context, value: ts.Expression, allowVoid: boolean): (Fix | undefined)[] {
  const statement = value.parent;
  if (!is(statement, "ExpressionStatement")) return [];
  return [
    propagateDropped(context, statement),
    matchDropped(context, statement),
    allowVoid ? discard(value) : undefined,
  ];
}

export function discard(value: ts.Expression): Fix {
  const bindsTighter = is(value, "CallExpression", "NewExpression", "AwaitExpression", "ParenthesizedExpression");
  const edits = bindsTighter ? surround(value, "void ", "") : surround(value, "void (", ")");
  return { id: "discard", title: "Discard the Result with `void`", edits };
}

export function returnDropped(context: Context, { node, carrier: { container } }: Loss): Fix | undefined {
  const promised = is(node.parent, "ExpressionStatement") ? promisedAt(context, node) : undefined;
  if (promised?.library !== container.library || promised.container.async !== container.async) return undefined;
  const writer = new Writer(context, container.library);
  const room = roomFor(context, writer, node, container.errors);
  const edits = room && writer.finish([...room, insert(node.getStart(), "return ")]);
  return edits && { id: "propagate", title: "Return the error", edits };
}
