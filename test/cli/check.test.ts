import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { fixFiles } from "../../src/cli/check/autofix.ts";
import { scanner } from "../../src/cli/check/scan.ts";
import { openProgram } from "../support/project.ts";
import { check, compilerOptions, configured, dropped, header, project, tooManyBranches } from "./project.ts";

const found = ({ files }) =>
  files.flatMap(({ path, problems }) =>
    problems.map(({ line, rule, severity, message }) => `${basename(path)}:${line} ${severity} ${rule ?? message}`),
  );

describe("checking", () => {
  it("works despite type errors, and does not pass what it cannot parse or read", async () => {
    const folder = project({
      "tsconfig.json": { compilerOptions, include: ["."], files: ["gone.ts"] },
      "typed.ts": `${dropped}const wrong: string = 1;`,
      "cut.ts": `${dropped}function f( {`,
      "wide.ts": Buffer.from(dropped, "utf16le"),
    });
    expect(found(await check(folder))).toEqual([
      expect.stringMatching(/^cut.ts:4 error Parsing error: /),
      "cut.ts:3 error no-floating-result",
      expect.stringMatching(/^gone.ts:1 error TypeScript could not read/),
      "typed.ts:3 error no-floating-result",
      expect.stringMatching(/^wide.ts:1 error .*Save it as UTF-8/),
    ]);
  });

  it("places a finding exactly in a file of a legacy code page", async () => {
    const folder = project({ "a.ts": Buffer.from(`// \xE9\xA0 \xF0\x9F\n${dropped}`, "latin1") });
    expect((await check(folder)).files[0].problems).toMatchObject([{ line: 4, column: 1, endLine: 4, endColumn: 7 }]);
  });

  it("takes severities from an extended tsconfig, and the preset from the flag", async () => {
    const folder = project({
      "base.json": configured({ rules: { "no-floating-result": "warn" } }),
      "tsconfig.json": { extends: "./base.json" },
      "a.ts": `${dropped}// eslint-disable-next-line resultwise/no-floating-result\nsave();\nexport function f(early: boolean) {\n  const saved = save();\n  if (early) return 0;\n  return saved.unwrapOr(1);\n}`,
    });
    expect(found(await check(folder))).toEqual(["a.ts:3 warn no-floating-result"]);
    expect(found(await check(folder, { preset: "strict" }))).toHaveLength(2);
  });

  it.each([
    ["typescript", false],
    ["typescript-7", false],
    ["typescript-7", true],
  ])("names a function that makes %s stop narrowing, and checks the other files (fix: %s)", async (typescript, fix) => {
    const lines = found(await check(project(tooManyBranches, typescript), { fix }));
    expect(lines[0]).toMatch(/^a.ts:1 error .*too many branches/);
    expect(lines.at(-1)).toBe("b.ts:3 error no-unchecked-unwrap");
  });

  it("does not take a type that fails to resolve for that limit", async () => {
    const code = `${dropped}export function f(a: Missing, b: { c: Missing }, d: number) { a.run(); b.c.run(); d(); d.e(); gone(); }`;
    expect(found(await check(project({ "a.ts": code })))).toEqual(["a.ts:3 error no-floating-result"]);
  });

  it("goes on after a crash, and blames the file that caused it", async () => {
    const folder = project({ "a.ts": dropped, "b.ts": dropped, "c.ts": dropped });
    const crashing = (job, tell) =>
      scanner(job, (step) => {
        if (step.report?.path.endsWith("b.ts")) throw new RangeError("Maximum call stack size exceeded");
        tell(step);
      });
    const outcome = await check(folder, {}, crashing);
    expect(found(outcome)).toEqual([
      "a.ts:3 error no-floating-result",
      expect.stringMatching(/^b.ts:1 error This file could not be checked. Its code or types nest too deeply/),
      "c.ts:3 error no-floating-result",
    ]);
    expect(outcome.files.map(({ incomplete }) => incomplete)).toEqual([undefined, true, undefined]);
  });
});

