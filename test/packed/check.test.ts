import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compilerOptions, configured, dropped, header, packages } from "../cli/project.ts";
import { writeFiles } from "../support/folder.ts";
import { installedProject, resultwise } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const project = (files, typescript = undefined, more = {}) =>
  installedProject({ "tsconfig.json": { compilerOptions }, ...files }, { ...packages(typescript), ...more });

describe("resultwise check", () => {
  it("shows a finding with its code, rule and remedy, and exits with 1", () => {
    const { status, stdout, stderr } = resultwise(project({ "src/a.ts": dropped, "src/b.ts": "" }), ["check"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
    expect(stdout).toMatch(/^src\/a.ts:3:1 {2}error {2}resultwise\/no-floating-result\n {2}\w.+\.\n/);
    expect(stdout).toContain("  3 | save();\n    | ^^^^^^\n\n1 error in 1 of 2 files.\n");
    expect(stdout).toMatch(/\nChecked 1 project, with Results from neverthrow.\n$/);
  });

  it("fails on warnings only beyond --max-warnings", () => {
    const folder = project({
      "tsconfig.json": configured({ rules: { "no-floating-result": "warn" } }),
      "a.ts": dropped,
    });
    expect(resultwise(folder, ["check", "--max-warnings", "1"]).status).toBe(0);
    expect(resultwise(folder, ["check", "--max-warnings", "0", "--format", "github"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::warning file=a.ts,line=3,/),
      stderr: "resultwise: 1 warning, where --max-warnings allows 0.\n",
    });
  });

  it("writes autofixes in the file's own encoding, and reports what is left where it now is", () => {
    const source = (body) =>
      `\uFEFF${header}export function both() {\n  const first = save("é");\n${body}\n}\nsave();\n`.replaceAll(
        "\n",
        "\r\n",
      );
    const nested = `  if (first.isOk()) {
    const second = save();
    if (second.isOk()) {
      return first;
    } else {
      return second;
    }
  } else {
    return first;
  }`;
    const folder = project({ "a.ts": source(nested) });
    expect(resultwise(folder, ["check", "--preset", "strict"]).stdout).toContain("--fix can fix 1.");
    const { status, stdout } = resultwise(folder, ["check", "--preset", "strict", "--fix"]);
    const fixed = readFileSync(join(folder, "a.ts"), "utf8");
    const flat = `  if (first.isErr()) return first;
  const second = save();
  if (second.isErr()) return second;
  return first;`;
    expect(fixed).toBe(source(flat));
    expect({ status, stdout }).toEqual({
      status: 1,
      stdout: expect.stringContaining("1 error in 1 of 1 file. Fixed 1 finding."),
    });
    expect(stdout).toContain(`a.ts:${fixed.split("\r\n").indexOf("save();") + 1}:1`);
  });

  it.each([
    [
      "a misspelt plugin",
      { "tsconfig.json": configured({ name: "resultwise/plugin" }) },
      [],
      /Write "resultwise\/ts-plugin"/,
    ],
    ["a component", { "A.vue": "" }, ["A.vue"], /The ESLint plugin checks Vue/],
  ])("says what to do about %s", (_name, files, paths, remedy) => {
    const { status, stderr } = resultwise(project({ "a.ts": "", ...files }), ["check", ...paths]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(remedy) });
  });

  it("finds the baseline from a folder below it", () => {
    const folder = project({ "src/a.ts": dropped });
    resultwise(folder, ["check", "--update-baseline"]);
    expect(resultwise(folder, ["check"], { cwd: join(folder, "src") })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("excuses 1"),
    });
  });

  it("fails only on findings that the baseline lacks", () => {
    const folder = project({ "a.ts": dropped });
    expect(resultwise(folder, ["check", "--update-baseline"]).status).toBe(0);
    writeFiles(folder, { "a.ts": `${header}save("new");\n\nsave();\n` });
    const { status, stdout } = resultwise(folder, ["check", "--format", "sarif"]);
    const lines = JSON.parse(stdout).runs[0].results.map(
      ({ locations }) => locations[0].physicalLocation.region.startLine,
    );
    expect({ status, lines }).toEqual({ status: 1, lines: [3] });
  });

  it.each([
    ["no tsconfig", {}, ["check"], /no tsconfig.json .* --project/],
    ["no TypeScript", { "tsconfig.json": {}, "a.ts": "" }, ["check"], /TypeScript is not installed .*npm install/],
    ["an unknown flag", {}, ["check", "--fixx"], /unknown option '--fixx' \(Did you mean --fix\?\)/],
    ["an unknown preset", {}, ["check", "--preset", "all"], /recommended, strict, migration/],
    ["a bad count", {}, ["check", "--max-warnings", "1.5"], /whole number/],

    ["a missing baseline", {}, ["check", "--baseline", "old.json"], /old.json does not exist. Create it/],
  ])("exits with 2 and one line on %s", (_name, files, args, cause) => {
    // The test runner's own packages must not stand in for the project's.
    const { status, stdout, stderr } = resultwise(installedProject(files), args, { env: { NO_COLOR: "1" } });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^resultwise: .+\n$/);
    expect(stderr).toMatch(cause);
  });

  it("checks code that nests deeper than Node's own stack allows", () => {
    const deep = `${header}${"if (save().isOk()) {".repeat(3000)}\nsave();\n${"}".repeat(3000)}`;
    const { status, stdout } = resultwise(project({ "deep.ts": deep }, "typescript"), ["check", "--format", "github"]);
    expect({ status, stdout }).toEqual({
      status: 1,
      stdout: expect.stringMatching(/^::error file=deep.ts,line=4,.*\n1 error/),
    });
  });
});

