import type { Context } from "../../../analysis/results/analysis.ts";
import { commentsIn } from "../../../compiler/comments.ts";
import { memoize } from "../../../compiler/memoize.ts";
import { is, type Node, type Range, type ts } from "../../../compiler/syntax.ts";
import { nodesOf } from "../../../compiler/tree.ts";
import type { Type } from "../../../compiler/type.ts";
import type { Draft } from "../../../edits/draft.ts";
import { aroundMark, keptMark } from "../../../edits/edit.ts";
import type { Reprint } from "../../../edits/reprint.ts";
import { importableCode } from "../../../edits/type-names.ts";
import type { Writer } from "../../../edits/writer.ts";
import { lookUp } from "../../../syntax/scopes.ts";
import type { FunctionsPlan } from "../plan.ts";
import { withoutSubclasses } from "../signature.ts";

/** What the writers of one file share. */
export interface Tools extends Context {
  readonly plan: FunctionsPlan;
  readonly draft: Draft;
  readonly writer: Writer;
  readonly reprint: Reprint;
  /** The places whose value now arrives in another microtask. */
  readonly shifted: Set<Node>;
  /** The functions, files and doubles in which an expression has got a name, and so lost the type that was expected of it. */
  readonly styled: Set<Node>;
  /** Returned expressions, and last statements, that give a Result already. */
  readonly settled: Set<Node>;
  /** The local variables called `ok` or `err` that have got another name, by their declarations. */
  readonly renamed: Set<Node>;
}

/** Puts code in `ok(…)` or `err(…)`. */
export function wrapper({ writer, renamed, file }: Tools, side: "ok" | "err", place: Node): (code: string) => string {
  const rival = lookUp(side, place)?.declaration;
  const form = writer.write(side, rival && renamed.has(rival) ? file : place, { value: keptMark, error: keptMark });
  const [before, after] = aroundMark(form);
  return (code) => before + code + after;
}

export function classNames(tools: Tools, errors: readonly Type[], place: Node): string[] {
  const names = withoutSubclasses(errors).flatMap(
    (error) => importableCode(tools, tools.writer.imports, error, place, "value") ?? [],
  );
  return [...new Set(names)].sort();
}

/** `if (test) statement`, with braces where the file always has them. */
export function guard({ file, reprint }: Tools, test: string, lines: readonly string[], margin: string): string {
  const [only = "", another] = lines;
  const isBare = !another && /^(return|throw|break|continue)\b.{0,60}$/.test(only) && !bracesEveryBranch(file);
  return `if (${test}) ${isBare ? only : reprint.block(lines, margin)}`;
}

const bracesEveryBranch = memoize((file: ts.SourceFile): boolean => {
  const branches = nodesOf(file, "IfStatement");
  return branches.length > 0 && branches.every(({ thenStatement }) => is(thenStatement, "Block"));
});

/** A statement with the comment that ends its line, and without a semicolon that opens the next one. */
export function lineRangeOf(statement: Node): Range {
  const file = statement.getSourceFile();
  const start = statement.getStart();
  const foreign = /\s*\n[ \t]*;$/.exec(file.text.slice(start, statement.end))?.[0];
  if (foreign) return { start, end: statement.end - foreign.length };
  const lineEnd = file.text.indexOf("\n", statement.end);
  const [comment] = commentsIn(file, { start: statement.end, end: lineEnd < 0 ? file.text.length : lineEnd });
  const isOwn =
    comment && file.text.slice(statement.end, comment.start).trim() === "" && file.text.startsWith("//", comment.start);
  return { start, end: isOwn ? comment.end : statement.end };
}

/** What lies between a block's braces, without the white space around it. */
export function insideOf(block: ts.Block): Range {
  const text = block.getText().slice(1, -1);
  const start = block.getStart() + 1;
  return { start: start + text.length - text.trimStart().length, end: start + text.trimEnd().length };
}
