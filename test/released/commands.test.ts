import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { resultwise } from "../support/installed.ts";
import { startLanguageServer } from "../support/lsp-client.ts";
import {
  check,
  configure,
  fixture,
  projectWith,
  readJson,
  readText,
  requirePacked,
  rulesThatReport,
  surface,
} from "./project.ts";

const [text, number] = [expect.any(String), expect.any(Number)];
const including = (item) => expect.arrayContaining([expect.objectContaining(item)]);
const dropsOne = 'import { save } from "./store";\nsave(String(Date.now()));\n';
const prettyFinding = /drops\.ts:2:1[^]*no-floating-result/;
let folder;
beforeAll(() => {
  folder = projectWith("rules");
  writeFiles(folder, { "src/drops.ts": dropsOne });
});

it.each(Object.entries(surface.flags))("%s lists its released flags", (command, flags) => {
  const { stdout } = resultwise(folder, [command, "--help"]);
  expect(stdout.match(/(?<= )--?[\w-]+/g)).toEqual(expect.arrayContaining(flags));
});

it.each(["-v", "--version"])("%s prints the version", (flag) => {
  expect(resultwise(folder, [flag]).stdout.trim()).toBe(requirePacked("resultwise/package.json").version);
});

describe("the formats of check", () => {
  const ruleId = "resultwise/no-floating-result";
  function report(...args) {
    const { status, stdout, stderr } = resultwise(folder, ["check", "src/drops.ts", ...args]);
    expect(status, stderr).toBe(1);
    return stdout;
  }

  it("pretty", () => {
    expect(report("--format", "pretty", "--preset", "recommended")).toMatch(prettyFinding);
  });

  it("json", () => {
    const [{ messages, ...file }] = JSON.parse(report("--format", "json"));
    expect(file).toMatchObject({
      filePath: join(folder, "src/drops.ts"),
      source: dropsOne,
      ...{ errorCount: 1, fatalErrorCount: 0, warningCount: 0, fixableErrorCount: 0, fixableWarningCount: 0 },
      ...{ suppressedMessages: [], usedDeprecatedRules: [] },
    });
    expect(messages).toMatchObject([
      { ruleId, severity: 2, message: text, messageId: "dropped", line: 2, column: 1, endLine: 2, endColumn: 25 },
    ]);
    expect(messages[0].suggestions[0]).toMatchObject({
      messageId: "suggestion",
      desc: text,
      data: { title: text },
      fix: { range: [number, number], text },
    });
  });

  it("sarif", () => {
    const log = JSON.parse(report("--format", "sarif"));
    const [{ tool, results, ...run }] = log.runs;
    const artifactLocation = { uri: expect.stringMatching(/src\/drops\.ts$/), uriBaseId: "SRCROOT" };
    const region = { startLine: 2, startColumn: 1, endLine: 2, endColumn: 25 };
    expect(log).toMatchObject({ $schema: text, version: "2.1.0" });
    expect(run).toMatchObject({
      invocations: [{ executionSuccessful: true, toolExecutionNotifications: expect.any(Array) }],
      originalUriBaseIds: { SRCROOT: { uri: text } },
      columnKind: "utf16CodeUnits",
    });
    expect(results).toMatchObject([
      { ruleId, level: "error", message: { text }, locations: [{ physicalLocation: { artifactLocation, region } }] },
    ]);
    expect(tool.driver).toMatchObject({ name: "resultwise", version: text, semanticVersion: text });
    expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({ id: ruleId, shortDescription: { text } });
    const [fix] = results[0].fixes;
    expect(fix).toMatchObject({ description: { text }, artifactChanges: [{ artifactLocation }] });
    expect(fix.artifactChanges[0].replacements[0]).toMatchObject({
      deletedRegion: { charOffset: number, charLength: number },
      insertedContent: { text },
    });
  });

  it("github", () => {
    const [, properties] = /^::error (.+?)::.+$/m.exec(report("--format", "github"));
    expect(properties.split(",")).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^file=.*src\/drops\.ts$/),
        "line=2",
        "endLine=2",
        "col=1",
        "endColumn=25",
        `title=${ruleId}`,
      ]),
    );
  });
});

