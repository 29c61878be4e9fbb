/**
 * Before:  const user = findUser(id).unwrap();
 * After:   const result = findUser(id);
 *          if (!result.ok) return result;
 *          const user = result.value;
 */
import type { Context } from "../analysis/results/analysis.ts";
import { iterates } from "../analysis/results/chaining.ts";
import type { Container } from "../analysis/results/containers.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { type Edit, type Fix, insert, replace, surround } from "../edits/edit.ts";
import { hoistable, insertBefore } from "../edits/hoist.ts";
import { losesComments } from "../edits/lost-comments.ts";
import { freshName } from "../edits/names.ts";
import { failureExit, promisedAt, roomFor } from "../edits/propagate.ts";
import { newLineAt, styleOf } from "../edits/style.ts";
import { Writer } from "../edits/writer.ts";
import { isAsync } from "../syntax/functions.ts";

const propagate = { id: "propagate", title: "Propagate the error" };

/** For a statement whose value is a Result, or a promise of one. */
export function propagateDropped(context: Context, statement: ts.ExpressionStatement): Fix | undefined {
  const { expression } = statement;
  const type = context.checker.typeAt(expression);
  const container = context.containers.awaitedIn(type);
  const promised = promisedAt(context, statement);
  const isPending = type.isThenable();
  if (!container || container.others.length > 0 || !promised || (isPending && !isAsync(promised.fn))) return undefined;
  if (type.members().some((member) => member.is("VoidLike", "Null", "BooleanLiteral"))) return undefined;
  if (!is(expression, "CallExpression", "AwaitExpression", "Identifier")) return undefined;

  const writer = new Writer(context, promised.library);
  if (canYield(context, expression, container)) {
    const room = roomFor(context, writer, statement, container.errors);
    const prefix = isPending && !container.async ? "yield* await " : "yield* ";
    return room && { ...propagate, edits: writer.finish([...room, insert(expression.getStart(), prefix)]) };
  }
  const name = freshName(statement, ["result", "outcome"]);
  const check = checkOf(context, writer, statement, name, container);
  if (!check) return undefined;
  const isAlone = !is(statement.parent, "Block", "CaseClause", "DefaultClause");
  const next = isAlone ? newLineAt(statement.parent, 1) : newLineAt(statement);
  const end = isAlone ? statement.end : endOfTrailingComment(statement);
  const edits = [
    ...(isAlone ? insertBefore(statement, []) : []),
    insert(expression.getStart(), `const ${name} = ${isPending ? "await " : ""}`),
  ];
  return { ...propagate, edits: writer.finish([insert(end, next + check.line), ...check.edits, ...edits]) };
}

/** For an expression `whole` that takes the value out of `subject`, and throws if there is none. */
export function propagateUnwrapped(
  context: Context,
  whole: ts.Expression,
  subject: ts.Expression,
  container: Container,
): Fix | undefined {
  const promised = promisedAt(context, whole);
  const isPending = context.checker.typeAt(subject).isThenable();
  if (isPending && !is(whole.parent, "AwaitExpression")) return undefined;
  if (isPending) whole = whole.parent as ts.Expression;
  const lost = losesComments(whole, [subject]);
  if (!promised || lost || container.family !== "result" || container.others.length > 0) return undefined;

  const writer = new Writer(context, promised.library);
  const awaited = `${isPending ? "await " : ""}${subject.getText()}`;
  if (canYield(context, subject, container)) {
    const room = roomFor(context, writer, whole, container.errors);
    const standsAlone = is(whole.parent, "VariableDeclaration", "ExpressionStatement", "ParenthesizedExpression");
    const code = `yield* ${container.async ? subject.getText() : awaited}`;
    const edits = [replace(whole, code), ...(standsAlone ? [] : surround(whole, "(", ")"))];
    return room && { ...propagate, edits: writer.finish([...room, ...edits]) };
  }
  const target = hoistable(context, whole);
  const reader = container.library === promised.library ? writer : new Writer(context, container.library);
  const isNamed = is(subject, "Identifier") && !isPending;
  const name = isNamed ? subject.text : freshName(whole, ["result", "outcome"]);
  const check = target && reader.can("value") ? checkOf(context, writer, whole, name, container) : undefined;
  if (!target || !check) return undefined;
  const lines = [...(isNamed ? [] : [`const ${name} = ${awaited}${styleOf(context.file).semicolon}`]), check.line];
  const isUnused = is(target, "ExpressionStatement") && target.expression === whole && is(target.parent, "Block");
  const edits = isUnused
    ? [replace(target, lines.join(newLineAt(target)))]
    : [...insertBefore(target, lines), replace(whole, reader.write("value", whole, { result: name }))];
  return { ...propagate, edits: writer.finish([...check.edits, ...edits]) };
}

/** `if (!name.ok) return name;` */
function checkOf(
  context: Context,
  writer: Writer,
  place: ts.Node,
  name: string,
  { library, errors }: Container,
): { line: string; edits: Edit[] } | undefined {
  const isOwn = library === writer.library;
  const reader = isOwn ? writer : new Writer(context, library);
  // The imports of a second library would have to be merged with those of the first.
  if (!reader.can("isErr", "error") || (!isOwn && library.code.isErr?.includes("@"))) return undefined;
  const error = reader.write("error", place, { result: name });
  const exit = failureExit(context, writer, place, { error, result: isOwn ? name : undefined, types: errors });
  const condition = exit && reader.write("isErr", place, { result: name });
  return exit && { line: `if (${condition}) ${exit.code}${styleOf(context.file).semicolon}`, edits: exit.edits };
}

function canYield(context: Context, result: ts.Expression, { library, async }: Container): boolean {
  const promised = promisedAt(context, result);
  if (!promised?.inGen || promised.library !== library || !library.yieldPropagates) return false;
  const type = context.checker.typeAt(result);
  return iterates(async ? type : type.awaited(), true);
}

function endOfTrailingComment(statement: ts.Statement): number {
  const comment = /[ \t]*\/\/.*/y;
  comment.lastIndex = statement.end;
  return statement.end + (comment.exec(statement.getSourceFile().text)?.[0].length ?? 0);
}
