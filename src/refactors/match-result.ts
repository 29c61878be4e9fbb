/**
 * Before:  save(user);
 * After:   save(user).match({ ok: () => {}, err: (error) => console.error(error) });
 */
import type { Context } from "../analysis/results/analysis.ts";
import type { Container } from "../analysis/results/containers.ts";
import type { Template } from "../analysis/results/libraries/library.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import { type Edit, type Fix, insert, keptMark, replaceAround } from "../edits/edit.ts";
import { losesComments } from "../edits/lost-comments.ts";
import { freshName } from "../edits/names.ts";
import { newLineAt, stringLiteral, styleOf } from "../edits/style.ts";
import { takesMember, Writer } from "../edits/writer.ts";
import { lookUp } from "../syntax/scopes.ts";

const handleBoth = { id: "match", title: "Handle both cases" };

/** For a statement whose value is a Result or an Option. */
export function matchDropped(context: Context, statement: ts.ExpressionStatement): Fix | undefined {
  const { checker, containers } = context;
  const { expression } = statement;
  const isThenable = is(expression, "AwaitExpression") && containers.of(checker.typeAt(expression.expression))?.async;
  const result = isThenable ? expression.expression : expression;
  const container = containers.of(checker.typeAt(result));
  if (!container || container.others.length > 0) return undefined;
  const onErr = container.family === "option" ? "() => {}" : reportError(context, statement);
  const edits = rewriteAround(context, container, matchForm(container), result, result, { onOk: "() => {}", onErr });
  return edits ? { ...handleBoth, edits } : branchOnDropped(context, statement, container);
}

/** For an expression `whole` that takes the value out of `subject`. The throw stays, in the open, to be replaced. */
export function matchUnwrapped(
  context: Context,
  whole: ts.Expression,
  subject: ts.Expression,
  container: Container,
): Fix | undefined {
  const { semicolon } = styleOf(context.file);
  const missing = `new Error(${stringLiteral(context.file, "Expected a value")})`;
  const onErr =
    container.family === "option" ? `() => { throw ${missing}${semicolon} }` : `(error) => { throw error${semicolon} }`;
  const edits = rewriteAround(context, container, matchForm(container), whole, subject, {
    onOk: "(value) => value",
    onErr,
  });
  return edits && { ...handleBoth, edits };
}

/** Replaces `whole` by a template around `subject`, whose own text and comments stay in place. */
export function rewriteAround(
  context: Context,
  { library, others, async }: Container,
  template: Template,
  whole: ts.Expression,
  subject: ts.Expression,
  holes: Readonly<Record<string, string>>,
): Edit[] | undefined {
  const { file, checker } = context;
  const writer = new Writer(context, library);
  const method = /^\$result\.(\w+)/.exec(library.code[template] ?? "")?.[1];
  const members = checker.typeAt(subject).members();
  // An older release, or the library's thenable, may lack the method or give it other arms.
  const lacksMethod = method !== undefined && !members.every((member) => member.property(method));
  const hasOtherArms = async && template === "match" && library.arms !== undefined && !library.yieldPropagates;
  if (!writer.can(template) || others.length > 0 || lacksMethod || hasOtherArms || losesComments(whole, [subject]))
    return undefined;
  const needsParentheses = method !== undefined && !takesMember(subject);
  const code = writer.write(template, whole, { ...holes, result: needsParentheses ? `(${keptMark})` : keptMark });
  // Without semicolons, a line that starts with a parenthesis continues the line above.
  const guard = needsParentheses && !styleOf(file).semicolon && is(whole.parent, "ExpressionStatement") ? ";" : "";
  if (guard && !is(whole.parent.parent, "Block", "SourceFile")) return undefined;
  return writer.finish(replaceAround(whole, subject, guard + code));
}

function matchForm({ family }: Container): Template {
  return family === "option" ? "matchOption" : "match";
}

/** For a library that has no `match`: the Result gets a name, and its failure a branch. */
function branchOnDropped(context: Context, statement: ts.ExpressionStatement, container: Container): Fix | undefined {
  const writer = new Writer(context, container.library);
  const canBranch = writer.can("isErr", "error") && container.family === "result" && !container.async;
  if (
    !canBranch ||
    !is(statement.parent, "Block", "SourceFile") ||
    !is(statement.expression, "CallExpression", "AwaitExpression")
  )
    return undefined;
  const result = freshName(statement, ["result", "outcome"]);
  const error = writer.write("error", statement, { result });
  const action = hasConsole(context, statement) ? `console.error(${error})` : `throw ${error}`;
  const branch = `if (${writer.write("isErr", statement, { result })}) ${action}${styleOf(context.file).semicolon}`;
  const edits = [
    insert(statement.getStart(), `const ${result} = `),
    insert(statement.end, newLineAt(statement) + branch),
  ];
  return { ...handleBoth, edits: writer.finish(edits) };
}

function reportError(context: Context, place: Node): string {
  if (hasConsole(context, place)) return "(error) => console.error(error)";
  return `(error) => { throw error${styleOf(context.file).semicolon} }`;
}

function hasConsole({ checker }: Context, place: Node): boolean {
  return !lookUp("console", place) && checker.resolveName("console", "Value", place) !== undefined;
}
