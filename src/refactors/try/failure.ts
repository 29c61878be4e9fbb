/** Writing what the catch clause did. */
import type { Context } from "../../analysis/results/analysis.ts";
import { commentsIn } from "../../compiler/comments.ts";
import { is, kindOf, operatorOf, type Range, rangeOf, type ts } from "../../compiler/syntax.ts";
import { ancestor, walk } from "../../compiler/tree.ts";
import { replace } from "../../edits/edit.ts";
import { between, type Excerpts, type Lines } from "../../edits/excerpt.ts";
import { styleOf } from "../../edits/style.ts";
import { invoked, isInvocation } from "../../syntax/calls.ts";
import { outer, writerOf } from "../../syntax/expressions.ts";
import { isJavaScript } from "../../syntax/file-kind.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { type Binding, bindingOf, referencesTo } from "../../syntax/scopes.ts";
import type { TryPlan } from "./plan.ts";

/** A linter's directive on the last line of the try block is about the line after it: `} catch (error: any) {`. */
export function catchDirective({ tryBlock }: ts.TryStatement): Range | undefined {
  const file = tryBlock.getSourceFile();
  const last = commentsIn(file, { start: tryBlock.statements.end, end: tryBlock.end }).at(-1);
  return last && /disable-next-line|lint-ignore|biome-ignore/.test(file.text.slice(last.start, last.end))
    ? last
    : undefined;
}

/** The statements of the clause that are left to run on the Result's error. */
export function handlerOf({ statement, typing }: TryPlan): readonly ts.Statement[] {
  return typing?.kind === "catching" ? typing.handler : statement.catchClause.block.statements;
}

export interface Failure {
  readonly lines: Lines;
  /** Whether the lines declare a name, and so need a block of their own. */
  readonly declares: boolean;
}

/** `error` is the code that reads the error from the Result. */
export function writeFailure(context: Context, plan: TryPlan, excerpts: Excerpts, error: string): Failure {
  const { catchClause: clause } = plan.statement;
  const { block, variableDeclaration: variable } = clause;
  const statements = handlerOf(plan);
  const inside =
    statements === block.statements
      ? { start: block.getStart() + 1, end: block.end - 1 }
      : { start: statements[0]?.pos ?? block.end, end: statements.at(-1)?.end ?? block.end };
  const declares = statements.some((each) => is(each, "VariableStatement") || kindOf(each).endsWith("Declaration"));
  const binding = is(variable?.name, "Identifier") ? bindingOf(variable.name) : undefined;
  const uses = binding && referencesTo(binding).filter(({ pos, end }) => inside.start <= pos && end <= inside.end);
  if (!variable || uses?.length === 0) return { lines: excerpts.take(inside), declares };

  const isTyped = !isJavaScript(context.file);
  const needsAny = isTyped && !plan.typing && (uses?.some((use) => reliesOnAny(context, use)) ?? true);
  const isWritten = bindingsIn(variable).some((each) => referencesTo(each).some(writerOf));
  const [use, another] = uses ?? [];
  if (use && !another && !needsAny && !isWritten && isInlinable(use, clause)) {
    const text = is(use.parent, "ShorthandPropertyAssignment") ? `${use.text}: ${error}` : error;
    return { lines: excerpts.take(inside, [replace(use, text)]), declares };
  }
  const type = needsAny ? ": any" : isWritten && isTyped ? ": unknown" : "";
  const declaration = between(
    isWritten ? "let " : "const ",
    excerpts.take(rangeOf(variable.name)),
    `${type} = ${error}${styleOf(context.file).semicolon}`,
  );
  const body = excerpts.take(inside);
  const directive = catchDirective(clause.parent);
  return {
    lines: [
      ...(directive ? excerpts.take(directive) : []),
      ...declaration,
      ...between(/^[([`+/-](?![/*])/.test(body[0] ?? "") && !styleOf(context.file).semicolon ? ";" : "", body, ""),
    ],
    declares: true,
  };
}

function bindingsIn(variable: ts.VariableDeclaration): Binding[] {
  const found: Binding[] = [];
  walk(variable, (node) => {
    const declares =
      is(node, "VariableDeclaration", "BindingElement") && is(node.name, "Identifier") && bindingOf(node.name);
    if (declares) found.push(declares);
  });
  return found;
}

export function isInlinable(use: ts.Identifier, clause: ts.CatchClause): boolean {
  const { parent } = outer(use);
  // As `result.error()`, a callee would get a `this`.
  const isCalled = isInvocation(parent) && invoked(parent) === use;
  return (
    !isCalled &&
    enclosingFunction(use) === enclosingFunction(clause) &&
    !ancestor(use, (node) => is(node, "TypeQuery", "PropertyDeclaration"))
  );
}

/** Whether a use compiles only because the caught value is `any`, as written or by the compiler's options. */
export function reliesOnAny({ checker }: Context, use: ts.Identifier): boolean {
  if (!checker.typeAt(use).is("Any")) return false;
  const { parent } = use;
  if (is(parent, "ThrowStatement", "TemplateSpan", "AsExpression", "TypeOfExpression")) return false;
  if (is(parent, "BinaryExpression") && ["instanceof", "===", "!=="].includes(operatorOf(parent))) return false;
  if (!is(parent, "CallExpression", "NewExpression") || parent.expression === use) return true;
  return !checker.contextualType(use)?.is("Any", "Unknown");
}
