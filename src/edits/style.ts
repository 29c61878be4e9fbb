/** How a file is formatted, so that new code looks like the old. */
import { memoize } from "../compiler/memoize.ts";
import type { Node, ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";

export interface Style {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly quote: string;
  /** `";"`, or `""` in a file that leaves them out. */
  readonly semicolon: string;
}

const sampleSize = 50;

export const styleOf = memoize((file: ts.SourceFile): Style => {
  const { text } = file;
  const statements = (
    ["ImportDeclaration", "VariableStatement", "ExpressionStatement", "ReturnStatement", "ThrowStatement"] as const
  ).flatMap((kind): readonly Node[] => nodesOf(file, kind).slice(0, sampleSize));
  const strings = nodesOf(file, "StringLiteral").slice(0, sampleSize);
  const steps = nodesOf(file, "Block")
    .slice(0, sampleSize)
    .flatMap((block) => {
      const [first] = block.statements;
      if (!first || !startsLine(first)) return [];
      return indentationAt(file, first.getStart()).slice(indentationAt(file, block.end - 1).length) || [];
    });
  return {
    lineEnd: commonest(text.match(/\r?\n/g)?.slice(0, 1000) ?? []) ?? "\n",
    indent: commonest(steps) ?? /^(\t| {2,})[^ *]/m.exec(text)?.[1] ?? "  ",
    quote:
      commonest(strings.map((literal) => text.charAt(literal.end - 1)).filter((mark) => `"'`.includes(mark))) ?? '"',
    semicolon: commonest(statements.map(({ end }) => (text[end - 1] === ";" ? ";" : ""))) ?? ";",
  };
});

function commonest(samples: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const sample of samples) counts.set(sample, (counts.get(sample) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function lineStartAt({ text }: ts.SourceFile, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
}

/** The white space that opens the line of a position. */
export function indentationAt(file: ts.SourceFile, position: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStartAt(file, position);
  return blanks.exec(file.text)?.[0] ?? "";
}

export function startsLine(node: Node): boolean {
  const file = node.getSourceFile();
  const start = node.getStart();
  return lineStartAt(file, start) + indentationAt(file, start).length === start;
}

/** A line break, and the indentation of the line on which `node` starts plus some levels. */
export function newLineAt(node: Node, levels = 0): string {
  const file = node.getSourceFile();
  const { lineEnd, indent } = styleOf(file);
  return lineEnd + indentationAt(file, node.getStart()) + indent.repeat(levels);
}

/** Any text as a string literal in the file's quotes. */
export function stringLiteral(file: ts.SourceFile, value: string): string {
  const literal = JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  if (styleOf(file).quote === '"') return literal;
  return `'${literal.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
}
