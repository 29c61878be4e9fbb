import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import vueParser from "vue-eslint-parser";
import plugin from "../../src/eslint/index.ts";
import { compilerOptions, dropped, header, project, tooManyBranches } from "../cli/project.ts";
import { temporaryFolder, writeFiles } from "../support/folder.ts";

/** Lints a text with a parser that brings no types. Each message is its line and its rule, or a fault's text. */
function lint(cwd, name, text, config = {}) {
  const untyped = [
    { files: ["**/*.ts"], languageOptions: { parser, parserOptions: { tsconfigRootDir: cwd } } },
    { files: ["*.vue"], languageOptions: { parser: vueParser } },
  ];
  return new Linter({ cwd })
    .verify(text, [...untyped, ...plugin.configs.recommended, config], join(cwd, name))
    .map(({ line, ruleId, messageId, message }) => (messageId === "fault" || !ruleId ? message : `${line} ${ruleId}`));
}

const floating = (line) => `${line} resultwise/no-floating-result`;
const fallible = `import type { Result } from "neverthrow";\nexport declare function save(): Result<number, Error>;`;
const infallible = "export declare function save(): number;";
const caller = `import { save } from "./api";\nsave();`;

describe.each(["typescript-5.4", "typescript", "typescript-7"])("in a process that lives on, with %s", (typescript) => {
  const cwd = project({ "api.ts": fallible, "a.ts": caller, "b.ts": caller }, typescript);

  it("follows a dependency that changes, goes and comes back on disk", () => {
    expect(lint(cwd, "a.ts", caller)).toEqual([floating(2)]);
    writeFiles(cwd, { "api.ts": infallible });
    expect(lint(cwd, "a.ts", caller)).toEqual([]);
    rmSync(join(cwd, "api.ts"));
    expect(lint(cwd, "a.ts", caller)).toEqual([]);
    writeFiles(cwd, { "api.ts": fallible });
    expect(lint(cwd, "a.ts", caller)).toEqual([floating(2)]);
  });

  it("checks the linter's text, and forgets it when the next file comes", () => {
    expect(lint(cwd, "a.ts", `// é😀\n${caller}`)).toEqual([floating(3)]);
    expect(lint(cwd, "a.ts", caller)).toEqual([floating(2)]);
    expect(lint(cwd, "api.ts", infallible)).toEqual([]);
    expect(lint(cwd, "b.ts", caller)).toEqual([floating(2)]);
    expect(lint(cwd, "unsaved.ts", caller)).toEqual([floating(2)]);
  });
});

describe("which project a file gets", () => {
  const cwd = project({
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions: { ...compilerOptions, allowJs: true }, include: ["src"] },
    "tsconfig.tools.json": { compilerOptions, include: ["tools"] },
    "api.ts": fallible,
    "src/a.js": caller.replace("./", "../"),
    "tools/a.ts": dropped,
  });
  const outside = expect.stringMatching(/could not be checked. It is not part of .*tsconfig.json. Add it to "include"/);

  it("is one that names it, JavaScript too, or one that imports it", () => {
    expect(lint(cwd, "src/a.js", caller.replace("./", "../"))).toEqual([floating(2)]);
    expect(lint(cwd, "api.ts", `${fallible}\nsave();`)).toEqual([floating(3)]);
  });

  it("says once that there is none, except to a script that has no use for one", () => {
    expect(lint(cwd, "tools/a.ts", dropped)).toEqual([outside]);
    expect(lint(cwd, "tools/b.js", `import { ok } from "neverthrow";`)).toEqual([outside]);
    expect(lint(cwd, "eslint.config.js", `import "resultwise/eslint";`)).toEqual([]);
    expect(lint(cwd, "tools/a.d.ts", header)).toEqual([]);
    expect(lint(temporaryFolder(), "a.ts", "")).toEqual([expect.stringContaining("no tsconfig.json above it")]);
    expect(lint(cwd, "a.vue", `<script lang="ts"></script>`)).toEqual([expect.stringContaining("projectService")]);
  });

  it("says so although a comment silences the first rule", () => {
    expect(lint(cwd, "tools/a.ts", `/* eslint-disable resultwise/no-floating-result */`)).toEqual([outside]);
  });

  it("is the one that the settings name", () => {
    const named = (path) => lint(cwd, "tools/a.ts", dropped, { settings: { resultwise: { project: path } } });
    expect(named("tsconfig.tools.json")).toEqual([floating(3)]);
    expect(named("absent.json")).toEqual([expect.stringContaining("project names no tsconfig file")]);
    expect(() => named(true)).toThrow(/"project" must be the path/);
  });
});

it("reads a workspace package from its sources, until it is built", () => {
  const cwd = project({
    "lib/package.json": { name: "lib", types: "./dist/index.d.ts" },
    "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, outDir: "dist" }, include: ["src"] },
    "lib/src/index.ts": fallible,
    "app/tsconfig.json": { compilerOptions },
    "app/a.ts": caller.replace("./api", "lib"),
  });
  symlinkSync(join(cwd, "lib"), join(cwd, "node_modules/lib"), "junction");
  expect(lint(cwd, "app/a.ts", caller.replace("./api", "lib"))).toEqual([floating(2)]);
  writeFiles(cwd, { "lib/dist/index.d.ts": infallible });
  expect(lint(cwd, "app/a.ts", caller.replace("./api", "lib"))).toEqual([]);
});

describe("a project that cannot be opened", () => {
  const installed = (version, files = {}) => ({
    "node_modules/typescript/package.json": { version, exports: { "./*": "./api.js" } },
    ...files,
  });

  it.each([
    [installed("7.0.2"), /7.0.2 has no stable API/],
    [installed("7.1.2", { ".pnp.cjs": "" }), /cannot read the packages of Yarn Plug'n'Play/],
    [installed("8.1.0"), /8.1.0 is newer than this resultwise/],
    [installed("7.1.2"), /7.1.2 in .* cannot be used: Cannot find module/],
    [
      installed("7.2.0", { "node_modules/typescript/api.js": "exports.API = exports.SyntaxKind = class {};" }),
      /7.2.0 in .* cannot be used: Its API lacks createSnapshot/,
    ],
    [{ "node_modules/typescript/package.json": "{" }, /TypeScript for .* cannot be used/],
  ])("names its TypeScript: %#", (files, message) => {
    const cwd = temporaryFolder({ "tsconfig.json": {}, "a.ts": "", ...files });
    expect(lint(cwd, "a.ts", "")).toEqual([expect.stringMatching(message)]);
  });

  it("names its broken tsconfig, until that is mended", () => {
    const cwd = project({ "tsconfig.json": { extends: "./absent.json" }, "a.ts": dropped });
    expect(lint(cwd, "a.ts", dropped)).toEqual([expect.stringMatching(/rejects .*tsconfig.json/)]);
    writeFiles(cwd, { "tsconfig.json": { compilerOptions } });
    expect(lint(cwd, "a.ts", dropped)).toEqual([floating(3)]);
  });
});

it("checks the next file after one that made TypeScript stop narrowing", () => {
  const cwd = project(tooManyBranches);
  expect(lint(cwd, "a.ts", tooManyBranches["a.ts"])).toContainEqual(expect.stringContaining("too many branches"));
  expect(lint(cwd, "b.ts", tooManyBranches["b.ts"])).toEqual(["3 resultwise/no-unchecked-unwrap"]);
});