describe("ESLint and check", () => {
  const code = `import { ok, type Result } from "neverthrow";
type Failure = { kind: "é" } | { kind: "日本" };
declare function load(name: string): Result<string | null, Failure>;
/* 😀 */ load("😀");
export const value = ["é😀", load("")._unsafeUnwrap(), ok(null as string | null)];
export function tell(result = load("\u2028")) {
  if (result.isErr()) switch (result.error.kind) { case "é": return "😀"; }
  // eslint-disable-next-line resultwise/no-floating-result
  load("quiet");
}
`;
  const files = {
    "src/plain.ts": code,
    "src/my café.ts": `\uFEFF${code.replaceAll("\n", "\r\n")}`,
    "src/a.test.ts": code.replace(/.*eslint-disable.*\n/, ""),
  };
  const comparable = ({ stdout }) =>
    JSON.parse(stdout)
      .filter(({ filePath }) => filePath.endsWith(".ts"))
      .map(({ filePath, messages, errorCount, warningCount, fixableErrorCount }) => ({
        filePath,
        messages,
        errorCount,
        warningCount,
        fixableErrorCount,
      }));

  it("agree on every finding and fix, on TypeScript 5.4, 6 and 7, in the set-up that init writes", () => {
    const folder = project(files, "typescript", { eslint: "eslint", "typescript-eslint": "typescript-eslint" });
    expect(resultwise(folder, ["init"]).status).toBe(0);
    expect(readFileSync(join(folder, "tsconfig.json"), "utf8")).toContain("resultwise/ts-plugin");
    const eslint = spawnSync(process.execPath, ["node_modules/eslint/bin/eslint.js", "--format", "json"], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(eslint).toMatchObject({ status: 1, stderr: "" });
    const expected = comparable(eslint);
    const rules = ["no-floating-result", "no-unchecked-unwrap", "no-ok-null", "exhaustive-match"].map(
      (name) => `resultwise/${name}`,
    );
    expect(expected.map(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual([
      rules.slice(3),
      rules,
      rules,
    ]);

    for (const typescript of ["typescript-5.4", "typescript", "typescript-7"]) {
      rmSync(join(folder, "node_modules/typescript"));
      symlinkSync(join(repository, "node_modules", typescript), join(folder, "node_modules/typescript"), "junction");
      expect(comparable(resultwise(folder, ["check", "--format", "json"])), typescript).toEqual(expected);
    }
  });
});