describe("the flags of check", () => {
  const statusOf = (...args) => resultwise(folder, ["check", ...args]).status;

  it("--project and --max-warnings, and the exit statuses", () => {
    configure(folder, { rules: { "no-floating-result": "warn" } }, "warns.json");
    const warned = resultwise(folder, ["check", "src/drops.ts", "--project", "warns.json"]);
    expect(warned).toMatchObject({ status: 0, stdout: expect.stringMatching(prettyFinding) });
    expect(statusOf("src/drops.ts", "-p", "warns.json", "--max-warnings", "0")).toBe(1);
    expect(statusOf("-p", "missing.json")).toBe(2);
  });

  it("--update-baseline and --baseline", () => {
    expect(statusOf("src/drops.ts", "--baseline", "known.json", "--update-baseline")).toBe(0);
    expect(readJson(folder, "known.json").findings).toMatchObject([
      { file: "src/drops.ts", rule: "no-floating-result" },
    ]);
    expect(statusOf("src/drops.ts", "--baseline", "known.json")).toBe(0);
  });

  it("--fix", () => {
    const fixed = projectWith("rules");
    const findings = check(fixed, "src/findings.ts", "--preset", "strict", "--fix");
    expect(readText(fixed, "src/findings.ts")).not.toBe(readText(fixture("rules/findings.ts")));
    expect(findings.map(({ rule }) => rule)).not.toContain("prefer-and-then");
    expect(rulesThatReport(findings)).not.toEqual([]);
  });
});

it("migrate shows a diff, and with --write changes the files and reports them as JSON", () => {
  const project = projectWith("unmigrated");
  const isOriginal = (name) => readText(project, "src", name) === readText(fixture("unmigrated"), name);
  const shown = resultwise(project, ["migrate", "src/settings.ts", "--project", "tsconfig.json"]);
  expect(shown).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\+.*from "resultwise"/m) });
  expect(isOriginal("settings.ts")).toBe(true);

  const { stdout } = resultwise(project, ["migrate", "-p", ".", "--functions", "--write", "--format", "json"]);
  const counts = { converted: number, skipped: number };
  const at = (name, line, column) => ({ path: join(project, "src", name), line, column });
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({
    written: true,
    summary: { files: 3, tryStatements: counts, functions: counts, bridges: number },
    skipped: including({ kind: "try", ...at("kept.ts", 3, 3), reason: "suppressed", message: text }),
    propagating: expect.any(Array),
    files: including({ path: join(project, "src/settings.ts"), diff: expect.stringContaining("@@") }),
  });
  expect(report.converted).toEqual(including({ kind: "try", ...at("settings.ts", 2, 3) }));
  expect(report.converted).toEqual(including({ kind: "function", name: "parseAmount", ...at("amount.ts", 5, number) }));
  expect(["amount.ts", "order.ts", "settings.ts", "kept.ts"].filter(isOriginal)).toEqual(["kept.ts"]);
});

it("init writes the entry, unless it is a dry run, and an ESLint config, unless told not to", () => {
  const project = projectWith("unmigrated", "src", "typescript");
  const init = (...args) => expect(resultwise(project, ["init", ...args]).status).toBe(0);
  const state = () => [
    readJson(project, "tsconfig.json").compilerOptions.plugins,
    existsSync(join(project, "eslint.config.mjs")),
  ];
  const entry = { name: "resultwise/ts-plugin", preset: "strict" };
  init("--dry-run", "--project", ".");
  expect(state()).toEqual([[], false]);
  init("-p", "tsconfig.json", "--preset", "strict", "--no-eslint");
  expect(state()).toMatchObject([[entry], false]);
  init();
  expect(state()).toMatchObject([[entry], true]);
});

it("lsp serves an editor that passes its usual flags", async () => {
  const args = ["node_modules/resultwise/dist/cli/main.mjs", "lsp", "--stdio", `--clientProcessId=${process.pid}`];
  const editor = await startLanguageServer(folder, args);
  try {
    await editor.open("src/drops.ts");
    expect(await editor.diagnostics("src/drops.ts", 1)).toMatchObject([
      { source: "resultwise", code: "no-floating-result", severity: 1 },
    ]);
  } finally {
    await editor.stop();
  }
});
