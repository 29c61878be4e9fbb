import { colours, printable, shortPath } from "../../terminal.ts";
import type { Outcome, Problem } from "../report.ts";

export function pretty({ files }: Outcome): string {
  return files
    .flatMap(({ path, text, problems }) => {
      const lines = text.split(/\r\n|[\r\n\u2028\u2029]/);
      return problems.map((problem) => describe(problem, path, lines));
    })
    .join("");
}

function describe(problem: Problem, path: string, lines: readonly string[]): string {
  const { line, column, severity, rule, message } = problem;
  const paint = severity === "error" ? colours.red : colours.yellow;
  const heading = [
    colours.cyan(`${printable(shortPath(path))}:${line}:${column}`),
    colours.bold(paint(severity === "error" ? "error" : "warning")),
    ...(rule ? [colours.dim(`resultwise/${rule}`)] : []),
  ];
  const frame = problem.end > 0 ? [...codeFrame(problem, lines, paint), ""] : [];
  return [heading.join("  "), `  ${printable(message)}`, "", ...frame, ""].join("\n");
}

const mostMarkedLines = 3;
const widestLine = 160;

function codeFrame(problem: Problem, lines: readonly string[], paint: (text: string) => string): string[] {
  const lastMarked = Math.min(problem.endLine, problem.line + mostMarkedLines - 1);
  const width = String(lastMarked + 1).length + 2;
  const gutter = (label: number | ""): string => colours.dim(`${String(label).padStart(width)} |`);
  // In generated code one line can be the whole file.
  const from = problem.column > widestLine - 20 ? problem.column - 40 : 0;
  const frame: string[] = [];
  for (let number = problem.line - 1; number <= lastMarked + 1; number++) {
    const whole = lines[number - 1] ?? "";
    const marked = number >= problem.line && number <= lastMarked;
    if (!marked && whole.trim() === "") continue;
    const code = printable(whole.slice(from, from + widestLine));
    frame.push(`${gutter(number)} ${code}${whole.length > from + widestLine ? "…" : ""}`.trimEnd());
    if (!marked) continue;
    const start = number === problem.line ? problem.column - 1 - from : code.search(/\S|$/);
    const end = number === problem.endLine ? problem.endColumn - 1 - from : code.length;
    const underline = "^".repeat(
      blank(code.slice(start, Math.max(start, end))).length || Number(number === problem.line),
    );
    if (underline) frame.push(`${gutter("")} ${blank(code.slice(0, start))}${paint(underline)}`);
  }
  return frame;
}

const wide = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30FF\uFF01-\uFF60]/u;

/** White space that takes as many columns as the text. */
function blank(text: string): string {
  return text.replace(/[^\t]/gu, (character) =>
    /\p{M}|\p{Cf}/u.test(character) ? "" : wide.test(character) ? "  " : " ",
  );
}
