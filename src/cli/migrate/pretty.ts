import type { Migration, Position, Subject } from "../../migrate/migration.ts";
import { colours, counted, printable, shortPath } from "../terminal.ts";
import { diffOf } from "./diff.ts";

const longestMessage = 240;

export function formatPretty(
  migration: Migration,
  options: { readonly write: boolean; readonly functions: boolean },
): string {
  const { files, skipped, propagating } = migration;
  const diffs = options.write ? [] : files.map((file) => diffOf(file).map(painted));
  const skips = skipped.map((each) => {
    const message = each.message.length > longestMessage ? `${each.message.slice(0, longestMessage)}…)` : each.message;
    return `${listed(each, options.write ? each.after : each)}: ${printable(message)} ${colours.dim(each.reason)}`;
  });
  const sections = [
    ...diffs,
    titled("Skipped", skips),
    titled(
      "These now return an error that used to be thrown through them",
      propagating.map((each) => listed(each, each)),
    ),
    summaryOf(migration, options),
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function summaryOf(
  { files, converted, skipped, bridges }: Migration,
  { write, functions }: Parameters<typeof formatPretty>[1],
): string[] {
  const share = (kind: Subject["kind"], noun: string): string => {
    const [done, left] = [converted, skipped].map((list) => list.filter((each) => each.kind === kind).length) as [
      number,
      number,
    ];
    return `${done} of ${counted(done + left, noun)}`;
  };
  const shares = [share("try", "try statement"), ...(functions ? [share("function", "throwing function")] : [])];
  const headline = `${write ? "Converted" : "Would convert"} ${shares.join(" and ")} in ${counted(files.length, "file")}.`;
  return [
    colours.bold(files.length > 0 || skipped.length > 0 ? headline : "Nothing to convert."),
    ...(functions || bridges > 0
      ? [`${counted(bridges, ".orThrow() bridge")} ${bridges === 1 ? "remains" : "remain"}.`]
      : []),
    ...(write || files.length === 0 ? [] : ["Nothing was written. Run this again with --write to apply it."]),
  ];
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [colours.bold(title), ...lines] : [];
}

function listed({ path, kind, name }: Subject, { line, column }: Position): string {
  return `  ${colours.cyan(printable(`${shortPath(path)}:${line}:${column}`))} ${printable(name ?? kind)}`;
}

function painted(line: string, index: number): string {
  const text = printable(line.replace(/\r$/, ""));
  if (index < 2) return colours.bold(text);
  if (line.startsWith("@@")) return colours.cyan(text);
  return line.startsWith("+") ? colours.green(text) : line.startsWith("-") ? colours.red(text) : text;
}
