/** JSON that the program has stored itself, and so fails to parse only after a bug. */
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { calledName, invoked } from "../../syntax/calls.ts";
import { inner, memberAccess } from "../../syntax/expressions.ts";
import type { Context } from "../results/analysis.ts";
import { calleeOf } from "./callee.ts";
import { firstArgument } from "./foreign/arguments/raw.ts";
import type { Hazard } from "./hazard.ts";

/** `repository.find → toOrder → JSON.parse(row.items)`: a layer further down reads what it has stored itself. */
export function readsOwnData(context: Context, { trail }: Hazard): boolean {
  const start = trail.at(-1);
  if (!is(start, "CallExpression") || calleeOf(context, invoked(start)).builtIn !== "JSON.parse") return false;
  return (trail.length > 2 || isWrittenBeside(start)) && firstArgument(context, start).length === 0;
}

/** The file that has `JSON.parse(row.tags)` also has `JSON.stringify(post.tags)`. */
function isWrittenBeside(parse: ts.CallExpression): boolean {
  const fieldOf = ({ arguments: [given] }: ts.CallExpression): string | undefined =>
    given && memberAccess(inner(given))?.name.replaceAll("_", "").toLowerCase();
  const field = fieldOf(parse);
  const writes = (call: ts.CallExpression): boolean => calledName(call) === "stringify" && fieldOf(call) === field;
  return field !== undefined && nodesOf(parse.getSourceFile(), "CallExpression").some(writes);
}
