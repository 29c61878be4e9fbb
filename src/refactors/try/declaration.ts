/** `let x; try { x = … }` declares `x` early only because of the try statement. Without one, it can be a `const`. */
import { commentsIn } from "../../compiler/comments.ts";
import { is, keywordOf, type Node, rangeOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains } from "../../compiler/tree.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { lineStartAt, startsLine } from "../../edits/style.ts";
import { writerOf } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { bindingOf, referencesTo } from "../../syntax/scopes.ts";
import { handlerOf } from "./failure.ts";
import { assignmentIn } from "./locals.ts";
import type { TryPlan } from "./plan.ts";
import { bundle, receiversOf } from "./split.ts";

export interface MovedDeclarations {
  /** What stands before the `=` in the new place. */
  readonly head: string;
  readonly removals: readonly Edit[];
}

/** For an assignment that will stand in the try statement's own block. `replacesCatch` if it does the clause's work too. */
export function moveDeclarations(plan: TryPlan, replacesCatch: boolean): MovedDeclarations | undefined {
  const targets = receiversOf(plan.success);
  const moves = targets.flatMap((target) => moveOf(plan, target, replacesCatch) ?? []);
  const [first, second] = moves;
  const removals = new Map(moves.map(({ old }) => [old, removalOf(old, plan.statement)]));
  const declared = [...removals.keys()].flatMap((old) => old.declarationList.declarations);
  if (!first || moves.length < targets.length || declared.length > moves.length) return undefined;
  if ([...removals.values()].includes(undefined)) return undefined;
  const keyword = moves.some(({ isWritten }) => isWritten) ? "let" : "const";
  // A pattern cannot keep each variable's written type, which a later assignment may need.
  if (second && keyword === "let") return undefined;
  const type = second || !first.type ? "" : `: ${first.type.getText()}`;
  return {
    head: `${keyword} ${bundle(targets)}${type}`,
    removals: [...removals.values()].filter((each) => each !== undefined),
  };
}

function moveOf(
  plan: TryPlan,
  target: ts.Expression,
  replacesCatch: boolean,
): { old: ts.VariableStatement; type: ts.TypeNode | undefined; isWritten: boolean } | undefined {
  const { statement, handovers, locals } = plan;
  const binding = is(target, "Identifier") && !statement.finallyBlock ? bindingOf(target) : undefined;
  const variable = binding?.declaration;
  if (!binding || !is(variable, "VariableDeclaration") || variable.initializer) return undefined;
  if (isJavaScript(variable.getSourceFile()) && variable.parent.parent.getFullText().includes("@type"))
    return undefined;
  const { parent: list } = variable;
  if (!is(list, "VariableDeclarationList") || keywordOf(list) !== "let") return undefined;
  const old = list.parent;
  // In a `case`, the new code gets braces, which would hide the declaration.
  if (is(old.parent, "CaseClause", "DefaultClause")) return undefined;
  if (!is(old, "VariableStatement") || old.modifiers?.length || old.parent !== statement.parent) return undefined;

  const assignments = [...handovers.map((each) => each.statement), ...(replacesCatch ? handlerOf(plan) : [])];
  const isGone = (use: Node): boolean =>
    locals ? contains(statement.tryBlock, use) : assignments.some((each) => assignmentIn(each)?.target === use);
  const uses = referencesTo(binding).filter((use) => !isGone(use));
  // A function declaration is hoisted, so it may run before the new place is reached.
  const isHoisted = (use: Node): boolean =>
    ancestor(use, (node) => is(node, "FunctionDeclaration") && contains(old.parent, node)) !== undefined;
  if (uses.some((use) => use.pos < statement.end || isHoisted(use))) return undefined;
  const isWritten = referencesTo(binding).some(
    (use) => use.pos >= (locals?.at(-1)?.statement.end ?? statement.end) && writerOf(use),
  );
  // Where it is written again, a variable with no type takes that of each value in turn. One with a value does not.
  return isWritten && !variable.type ? undefined : { old, type: variable.type, isWritten };
}

function removalOf(old: ts.VariableStatement, statement: ts.TryStatement): Edit | undefined {
  const file = old.getSourceFile();
  const start = old.getStart();
  if (commentsIn(file, rangeOf(old)).length > 0) return undefined;
  const rest = file.text.slice(old.end, statement.getStart());
  if (rest.trim() === "") return replace({ start, end: statement.getStart() }, "");
  const lineEnd = /^[ \t]*\r?\n/.exec(rest)?.[0];
  const isDescribed = commentsIn(file, { start: old.pos, end: start }).length > 0;
  if (lineEnd === undefined || !startsLine(old) || isDescribed || /^\s*[([`+/-](?![/*])/.test(rest)) return undefined;
  // The blank lines on its two sides would meet.
  const isSetApart = /(\n[ \t]*\r?\n|\{\r?\n)[ \t]*$/.test(file.text.slice(Math.max(0, old.pos - 1), start));
  const blank = (isSetApart && /^(?:[ \t]*\r?\n)+/.exec(rest)?.[0]) || lineEnd;
  return replace({ start: lineStartAt(file, start), end: old.end + blank.length }, "");
}
