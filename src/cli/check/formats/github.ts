/** GitHub Actions workflow commands, which show as annotations on a pull request. */
import { shortPath } from "../../terminal.ts";
import type { Outcome, Problem } from "../report.ts";
import { sourceRoot } from "./source-root.ts";

export function github({ files, notices }: Outcome): string {
  const root = sourceRoot();
  return [
    ...files.flatMap(({ path, problems }) => problems.map((problem) => annotation(shortPath(path, root), problem))),
    ...notices.map((notice) => command("warning", { title: "resultwise" }, notice)),
  ].join("");
}

function annotation(file: string, { rule, severity, message, line, column, endLine, endColumn }: Problem): string {
  // GitHub takes columns only for an annotation on one line.
  const columns = line === endLine && { col: column, endColumn };
  const title = rule ? `resultwise/${rule}` : "resultwise";
  return command(severity === "error" ? "error" : "warning", { file, line, endLine, ...columns, title }, message);
}

function command(name: string, properties: Readonly<Record<string, string | number>>, message: string): string {
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${list.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
