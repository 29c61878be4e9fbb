import { listed } from "../../analysis/results/describe-types.ts";
import { colours, counted, printable } from "../terminal.ts";
import { type FileReport, type Run, totalsOf } from "./report.ts";

/** The closing lines, for people. */
export function summary(files: readonly FileReport[], inBaseline: number, triedFixing: boolean): string {
  const { errors, warnings, fixable } = totalsOf(files.flatMap(({ problems }) => problems));
  const fixed = files.reduce((sum, file) => sum + (file.fixed ?? 0), 0);
  const checked = counted(files.length, "file");
  const affected = files.filter(({ problems }) => problems.length > 0).length;
  const counts = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")];
  const verdict =
    affected === 0
      ? colours.green(`No ${inBaseline > 0 ? "new " : ""}findings in ${checked}.`)
      : (errors > 0 ? colours.red : colours.yellow)(
          `${counts.filter(Boolean).join(" and ")} in ${affected} of ${checked}.`,
        );
  const sentences = [
    colours.bold(verdict),
    fixed > 0 && `Fixed ${counted(fixed, "finding")}.`,
    fixable > 0 && !triedFixing && `--fix can fix ${fixable}.`,
    inBaseline > 0 && `The baseline excuses ${inBaseline}.`,
  ];
  return `${sentences.filter(Boolean).join(" ")}\n`;
}

/** What the verdict rests on. */
export function coverage(run: Run): string {
  const { projects, libraries, unknownLibraries } = run;
  const from = libraries.length > 0 ? `, with Results from ${listed(libraries)}` : "";
  const unknown = unknownLibraries.length > 0 && `The Results of ${listed(unknownLibraries)} went unchecked.`;
  const doubt = unknown || (sawNoResult(run) && noResult);
  return `${printable(`Checked ${counted(projects, "project")}${from}.`)}${doubt ? ` ${colours.yellow(printable(doubt))}` : ""}\n`;
}

export const noResult = "Saw no Result at all, so the rules had nothing to check.";

export function sawNoResult({ libraries, unknownLibraries, files }: Run): boolean {
  return (
    libraries.length + unknownLibraries.length === 0 && !files.some(({ problems }) => problems.some(({ rule }) => rule))
  );
}
