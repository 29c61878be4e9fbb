/** `let x; try { x = … }` declares `x` early only because of the try statement. Without one, it can be a `const`. */
import { writerOf } from "../../analysis/expressions.ts";
import { bindingOf, referencesTo } from "../../analysis/scopes.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, keywordOf, type Node, rangeOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, contains } from "../../compiler/tree.ts";
import { type Edit, replace } from "../../edits/edit.ts";
import { lineStartAt, startsLine } from "../../edits/style.ts";
import type { TryPlan } from "./plan.ts";

export interface MovedDeclaration {
  /** What stands before the `=` in the new place. */
  readonly head: string;
  readonly removal: Edit;
}

/** For an assignment that will stand in the try statement's own block. `replaced` is code that the rewrite drops. */
export function moveDeclaration(
  { statement, success, handovers }: TryPlan,
  replaced?: Node,
): MovedDeclaration | undefined {
  if (success.kind !== "assign" || !is(success.target, "Identifier") || statement.finallyBlock) return undefined;
  const binding = bindingOf(success.target);
  const variable = binding?.declaration;
  if (!binding || !is(variable, "VariableDeclaration") || variable.initializer) return undefined;
  const { parent: list } = variable;
  if (!is(list, "VariableDeclarationList") || list.declarations.length > 1 || keywordOf(list) !== "let")
    return undefined;
  const old = list.parent;
  if (!is(old, "VariableStatement") || old.modifiers?.length || old.parent !== statement.parent) return undefined;

  const isTarget = (use: Node): boolean =>
    use.parent.parent === replaced?.parent ||
    handovers.some((each) => each.statement === use.parent.parent && each.statement.pos === use.pos);
  const uses = referencesTo(binding).filter((use) => !isTarget(use));
  // A function declaration is hoisted, so it may run before the new place is reached.
  const isHoisted = (use: Node): boolean =>
    ancestor(use, (node) => is(node, "FunctionDeclaration") && contains(old.parent, node)) !== undefined;
  if (uses.some((use) => use.pos < statement.end || isHoisted(use))) return undefined;

  const removal = removalOf(old, statement);
  const head = `${uses.some(writerOf) ? "let" : "const"} ${binding.name}${variable.type ? `: ${variable.type.getText()}` : ""}`;
  return removal && { head, removal };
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
  return replace({ start: lineStartAt(file, start), end: old.end + lineEnd.length }, "");
}
