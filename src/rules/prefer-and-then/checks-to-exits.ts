/** Nested success checks as an early exit for each failure. */
import { canCompleteNormally, statementsOf } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, isUsing, type Range, type ts } from "../../compiler/syntax.ts";
import { contains, walk } from "../../compiler/tree.ts";
import { type Fix, replace } from "../../edits/edit.ts";
import { between, Excerpts, indented, type Lines, placedAt } from "../../edits/excerpt.ts";
import { losesComments } from "../../edits/lost-comments.ts";
import { Writer } from "../../edits/writer.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { bindingOf, identifiersOf, isReference } from "../../syntax/scopes.ts";
import { endOf, type Level } from "./nested-checks.ts";

/** `if (!first.ok) return first;` and so on, where each failure leaves and no name clashes once the blocks are one. */
export function toEarlyExits(context: Context, levels: readonly Level[]): Fix | undefined {
  const [first] = levels;
  if (!first || !is(first.check.parent, "Block")) return undefined;
  const writer = new Writer(context, first.container.library);
  const leaves = ({ failure }: Level): boolean => failure.slice(-1).some((last) => !canCompleteNormally(context, last));
  if (!writer.can("isErr") || !levels.every((level) => leaves(level) && level.container.others.length === 0)) return;
  if (!levels.every((level) => canUnwrap(level.success) && !level.failure.some(isHoisted))) return undefined;
  // Without `strictNullChecks`, `!result.ok` narrows nothing.
  if (!context.program.options.strictNullChecks && writer.library.code.isErr?.startsWith("!")) return undefined;

  const excerpts = new Excerpts(first.check.parent);
  const kept: Range[] = [];
  const take = (range: Range): Lines => {
    kept.push(range);
    return excerpts.take(range).filter((line, index) => index > 0 || line);
  };
  const lines = levels.flatMap((level, index) => {
    const { failure, success, subject, check } = level;
    const test = `if (${writer.write("isErr", check, { result: subject.text })})`;
    const exit = take({ start: failure[0]?.pos ?? 0, end: failure.at(-1)?.end ?? 0 });
    const isBlock = is(success, "Block");
    const end = levels[index + 1]?.check.getStart() ?? success.end - Number(isBlock);
    return [
      ...(exit.length === 1 && failure.length === 1
        ? between(`${test} `, exit, "")
        : [`${test} {`, ...indented(context.file, exit), "}"]),
      ...take({ start: success.getStart() + Number(isBlock), end }),
    ];
  });
  if (losesComments(first.check, kept, endOf(first)) || !bracesCanGo(context.file, levels, endOf(first)))
    return undefined;
  // The last line may end in a comment, or without its semicolon.
  const restOfLine = /.*/y;
  restOfLine.lastIndex = endOf(first);
  if (restOfLine.exec(context.file.text)?.[0].trim() && !/^[^/]*;$/.test(lines.at(-1) ?? "")) lines.push("");
  const fix = {
    id: "early-exits",
    title: "Leave early on each failure",
    edits: writer.finish([replace({ start: first.check.getStart(), end: endOf(first) }, placedAt(first.check, lines))]),
  };
  // The same tests run in the same order. Only on a union does the opposite test also narrow in the same way.
  const narrowsAlike = levels.every(({ subject }) => context.checker.typeAt(subject).is("Union"));
  return narrowsAlike ? { ...fix, keepsBehaviour: true } : fix;
}

/** Whether a block's declarations can join the block around it, without hiding a name or outliving a `using`. */
function canUnwrap(success: ts.Statement): boolean {
  const file = success.getSourceFile();
  const scope = enclosingFunction(success) ?? file;
  let free = true;
  walk(success, (node) => {
    if (node.parent === success && isUsing(node)) free = false;
    if (is(node, "TypeAliasDeclaration", "InterfaceDeclaration") && node.parent === success) free = false;
    if (!is(node, "Identifier") || isReference(node) || bindingOf(node)?.scope !== success) return;
    const namesakes = identifiersOf(file).get(node.text) ?? [];
    const outside = namesakes.filter((each) => contains(scope, each) && !contains(success, each));
    if (outside.some((each) => isReference(each) || bindingOf(each))) free = false;
  });
  return free;
}

/** A declaration that code before it can use, which it could not once the declaration is in a block of its own. */
function isHoisted(statement: ts.Statement): boolean {
  return is(statement, "FunctionDeclaration", "TypeAliasDeclaration", "InterfaceDeclaration");
}

/** Without a semicolon between them, a statement that opens with a bracket would continue the one now before it. */
function bracesCanGo(file: ts.SourceFile, levels: readonly Level[], end: number): boolean {
  const next = (levels[0]?.check.parent as ts.Block).statements.find(({ pos }) => pos >= end);
  const openers = [next, ...levels.map(({ success }) => statementsOf(success)[0])];
  return !openers.some((statement) => statement && "([`+-/<".includes(file.text.charAt(statement.getStart())));
}