describe("notices", () => {
  const notices = async (files) => (await check(project(files))).notices;

  it("are absent in a sound project", async () => {
    const imports = `import logo from "@/logo.svg"; import "polyfill"; import x from "untyped";`;
    expect(await notices({ "a.ts": header + imports, "node_modules/untyped/index.js": "" })).toEqual([]);
  });

  it.each([
    [
      "a library that is not installed",
      { "a.ts": `import { Ok } from "oxide.ts";` },
      /types of "oxide.ts" do not resolve/,
    ],
    [
      "a library that a declaration makes `any`",
      { "a.ts": `import { Ok } from "oxide.ts";`, "shim.d.ts": `declare module "oxide.ts";` },
      /types of "oxide.ts" do not resolve/,
    ],
    [
      "a library behind a dependency",
      { "a.ts": `import { Ok } from "core";`, "node_modules/core/index.d.ts": `export { Ok } from "oxide.ts";` },
      /types of "oxide.ts" do not resolve from .*core\/index.d.ts/,
    ],
    ["a package that is not built", { "a.ts": `import { save } from "@app/core";` }, /cannot resolve "@app\/core"/],
    [
      "Node's types being absent",
      { "a.ts": `import fs from "node:fs";` },
      /no types for "node:fs".*add "node" to "types"/,
    ],
    ...[
      [{ results: [{ module: "./eithr.ts", type: "Either" }] }, /results\[0\] .*"\.\/eithr.ts" does not exist/],
      [{ results: [{ module: "lib/either.ts", type: "Either" }] }, /Write "\.\/lib\/either.ts"/],
      [{ results: [{ module: "./lib/either.ts", type: "Eithr" }] }, /has no Eithr/],
      [
        {
          throwing: [
            { module: "./lib", name: "read" },
            { module: "absent", name: "read" },
            { module: "./lib", name: "raed" },
          ],
        },
        /throwing\[2\] .*has no raed/,
      ],
    ].map(([settings, notice]) => [
      `the idle setting ${JSON.stringify(settings)}`,
      {
        "lib/either.ts": `export interface Either { value: 1 } export declare function read(): Either;`,
        "tsconfig.json": {
          compilerOptions: { ...compilerOptions, plugins: [{ name: "resultwise/ts-plugin", ...settings }] },
        },
      },
      notice,
    ]),
    [
      "strictNullChecks being off",
      { "a.ts": "", "tsconfig.json": { compilerOptions: { ...compilerOptions, strict: false } } },
      /strictNullChecks is off/,
    ],
  ])("tell of %s", async (_name, files, notice) => {
    expect(await notices(files)).toEqual([expect.stringMatching(notice)]);
  });
});

describe("fixing", () => {
  /** Replaces each match of a pattern, and notes at the top of the file that it did. */
  const replacing = (pattern, text) => (program, path) => {
    const source = program.file(path).text;
    const note = source.startsWith("// fixed") ? [] : [{ start: 0, end: 0, text: "// fixed\r\n" }];
    return [...source.matchAll(pattern)].map(({ index: start, 0: { length } }) => {
      const range = { start, end: start + length };
      return { ...range, edits: [...note, { ...range, text }] };
    });
  };

  it("takes passes over fixes that share an edit, and writes only what is safe", async () => {
    const files = {
      "good.ts": Buffer.from("\uFEFFexport const a = [1, 1, 1]; // é\r\nconst old: string = 0;", "utf16le"),
      "breaks.ts": Buffer.from("export const b: 0 | 0b01 = 1;"),
      "legacy.ts": Buffer.from("export const c = 1; // é", "latin1"),
    };
    const folder = project(files);
    const paths = Object.keys(files).map((name) => join(folder, name));
    const { written, notices } = fixFiles(await openProgram(folder, "7"), paths, replacing(/\b1\b/g, "2"));
    expect([...written.values()].map(({ count }) => count)).toEqual([3]);
    expect(paths.map((path) => readFileSync(path))).toEqual([
      Buffer.from("\uFEFF// fixed\r\nexport const a = [2, 2, 2]; // é\r\nconst old: string = 0;", "utf16le"),
      files["breaks.ts"],
      files["legacy.ts"],
    ]);
    expect(notices).toEqual([
      expect.stringMatching(/breaks.ts was left alone, since its fixes would not compile/),
      expect.stringMatching(/legacy.ts is not valid UTF-8/),
    ]);
  });

  it("never applies a suggestion", async () => {
    const folder = project({ "a.ts": dropped });
    expect(found(await check(folder, { fix: true }))).toEqual(["a.ts:3 error no-floating-result"]);
    expect(readFileSync(join(folder, "a.ts"), "utf8")).toBe(dropped);
  });
});
