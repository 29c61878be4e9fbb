import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { expect, inject } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { installedProject, resultwise } from "../support/installed.ts";

export const fixture = (name) => join(import.meta.dirname, "fixtures", name);
export const readText = (...path) => readFileSync(join(...path), "utf8");
export const readJson = (...path) => JSON.parse(readText(...path));
export const surface = readJson(fixture("surface.json"));
export const requirePacked = createRequire(join(inject("packed").unpacked, "package.json"));

/** A project with the packed package, and a copy of a folder of fixtures at `place`. */
export function projectWith(name, place = "src", typescript = "typescript-7") {
  const manifest = { private: true, type: "module", dependencies: { resultwise: "*" } };
  const folder = installedProject({ "package.json": manifest }, { typescript });
  cpSync(fixture(name), join(folder, place), { recursive: true });
  configure(folder);
  return folder;
}

/** Writes the project's tsconfig, with our entry if one is given. */
export function configure(folder, entry = undefined, name = "tsconfig.json") {
  const { compilerOptions, include } = readJson(fixture("stored/entries/init.json"));
  const plugins = entry ? [{ name: "resultwise/ts-plugin", ...entry }] : [];
  writeFiles(folder, { [name]: { compilerOptions: { ...compilerOptions, plugins }, include } });
}

/** The findings of the released rules in a report of ESLint's shape. */
export function findingsIn(report) {
  return report
    .flatMap(({ filePath, messages }) =>
      messages.map((each) => ({ ...each, file: basename(filePath), rule: each.ruleId?.replace("resultwise/", "") })),
    )
    .filter(({ rule }) => rule in surface.rules);
}

export function check(folder, ...args) {
  const { status, stdout, stderr } = resultwise(folder, ["check", "--format", "json", ...args]);
  expect([0, 1], stderr).toContain(status);
  return findingsIn(JSON.parse(stdout));
}

/** The lines of a file in fixtures/rules that end in a comment, each with the comment's words. */
export function marksIn(file) {
  return readText(fixture("rules"), file)
    .split("\n")
    .flatMap((text, index) => {
      const words = /\S +\/\/ (.+)$/.exec(text)?.[1].split(" ");
      return words ? [{ file, line: index + 1, words }] : [];
    });
}

export function findingAt(findings, { file, line }, rule = undefined) {
  return findings.find((each) => each.file === file && each.line === line && each.rule === (rule ?? each.rule));
}

/** The released rules that report their own line of findings.ts, with the released message id. */
export function rulesThatReport(findings) {
  return marksIn("findings.ts")
    .filter((mark) => findingAt(findings, mark, mark.words[0])?.messageId === mark.words[1])
    .map(({ words }) => words[0]);
}

/** The value that each option acts as, by whether its line of options.ts is reported. */
export function optionsInEffect(findings) {
  return Object.fromEntries(
    marksIn("options.ts").map((mark) => {
      const [rule, option, reportsUnder] = mark.words;
      return [option, Boolean(findingAt(findings, mark, rule)) === JSON.parse(reportsUnder)];
    }),
  );
}

/** For each marked line of settings.ts, the rule that reports it, or `null`. */
export function reportsOnSettings(findings) {
  return Object.fromEntries(
    marksIn("settings.ts").map((mark) => [mark.words[0], findingAt(findings, mark)?.rule ?? null]),
  );
}

export const underEverySetting = {
  results: "no-floating-result",
  operations: "no-unchecked-unwrap",
  guarded: null,
  throwing: "wrap-throwing-call",
  nonThrowing: null,
  nonThrowingGlobal: null,
};
