/** "Disable for this line": an `eslint-disable` comment, put where it is a comment and changes nothing else. */
import { commentsOf } from "../../compiler/comments.ts";
import { is, textKinds, type ts } from "../../compiler/syntax.ts";
import { nodeAt, nodesOf } from "../../compiler/tree.ts";
import { type Edit, type Fix, insert } from "../../edits/edit.ts";
import { styleOf } from "../../edits/style.ts";
import type { Finding } from "../run-rule.ts";

export function disableForLine(file: ts.SourceFile, { rule, start }: Pick<Finding, "rule" | "start">): Fix {
  const name = `resultwise/${rule}`;
  const edit = joinDirective(file, start, name) ?? lineAbove(file, start, name) ?? inline(file, start, name);
  return { id: "disable-line", title: `Disable ${rule} for this line`, edits: [edit] };
}

/** A new line would part a directive from its code, so one that is there gets the rule added to its list. */
function joinDirective(file: ts.SourceFile, position: number, name: string): Edit | undefined {
  const lineOf = (at: number): number => file.getLineAndCharacterOfPosition(at).line;
  const previous = lineOf(position) - 1;
  for (const { start, end } of commentsOf(file).filter((comment) => lineOf(comment.end) === previous)) {
    const upToLastRule = /^\/[/*]\s*eslint-disable-next-line\s[^]*?[^\s,](?=[\s,]*(\s-{2,}\s|\*\/$|$))/;
    const list = upToLastRule.exec(file.text.slice(start, end))?.[0];
    if (list) return insert(start + list.length, `, ${name}`);
  }
  return undefined;
}

function lineAbove(file: ts.SourceFile, position: number, name: string): Edit | undefined {
  const { text } = file;
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const lineStart = position - character;
  // tsserver keeps the byte-order mark of a text that an editor sends.
  const [opening = "", indentation = ""] = /^\uFEFF?([ \t]*)/.exec(text.slice(lineStart, position)) ?? [];
  const first = lineStart + opening.length;
  const lineBreak = styleOf(file).lineEnd + indentation;
  const directive = `eslint-disable-next-line ${name}`;

  const jsxText = jsxTextAt(file, first);
  if (jsxText) {
    const previousLine = text.slice(file.getPositionOfLineAndCharacter(Math.max(0, line - 1), 0), lineStart);
    // A comment between two lines of JSX text removes the space that joins them.
    const isSafe = jsxText.end === first && !/@ts-|-ignore/.test(previousLine);
    return isSafe ? insert(first, `{/* ${directive} */}${lineBreak}`) : undefined;
  }
  return continuesToken(file, lineStart) ? undefined : insert(first, `// ${directive}${lineBreak}`);
}

function inline(file: ts.SourceFile, position: number, name: string): Edit {
  const comment = `/* eslint-disable-line ${name} */`;
  if (jsxTextAt(file, position)) return insert(position, `{${comment}}`);
  return insert(position, `${file.text[position - 1] === "/" ? " " : ""}${comment} `);
}

function jsxTextAt(file: ts.SourceFile, position: number): ts.JsxText | undefined {
  return nodesOf(file, "JsxText").find(({ pos, end }) => pos <= position && position <= end);
}

/** Whether a line starts in the middle of a comment, string or template. */
function continuesToken(file: ts.SourceFile, lineStart: number): boolean {
  if (commentsOf(file).some(({ start, end }) => start < lineStart && lineStart < end)) return true;
  const node = nodeAt(file, { start: lineStart, end: lineStart });
  return is(node, ...textKinds) && node.getStart() < lineStart;
}
