import { colours, counted } from "../terminal.ts";
import { type FileReport, totalsOf } from "./report.ts";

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
