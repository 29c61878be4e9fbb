/**
 * Success checks that are nested in one another.
 *
 *     if (user.ok) {
 *       const cart = cartOf(user.value);
 *       if (cart.ok) …
 */
import { canCompleteNormally, statementsOf } from "../../analysis/flow/completion.ts";
import type { Analysis } from "../../analysis/results/analysis.ts";
import { constructionOf } from "../../analysis/results/constructions.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { guardOf } from "../../analysis/results/guards.ts";
import { is, keywordOf, type Node, type ts } from "../../compiler/syntax.ts";
import { inner } from "../../syntax/expressions.ts";
import { bindingOf } from "../../syntax/scopes.ts";

export interface Level {
  readonly check: ts.IfStatement;
  readonly subject: ts.Identifier;
  readonly container: Container;
  readonly success: ts.Statement;
  /** What runs only on failure: the other branch, or what follows a success branch that always leaves. */
  readonly failure: readonly ts.Statement[];
  /** Whether `failure` follows the check, and is no branch of it. */
  readonly failureFollows: boolean;
}

/** The levels that start at a check, if there are several and one chain could do what their failure branches do. */
export function nestedChecksAt(analysis: Analysis, check: ts.IfStatement): Level[] | undefined {
  // Most checks hold no other, which syntax shows.
  if (
    ![check.thenStatement, check.elseStatement].some(
      (branch) => branch && statementsOf(branch).some((each) => is(each, "IfStatement")),
    )
  )
    return undefined;
  const levels: Level[] = [];
  // Each returns an error, as `mapErr` and `andThen` would, or all do the same, as one handler at the end would.
  let allFail = true;
  const wordings = new Set<string>();
  for (let level = levelOf(analysis, check); level; level = nextLevel(analysis, level)) {
    allFail &&= returnsError(analysis, level);
    if (wordings.add(wordingOf(level)).size > 1 && !allFail) break;
    levels.push(level);
  }
  return levels.length > 1 ? levels : undefined;
}

/** Where a level ends, with the failure that follows it. */
export function endOf({ check, failure, failureFollows }: Level): number {
  return (failureFollows && failure.at(-1)?.end) || check.end;
}

/** Whether all that a level does on failure is to return that very failure. */
export function forwards(analysis: Analysis, level: Level): boolean {
  const returned = returnedOnFailure(level);
  const payload = constructionOf(analysis, returned)?.payload;
  return isName(returned, level) || (payload !== undefined && inner(payload).getText() === sideCode(level, "error"));
}

/** How the level's library reads one side of its Result: `user.value`. */
export function sideCode({ container, subject }: Level, side: "value" | "error"): string | undefined {
  return container.library.code[side]?.replace("$result", () => subject.text);
}

function levelOf(analysis: Analysis, check: ts.IfStatement): Level | undefined {
  const guard = guardOf(analysis, check.expression);
  const subject = guard && inner(guard.subject);
  if (!guard?.whenFalse || guard.container.family !== "result" || !is(subject, "Identifier")) return undefined;
  const branches = [check.thenStatement, check.elseStatement];
  const [success, other] = guard.whenTrue === "ok" ? branches : branches.reverse();
  if (!success) return undefined;
  const failureFollows = !other && is(check.parent, "Block") && !canCompleteNormally(analysis, success);
  const failure = other ? statementsOf(other) : failureFollows ? statementsAfter(check) : [];
  return { check, subject, container: guard.container, success, failure, failureFollows };
}

/** The check that ends a success branch, on a Result that the branch has made. */
function nextLevel(analysis: Analysis, { success, container }: Level): Level | undefined {
  const statements = statementsOf(success);
  for (const check of statements.filter((each) => is(each, "IfStatement"))) {
    const level = levelOf(analysis, check);
    const list = level && bindingOf(level.subject)?.declaration.parent;
    const isOwn = is(list, "VariableDeclarationList") && keywordOf(list) !== "var" && list.parent.parent === success;
    const isLast = level?.failureFollows === true || statements.at(-1) === check;
    if (isOwn && isLast && level?.container.library === container.library) return level;
  }
  return undefined;
}

function returnsError(analysis: Analysis, level: Level): boolean {
  const returned = returnedOnFailure(level);
  return isName(returned, level) || constructionOf(analysis, returned)?.side === "err";
}

/** A level's failure branch, without its layout and the name of its Result. */
function wordingOf({ failure, subject }: Level): string {
  const words = failure.flatMap((statement) => statement.getText().split(/([\w$]+)|\s+/));
  return words.filter((word) => word !== subject.text).join("");
}

function returnedOnFailure({ failure: [only, more] }: Level): ts.Expression | undefined {
  return is(only, "ReturnStatement") && only.expression && !more ? inner(only.expression) : undefined;
}

function isName(node: Node | undefined, { subject }: Level): boolean {
  return is(node, "Identifier") && node.text === subject.text;
}

function statementsAfter(statement: ts.Statement): readonly ts.Statement[] {
  const { statements } = statement.parent as ts.Block;
  return statements.slice(statements.indexOf(statement) + 1);
}
