/** Calls that write to a log, by the names that `console` and the logging packages share. */
import { is, type Node } from "../compiler/syntax.ts";
import { invoked } from "./calls.ts";
import { memberAccess } from "./expressions.ts";

/** The levels for a failure, and what error trackers call theirs. */
const failureLevels = /^(warn(ing)?|error|fatal|captureException)$/;
const otherLevels = /^(trace|debug|info|log)$/;

export function logsFailure(node: Node): boolean {
  return failureLevels.test(levelOf(node));
}

export function isLogging(node: Node): boolean {
  return logsFailure(node) || otherLevels.test(levelOf(node));
}

function levelOf(node: Node): string {
  const isForEffect = is(node, "CallExpression") && is(node.parent, "ExpressionStatement", "ArrowFunction");
  return (isForEffect ? memberAccess(invoked(node))?.name : undefined) ?? "";
}
