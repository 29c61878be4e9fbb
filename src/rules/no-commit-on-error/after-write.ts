/**
 * The errors that a transaction can return once it has written. One before the first write, or for the only write, commits nothing.
 *
 *     const [order] = await tx.select().from(orders);
 *     if (!order) return err("missing");
 *     await tx.update(orders).set({ paid: true });
 */
import { statementsOf } from "../../analysis/flow/completion.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { plainFlagOf } from "../../analysis/results/in-house.ts";
import { failedResultAt } from "../../analysis/throws/evidence.ts";
import { failuresReturnedBy, functionRunBy } from "../../analysis/throws/returned-failures.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { contains, someNode } from "../../compiler/tree.ts";
import { inner, isAssignment } from "../../syntax/expressions.ts";
import { type FunctionNode, someOwnNode } from "../../syntax/functions.ts";
import { isLoop } from "../../syntax/jumps.ts";
import { branchTaken, pathUpFrom } from "../../syntax/known-conditions.ts";
import { bindingOf, referencesTo, rootDeclaration, usesOf, valueOf } from "../../syntax/scopes.ts";
import { emptyAnswerAt, leavesNothingToCommit } from "./nothing-to-commit.ts";
import { writesThrough } from "./writes.ts";

/** A function that runs in the transaction. */
interface Frame {
  /** Where it uses the transaction's handle. */
  readonly handles: readonly ts.Expression[];
  /** The functions further out may have written by the time that they call it. */
  readonly hasWritten: boolean;
  /** It is the last to use the transaction, and only reads. So it fetches what was written, which is there. */
  readonly readsBack?: boolean | undefined;
  readonly depth: number;
}

const deepest = 4;

export function failuresAfterWrite(analysis: Analysis, fn: FunctionNode): ts.Expression[] {
  const handles = is(fn, "MethodDeclaration") ? [] : usesOf(fn.parameters[0]?.name);
  // Without a handle, the writes go through something that we do not see.
  const frame = { handles, hasWritten: handles.length === 0, depth: 0 };
  return failuresReturnedBy(analysis, fn).filter((failure) => commits(analysis, failure, frame));
}

function commits(
  analysis: Analysis,
  failure: ts.Expression,
  { handles, hasWritten, readsBack, depth }: Frame,
): boolean {
  if (!isResult(analysis, failure) || leavesNothingToCommit(analysis, failure, handles)) return false;
  if (readsBack && emptyAnswerAt(failure)) return false;
  const loop = pathUpFrom(failure).findLast(isLoop);
  const repeats = (use: Node): boolean => loop !== undefined && contains(loop, use);
  const writes = handles.filter(
    (use) => (repeats(use) || mayRunBefore(use, failure)) && writesThrough(analysis, use) > 0,
  );
  const sources = sourcesOf(analysis, failure);
  const isOwnWrite = (use: ts.Expression): boolean =>
    !repeats(use) && (sources.some((each) => contains(each, use)) || isOutcomeOf(use, failure));
  const own = writes.filter(isOwnWrite);
  const isAfterWrite = hasWritten || own.length < writes.length || own.length > sources.length;

  return sources.some((source) => {
    const helper = depth < deepest ? functionRunBy(analysis, source) : undefined;
    const index = is(source, "CallExpression") ? source.arguments.findIndex((each) => handles.includes(each)) : -1;
    // A helper may be typed as a Result and still throw all its failures, which is how it rolls back.
    if (!helper || (index < 0 && !someOwnNode(helper.body ?? helper, (node) => is(node, "ThrowStatement"))))
      return isAfterWrite || own.some((use) => writesThrough(analysis, use) > 1);
    const handed = handles.find((use) => contains(source, use));
    const frame = {
      handles: usesOf(helper.parameters[index]?.name),
      hasWritten: isAfterWrite,
      readsBack: handed && handles.every(({ pos }) => pos <= handed.pos) && writesThrough(analysis, handed) === 0,
      depth: depth + 1,
    };
    return failuresReturnedBy(analysis, helper).some((each) => commits(analysis, each, frame));
  });
}

function isResult({ checker, containers }: Analysis, value: ts.Expression): boolean {
  const type = checker.typeAt(value);
  return (containers.awaitedIn(type) ?? containers.at(value)) !== undefined || plainFlagOf(type) === false;
}

/** The expressions whose failure this one hands on, or else itself. A `let` has one for each branch that assigns it. */
function sourcesOf(analysis: Analysis, failure: ts.Expression): ts.Expression[] {
  const held = valueOf(failedResultAt(analysis, failure) ?? failure);
  const binding = is(held, "Identifier") ? bindingOf(held) : undefined;
  const assigned = (binding ? referencesTo(binding) : []).flatMap((use) =>
    isAssignment(use.parent) && use.parent.left === use ? [inner(use.parent.right)] : [],
  );
  return (assigned.length > 0 ? assigned : [held]).map((each) =>
    is(each, "AwaitExpression") ? inner(each.expression) : each,
  );
}

/** Earlier in the text, and neither in the other branch of an `if` nor in a branch that leaves. */
function mayRunBefore(node: Node, failure: ts.Expression): boolean {
  const isApart = (branch: Node): boolean =>
    is(branch.parent, "IfStatement") &&
    branch !== branch.parent.expression &&
    !contains(branch, failure) &&
    (contains(branch.parent, failure) || is(statementsOf(branch as ts.Statement).at(-1), "ReturnStatement"));
  return node.pos < failure.end && !pathUpFrom(node).some(isApart);
}

/** `const [row] = await tx.update(…); if (!row) return err(…)`: the one statement has changed nothing. */
function isOutcomeOf(write: ts.Expression, failure: ts.Expression): boolean {
  if (contains(failure, write)) return true;
  if (pathUpFrom(failure).some((node) => is(node, "CatchClause") && contains(node.parent.tryBlock, write))) return true;
  const variable = pathUpFrom(write).find((node) => is(node, "VariableDeclaration"));
  const namesIt = (node: Node): boolean => {
    const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
    return declaration !== undefined && rootDeclaration(declaration) === variable;
  };
  return pathUpFrom(failure).some((node) => {
    const branch = branchTaken(node);
    return branch !== undefined && (contains(branch.test, write) || someNode(branch.test, namesIt));
  });
}
