/** Text for people at a terminal. */
import { relative } from "node:path";
import picocolors from "picocolors";
import { withForwardSlashes } from "../compiler/program.ts";

// picocolors would also colour a pipe on Windows or in CI, where the output is often a file.
export const colours = picocolors.createColors(
  !process.env["NO_COLOR"] &&
    (process.env["FORCE_COLOR"] === undefined
      ? process.stdout.isTTY === true && process.env["TERM"] !== "dumb"
      : !["0", "false"].includes(process.env["FORCE_COLOR"])),
);

/** A user's text on one line, without the characters that a terminal would obey. It keeps its length. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

/** A path as the user would type it here. */
export function shortPath(path: string, from = process.cwd()): string {
  return withForwardSlashes(relative(from, path)) || ".";
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
