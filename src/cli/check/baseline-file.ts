/** The stored form of a baseline: sorted, one finding a line, so that it merges and reviews well. */
import { dirname, resolve } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { withForwardSlashes } from "../../compiler/program.ts";
import { SetupError } from "../../compiler/setup-error.ts";
import { readSource, replaceFile } from "../../engine/source-text.ts";
import { shortPath } from "../terminal.ts";
import type { Anchor } from "./report.ts";

export interface Entry extends Anchor {
  /** Absolute here, and relative to the baseline's folder on disk. */
  readonly file: string;
  readonly rule: string;
}

const version = 1;
const keys = ["file", "rule", "within", "code"] as const;

export function readBaseline(path: string): Entry[] {
  const fail = (cause: string, remedy = "Restore it, or delete it and run with --update-baseline."): never => {
    throw new SetupError(`The baseline ${shortPath(path)} ${cause}. ${remedy}`);
  };
  const { text, lossless } = readSource(path);
  if (!lossless || text.includes("\0")) fail("is not valid UTF-8", "Save it as UTF-8.");
  if (/^<{7} /m.test(text)) fail("has merge conflicts", "Take either side, and run with --update-baseline.");
  const errors: ParseError[] = [];
  // Deleting the last entry by hand leaves a comma behind.
  const stored: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) fail(`is not valid JSON on line ${text.slice(0, errors[0].offset).split("\n").length}`);
  const { version: written, findings } = (stored ?? {}) as { version?: unknown; findings?: unknown };
  if (typeof written === "number" && written > version) fail(`has the newer version ${written}`, "Upgrade resultwise.");
  if (written !== version || !Array.isArray(findings)) {
    return fail(`lacks "version": ${version} and a list of "findings"`, "Check that --baseline names the right file.");
  }
  return findings.map((entry: Partial<Entry> | null, index) => {
    const missing = keys.find((key) => typeof entry?.[key] !== "string");
    if (missing) fail(`has no text for "${missing}" in findings[${index}]`);
    const { file, rule, within, code } = entry as Entry;
    return { file: withForwardSlashes(resolve(dirname(path), file)), rule, within, code };
  });
}

export function writeBaseline(path: string, entries: readonly Entry[]): void {
  const lines = entries
    .map((entry) => ({ ...entry, file: shortPath(entry.file, dirname(path)) }))
    .map((entry) => `\n    { ${keys.map((key) => `"${key}": ${JSON.stringify(entry[key])}`).join(", ")} }`)
    .sort();
  const list = lines.length > 0 ? `[${lines.join(",")}\n  ]` : "[]";
  replaceFile(path, `{\n  "version": ${version},\n  "findings": ${list}\n}\n`);
}
