import { chmodSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { installedProject, resultwise } from "../support/installed.ts";

const tsconfig = {
  compilerOptions: {
    strict: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    skipLibCheck: true,
  },
  include: ["src"],
};
const parse = () =>
  `export function parse(text: string) {\n  try {\n    return JSON.parse(text);\n  } catch {\n    return "é";\n  }\n}\n`;
const converted = () =>
  `import { Result } from "resultwise";\n\nexport function parse(text: string) {\n  return Result.try(() => JSON.parse(text)).unwrapOr("é");\n}\n`;

function project(files, typescript = "typescript-7") {
  return installedProject({ "package.json": { type: "module" }, "tsconfig.json": tsconfig, ...files }, { typescript });
}

describe("resultwise migrate", () => {
  it("shows a diff and the skips, and writes only when told to", () => {
    const stays = "export function* g() {\n  try { yield 1; } catch {}\n}\n";
    const folder = project({ "src/a.ts": parse(), "src/b.ts": stays }, "typescript-5.4");
    const { stdout, status } = resultwise(folder, ["migrate"]);
    expect(status).toBe(0);
    expect(stdout).toContain("+++ b/src/a.ts");
    expect(stdout).toContain('+  return Result.try(() => JSON.parse(text)).unwrapOr("é");');
    expect(stdout).toMatch(/src\/b\.ts:2:3 try: the try block yields/);
    expect(stdout).toContain("Would convert 1 of 2 try statements in 1 file.");
    expect(readFileSync(join(folder, "src/a.ts"), "utf8")).toBe(parse());
  });

  it("opens with what can fail, and groups the bridges by their reasons", () => {
    const source = `class Missing extends Error {}
function find(id: string): string {
  if (!id) throw new Missing();
  return id;
}
function sizes(ids: string[]): number[] {
  return ids.map((id) => {
    return find(id).length;
  });
}
class Page {
  title = find("title");
}
find("home");
sizes([]);
try {
  JSON.parse("1");
  JSON.parse("2");
} catch {}
`;
    const folder = project({ "src/a.ts": `${source}export {};\n` });
    const { stdout } = resultwise(folder, ["migrate", "--functions"]);
    expect(stdout).toMatch(/^1 of 2 functions that can fail would say so in their type\./);
    expect(stdout).toMatch(/1 bridge: .* no-signature\n {2}src\/a\.ts:12:11 find\n/);
    expect(stdout).toMatch(/1 bridge at a boundary: .* framework\n {2}src\/a\.ts:14:1 find\n/);
    expect(stdout).toContain("1 try statement stays as a boundary.");

    const report = (flag) => JSON.parse(resultwise(folder, ["migrate", flag, "--format", "json"]).stdout);
    expect(report("--functions")).toMatchObject({
      summary: {
        tryStatements: { converted: 0, skipped: 0, boundaries: 1 },
        functions: { canFail: 2, typed: 1 },
        bridges: 3,
      },
      boundaries: [{ kind: "try", line: 16, reason: "catch-all" }],
      bridges: [
        { line: 8, reason: "callback", atBoundary: false },
        { line: 12, reason: "no-signature", atBoundary: false },
        { line: 14, reason: "framework", atBoundary: true },
      ],
    });
    expect(report("--all").summary.tryStatements).toEqual({ converted: 1, skipped: 0, boundaries: 0 });
  });

  it("says when the code would import a development dependency", () => {
    const warning = (field) =>
      resultwise(project({ "package.json": { type: "module", [field]: { resultwise: "*" } }, "src/a.ts": parse() }), [
        "migrate",
      ]).stderr;
    expect([warning("devDependencies"), warning("dependencies")]).toEqual([
      expect.stringContaining('Move it from "devDependencies"'),
      "",
    ]);
  });

  it.each(["typescript", "typescript-7"])("agrees with prefer-result where %s refuses an import", (typescript) => {
    const compilerOptions = { ...tsconfig.compilerOptions, verbatimModuleSyntax: true, moduleDetection: "force" };
    const files = { "tsconfig.json": { ...tsconfig, compilerOptions }, "src/a.ts": parse().replace("export ", "") };
    const statuses = ["commonjs", "module"].map((type) => {
      const folder = project({ ...files, "package.json": { type } }, typescript);
      const { skipped } = JSON.parse(resultwise(folder, ["migrate", "--format", "json"]).stdout);
      return [resultwise(folder, ["check", "--preset", "migration"]).status, skipped[0]?.reason];
    });
    expect(statuses).toEqual([
      [0, "no-library"],
      [1, undefined],
    ]);
  });

  it("keeps encodings, line ends, modes and links, and stays within the given paths", () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
    const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const folder = project({
      "src/in/windows.ts": windows(parse()),
      "src/in/wide.ts": utf16(parse()),
      "src/in/legacy.ts": Buffer.from(parse(), "latin1"),
      "src/in/real.txt": parse(),
      "src/out.ts": parse(),
    });
    const at = (name) => join(folder, "src", name);
    symlinkSync("real.txt", at("in/link.ts"));
    chmodSync(at("in/windows.ts"), 0o755);
    const run = () => JSON.parse(resultwise(folder, ["migrate", "src/in", "--write", "--format", "json"]).stdout);

    expect(run()).toMatchObject({
      written: true,
      summary: { files: 3, tryStatements: { converted: 3, skipped: 1 } },
      skipped: [{ path: at("in/legacy.ts"), line: 2, reason: "encoding" }],
    });
    expect(readFileSync(at("in/windows.ts"), "utf8")).toBe(windows(converted()));
    expect(readFileSync(at("in/wide.ts"))).toEqual(utf16(converted()));
    expect(readFileSync(at("in/legacy.ts"), "latin1")).toBe(parse());
    expect(readFileSync(at("in/real.txt"), "utf8")).toBe(converted());
    expect(readFileSync(at("out.ts"), "utf8")).toBe(parse());
    expect(lstatSync(at("in/link.ts")).isSymbolicLink()).toBe(true);
    expect(statSync(at("in/windows.ts")).mode & 0o777).toBe(0o755);
    expect(run().files).toEqual([]);
  });

  it("notices that it was killed between a function and its caller, and finishes", () => {
    const folder = project({
      "src/a.ts":
        "class Fault extends Error {}\nexport function check(n: number) {\n  if (n < 0) throw new Fault();\n}\n",
      "src/b.ts": 'import { check } from "./a.js";\ncheck(1);\n',
      "kill.cjs": `
        const fs = require("node:fs");
        const { renameSync } = fs;
        fs.renameSync = (from, to) => {
          renameSync(from, to);
          if (to.endsWith("a.ts")) process.kill(process.pid, "SIGKILL");
        };
        require("node:module").syncBuiltinESMExports();`,
    });
    const env = { ...process.env, NODE_OPTIONS: "--require ./kill.cjs" };
    expect(resultwise(folder, ["migrate", "--functions", "--write"], { env }).signal).toBe("SIGKILL");
    expect(readFileSync(join(folder, "src/b.ts"), "utf8")).not.toContain("orThrow");

    expect(resultwise(folder, ["migrate"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/interrupted/) });
    const { stdout } = resultwise(folder, ["migrate", "--functions", "--write"]);
    expect(stdout).toContain("1 .orThrow() bridge remains.");
    expect(readFileSync(join(folder, "src/b.ts"), "utf8")).toContain("check(1).orThrow();");
  });

  it("migrates each of two projects against what the other has become", () => {
    const part = (references) => ({
      ...tsconfig,
      compilerOptions: { ...tsconfig.compilerOptions, composite: true },
      references,
    });
    const folder = project({
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "core/tsconfig.json": part([]),
      "core/src/a.ts": `${parse()}class Fault extends Error {}\nexport function check(n: number) { if (n) throw new Fault(); }\ncheck(0);\n`,
      "app/tsconfig.json": part([{ path: "../core" }]),
      "app/src/b.ts": `import { check } from "../../core/src/a.js";\ncheck(0);\n${parse()}`,
    });
    expect(JSON.parse(resultwise(folder, ["migrate", "--functions", "--format", "json"]).stdout)).toMatchObject({
      summary: { files: 2, tryStatements: { converted: 2 } },
      skipped: [{ name: "check", reason: "outside-importer" }],
    });
  });

  it("says what to install when the project cannot import the runtime", () => {
    const folder = project({ "src/a.ts": parse() });
    renameSync(join(folder, "node_modules/resultwise"), join(folder, "tool"));
    const command = [join(folder, "tool/dist/cli/main.mjs"), "migrate"];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
    expect(status).toBe(2);
    expect(stderr).toContain('Run "npm install resultwise"');
  });
});
