import type { Migration, Position, Subject } from "../../migrate/migration.ts";
import { isBoundary } from "../../refactors/function/boundaries.ts";
import { colours, counted, printable, shortPath } from "../terminal.ts";
import { diffOf } from "./diff.ts";
import { coverageOf, explainBridge } from "./tally.ts";

interface Options {
  readonly write: boolean;
  readonly functions: boolean;
}

const longestMessage = 240;

export function formatPretty(migration: Migration, options: Options): string {
  const { files, skipped, boundaries, propagating, shifted } = migration;
  const diffs = options.write ? [] : files.map((file) => diffOf(file).map(painted));
  const atBoundary = new Set(boundaries.map((each) => listed(each, each)));
  const skips = skipped
    .filter((each) => !atBoundary.has(listed(each, each)))
    .map((each) => {
      const message =
        each.message.length > longestMessage ? `${each.message.slice(0, longestMessage)}…)` : each.message;
      return `${listed(each, options.write ? each.after : each)}: ${printable(message)} ${colours.dim(each.reason)}`;
    });
  const sections = [
    options.functions ? [coverageLine(migration, options)] : [],
    ...bridgeGroups(migration, options),
    ...diffs,
    titled("Skipped", skips),
    titled(
      "These now return an error that used to be thrown through them",
      propagating.map((each) => listed(each, each)),
    ),
    titled(
      `These go on a few microtasks earlier or later${options.write ? " (by their old places)" : ""}`,
      shifted.map((each) => listed(each, each)),
    ),
    summaryOf(migration, options),
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function coverageLine(migration: Migration, { write }: Options): string {
  const { canFail, typed, boundaries } = coverageOf(migration);
  const share = `${typed} of ${counted(canFail, "function")} that can fail ${write ? "now" : "would"} say so in their type.`;
  const others = `${boundaries} more ${boundaries === 1 ? "is a boundary" : "are boundaries"}, where an exception is wanted.`;
  return colours.bold(share) + (boundaries > 0 ? ` ${others}` : "");
}

/** Those that are work for the user come first. */
function bridgeGroups({ bridges }: Migration, { write }: Options): string[][] {
  const reasons = [...new Set(bridges.map(({ reason }) => reason))];
  return reasons
    .sort((a, b) => Number(isBoundary(a)) - Number(isBoundary(b)) || a.localeCompare(b, "en"))
    .map((reason) => {
      const group = bridges.filter((each) => each.reason === reason);
      const title = `${counted(group.length, "bridge")}${isBoundary(reason) ? " at a boundary" : ""}: ${explainBridge(reason)}`;
      return [
        `${colours.bold(title)} ${colours.dim(reason)}`,
        ...group.map((each) => listed(each, write ? each.after : each)),
      ];
    });
}

function summaryOf(
  { files, converted, skipped, boundaries, bridges }: Migration,
  { write, functions }: Options,
): string[] {
  const count = (list: readonly Subject[], kind: Subject["kind"]): number =>
    list.filter((each) => each.kind === kind).length;
  const [tries, kept] = [count(converted, "try"), count(boundaries, "try")];
  const shares = [
    `${tries} of ${counted(tries + count(skipped, "try"), "try statement")}`,
    ...(functions ? [counted(count(converted, "function"), "function")] : []),
  ];
  const headline = `${write ? "Converted" : "Would convert"} ${shares.join(" and ")} in ${counted(files.length, "file")}.`;
  return [
    colours.bold(files.length > 0 || skipped.length > 0 ? headline : "Nothing to convert."),
    ...(kept > 0
      ? [
          `${counted(kept, "try statement")} ${kept === 1 ? "stays as a boundary" : "stay as boundaries"}. --all converts those too.`,
        ]
      : []),
    ...(functions || bridges.length > 0
      ? [`${counted(bridges.length, ".orThrow() bridge")} ${bridges.length === 1 ? "remains" : "remain"}.`]
      : []),
    ...(write || files.length === 0 ? [] : ["Nothing was written. Run this again with --write to apply it."]),
  ];
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [colours.bold(title), ...lines] : [];
}

function listed(
  { path, kind, name }: { readonly path: string; readonly kind?: string; readonly name?: string | undefined },
  { line, column }: Position,
): string {
  return `  ${colours.cyan(printable(`${shortPath(path)}:${line}:${column}`))} ${printable(name ?? kind ?? "")}`.trimEnd();
}

function painted(line: string, index: number): string {
  const text = printable(line.replace(/\r$/, ""));
  if (index < 2) return colours.bold(text);
  if (line.startsWith("@@")) return colours.cyan(text);
  return line.startsWith("+") ? colours.green(text) : line.startsWith("-") ? colours.red(text) : text;
}
