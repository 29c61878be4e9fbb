import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { afterEach, describe, expect, it, vi } from "vitest";
import { initCommand } from "../../src/cli/init/command.ts";
import { withEntry } from "../../src/cli/init/tsconfig-entry.ts";
import { temporaryFolder } from "../support/folder.ts";

const entry = `{ "name": "resultwise/ts-plugin" }`;
const plugins = `"plugins": [${entry}]`;
const added = (text) => withEntry(text, { path: "tsconfig.json", plugins: [] }, JSON.parse(entry));

describe("the tsconfig entry", () => {
  it.each([
    [
      `{\n  "compilerOptions": {\n    "lib": ["a","b"] // why\n    // "x": 1,\n  }\n}\n`,
      `{\n  "compilerOptions": {\n    "lib": ["a","b"], // why\n    // "x": 1,\n    ${plugins}\n  }\n}\n`,
    ],
    [
      `{\r\n\t"compilerOptions": {\r\n\t\t"strict": true,\r\n\t},\r\n}`,
      `{\r\n\t"compilerOptions": {\r\n\t\t"strict": true,\r\n\t\t${plugins},\r\n\t},\r\n}`,
    ],
    [`{\n    "files": []\n}`, `{\n    "files": [],\n    "compilerOptions": {\n        ${plugins}\n    }\n}`],
    [`{\n  "compilerOptions": {}\n}`, `{\n  "compilerOptions": {\n    ${plugins}\n  }\n}`],
    [`{ "compilerOptions": { "strict": true } }`, `{ "compilerOptions": { "strict": true, ${plugins} } }`],
    [`{ "compilerOptions": { "plugins": [] } }`, `{ "compilerOptions": { ${plugins} } }`],
    [
      `{ "compilerOptions": { "plugins": [{"name":"next"}] } }`,
      `{ "compilerOptions": { "plugins": [{"name":"next"}, ${entry}] } }`,
    ],
    [`// nothing`, `// nothing\n{\n  "compilerOptions": {\n    ${plugins}\n  }\n}\n`],
  ])("follows the layout of %j", (before, after) => {
    expect(added(before)).toBe(after);
  });

  it("keeps every comment and value, whatever the layout", () => {
    const gap = fc.constantFrom("", " ", "\n", "\r\n\t", " /* a, } */ ", " // b, ]\n", "\n/*\n c */");
    const tokens = fc.constantFrom(
      `{ }`,
      `{ "files" : [ ] , }`,
      `{ "compilerOptions" : { } }`,
      `{ "compilerOptions" : { "strict" : true , } }`,
      `{ "compilerOptions" : { "plugins" : [ ] } }`,
      `{ "compilerOptions" : { "plugins" : [ { } ] , "x" : 1 } }`,
    );
    const property = fc.property(tokens, fc.array(gap, { minLength: 20, maxLength: 20 }), (plain, gaps) => {
      const before = plain
        .split(" ")
        .map((token, index) => token + gaps[index])
        .join("");
      const errors = [];
      const { compilerOptions = {}, ...rest } = parse(before);
      expect(parse(added(before), errors, { allowTrailingComma: true })).toEqual({
        ...rest,
        compilerOptions: { ...compilerOptions, plugins: [...(compilerOptions.plugins ?? []), JSON.parse(entry)] },
      });
      expect(errors).toEqual([]);
      const comments = (text) => text.match(/\/\/[^\r\n]*|\/\*[^]*?\*\//g);
      expect(comments(added(before))).toEqual(comments(before));
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});

describe("init", () => {
  afterEach(() => void vi.restoreAllMocks());

  const project = (files, packages = {}) =>
    temporaryFolder(
      { ".git/HEAD": "", "tsconfig.json": "{}\n", "a.ts": "", ...files },
      { typescript: "typescript", ...packages },
    );
  const read = (folder, name) => readFileSync(join(folder, name), "utf8");

  async function init(folder, options = {}) {
    let output = "";
    vi.spyOn(process.stdout, "write").mockImplementation((text) => !!(output += text));
    await initCommand({ project: folder, eslint: true, ...options });
    return output;
  }

  it("writes nothing in a dry run, and nothing the second time", async () => {
    const folder = project({ "package.json": { dependencies: { neverthrow: "8" } }, "pnpm-lock.yaml": "" });
    const dry = await init(folder, { dryRun: true });
    expect(dry).toMatch(/with Results from neverthrow[^]*Would change[^]*Would create[^]*pnpm add -D resultwise/);
    expect([read(folder, "tsconfig.json"), existsSync(join(folder, "eslint.config.mjs"))]).toEqual(["{}\n", false]);

    await init(folder, { preset: "strict" });
    const written = ["tsconfig.json", "eslint.config.mjs"].map((name) => read(folder, name));
    expect(written).toEqual([expect.stringContaining(`"preset": "strict"`), expect.stringContaining("configs.strict")]);
    expect(await init(folder)).toContain("No file needs a change.");
    expect(["tsconfig.json", "eslint.config.mjs"].map((name) => read(folder, name))).toEqual(written);
  });

  it.each(["typescript", "typescript-7"])(
    "sets up a solution's projects, and keeps inherited plugins, on %s",
    async (typescript) => {
      const solution = `{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }`;
      const folder = project(
        {
          "tsconfig.json": solution,
          "base.json": { compilerOptions: { plugins: [{ name: "next", flag: true }] } },
          "tsconfig.app.json": `\uFEFF{ "extends": "./base.json" }`,
        },
        { typescript },
      );
      await init(folder);
      expect(read(folder, "tsconfig.json")).toBe(solution);
      expect(read(folder, "tsconfig.app.json")).toBe(
        `\uFEFF{ "extends": "./base.json", "compilerOptions": { "plugins": [{ "name": "next", "flag": true }, ${entry}] } }`,
      );
    },
  );

  it("sets up each project of a monorepo that has no tsconfig at its root, and goes on past a broken one", async () => {
    const sources = Object.fromEntries(["a", "b", "cut"].map((name) => [`packages/${name}/a.ts`, ""]));
    const tsconfigs = Object.fromEntries(["a", "b", "options"].map((name) => [`packages/${name}/tsconfig.json`, "{}"]));
    const folder = temporaryFolder(
      {
        ".git/HEAD": "",
        "pnpm-workspace.yaml": "",
        "pnpm-lock.yaml": "",
        ...sources,
        ...tsconfigs,
        "packages/cut/tsconfig.json": "{",
      },
      { typescript: "typescript" },
    );
    vi.spyOn(process, "cwd").mockReturnValue(folder);
    const [stdout, stderr] = [process.stdout, process.stderr].map((each) =>
      vi.spyOn(each, "write").mockReturnValue(true),
    );
    expect(await initCommand({ eslint: true })).toBe(2);
    expect(Object.keys(tsconfigs).map((name) => read(folder, name).includes(entry))).toEqual([true, true, false]);
    expect(read(folder, "eslint.config.mjs")).toContain("projectService");
    expect(stdout.mock.calls.join("")).toContain("pnpm add -w resultwise");
    expect(stderr.mock.calls.join("")).toMatch(/^resultwise: packages\/cut\/tsconfig.json was left out. .*rejects/);
  });

  it.each([
    [".nuxt/tsconfig.app.json", /.nuxt is generated, .* nuxt.config.ts/],
    [".svelte-kit/tsconfig.json", /.svelte-kit is generated, .* that extends it/],
    ["made/tsconfig.json", /made\/tsconfig.json is generated/],
  ])("does not write into %s", async (name, advice) => {
    const generated = `{ "include": ["../a.ts"] }`;
    const root = { files: [], references: [{ path: name }] };
    const folder = project({ ".gitignore": "made", "tsconfig.json": root, [name]: generated });
    expect(await init(folder)).toMatch(advice);
    expect(read(folder, name)).toBe(generated);
  });

  it.each([
    [
      "an ES module config",
      { "eslint.config.js": "export default [];" },
      {},
      /import resultwise from "resultwise\/eslint"/,
    ],
    ["a CommonJS config", { "eslint.config.cjs": "module.exports = [];" }, {}, /const resultwise = require/],
    ["a legacy config", { ".eslintrc.json": "{}" }, {}, /needs ESLint 9/],
    ["TypeScript 7", {}, { typescript: "typescript-7" }, /No linter is needed/],
  ])("creates no ESLint config beside %s, and says what to do", async (_name, files, packages, advice) => {
    const folder = project(files, packages);
    expect(await init(folder)).toMatch(advice);
    expect(existsSync(join(folder, "eslint.config.mjs"))).toBe(false);
    for (const [name, text] of Object.entries(files)) expect(read(folder, name)).toBe(text);
  });
});
