import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { temporaryFolder, writeFiles } from "../support/folder.ts";
import { compiler, compilers } from "../support/project.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const compilerOptions = { strict: true, lib: ["es5"], types: [], module: "esnext", moduleResolution: "bundler" };
const tsconfig = { compilerOptions, include: ["src"], exclude: ["src/skipped"] };

describe.each(Object.keys(compilers))("a program of TypeScript %s", (version) => {
  async function project(files, config = "tsconfig.json") {
    const folder = temporaryFolder({ "tsconfig.json": tsconfig, ...files });
    const typescript = await compiler(version);
    const at = (name) => join(folder, name);
    const texts = (byName) => new Map(Object.entries(byName).map(([name, text]) => [at(name), text]));
    const open = (options) => typescript.open(at(config), options);
    const codes = (program, name) => program.errors([at(name)]).map(({ code }) => code);
    const names = (paths) =>
      paths
        .filter((path) => path.startsWith(folder))
        .map((path) => relative(folder, path))
        .sort();
    return { folder, at, texts, open, codes, names, program: open() };
  }

  const pair = {
    "src/a.ts": "export const a = 1;",
    "src/b.ts": 'import { a } from "./a"; export const b: number = a;',
  };

  it("counts positions in UTF-16 units after the byte-order mark", async () => {
    const text = 'export const s = "é😀";\r\nexport const n: number = s;';
    const { program, at } = await project({ "src/a.ts": `\uFEFF${text}` });
    const start = text.indexOf("n:");
    expect(program.file(at("src/a.ts")).text).toBe(text);
    expect(program.errors([at("src/a.ts")])).toEqual([
      { path: at("src/a.ts"), start, end: start + 1, code: 2322, message: expect.stringContaining("'string'") },
    ]);
  });

  it("gives an error's whole explanation on one line", async () => {
    const code = "declare const a: string[]; export const b: number[] = a;";
    const { program, at } = await project({ "src/a.ts": code });
    expect(program.errors([at("src/a.ts")])[0].message).toBe(
      "Type 'string[]' is not assignable to type 'number[]'. Type 'string' is not assignable to type 'number'.",
    );
  });

  it("tells syntax errors from type errors, and has none for a file that it does not hold", async () => {
    const { program, at, codes } = await project({ "src/a.ts": "export const a: string = 1;\nlet b = ;" });
    expect(program.syntaxErrors(at("src/a.ts")).map(({ code }) => code)).toEqual([1109]);
    expect(codes(program, "src/a.ts")).toEqual([1109, 2322]);
    expect(program.file(at("src/none.ts"))).toBeUndefined();
    expect(program.syntaxErrors(at("src/none.ts"))).toEqual([]);
    expect(codes(program, "src/none.ts")).toEqual([]);
    expect(program.errors([])).toEqual([]);
  });

  it("checks other files against a replaced text, and leaves the first program as it was", async () => {
    const { program, texts, codes, at } = await project(pair);
    const changed = program.withTexts(texts({ "src/a.ts": 'export const a = "";' }));
    expect(codes(changed, "src/b.ts")).toEqual([2322]);
    expect(codes(program, "src/b.ts")).toEqual([]);
    const again = changed.withTexts(texts({ "src/b.ts": 'import { a } from "./a"; export const b: string = a;' }));
    changed.dispose();
    expect(codes(again, "src/b.ts")).toEqual([]);
    expect(again.file(at("src/a.ts")).text).toBe('export const a = "";');
  });

  it("lets go of the programs that it was made from, as an editor needs over thousands of edits", async () => {
    const { open, texts, codes } = await project(pair);
    const earlier = [];
    let program = open();
    function advance(make) {
      const next = make(program);
      earlier.push(new WeakRef(program.checker.dialect.checker));
      program.dispose();
      program = next;
    }
    advance((previous) => previous.withTexts(texts({ "src/a.ts": "export const a = 2;" })));
    advance((previous) => open({ previous }));
    advance((previous) => previous.withTexts(texts({ "src/a.ts": "export const a = 3;" })));
    expect(codes(program, "src/b.ts")).toEqual([]);
    await setImmediate();
    collectGarbage();
    expect(earlier.map((each) => each.deref() !== undefined)).toEqual([false, false, false]);
  });

  it("follows an import that a replaced text adds", async () => {
    const { program, texts, codes } = await project({ ...pair, "other/c.ts": 'export const c = "";' });
    const changed = program.withTexts(texts({ "src/a.ts": 'export { c as a } from "../other/c";' }));
    expect([codes(changed, "src/a.ts"), codes(changed, "src/b.ts")]).toEqual([[], [2322]]);
  });

  it("takes an empty text, and half a surrogate pair", async () => {
    const { program, texts, at } = await project(pair);
    const changed = program.withTexts(texts({ "src/a.ts": "", "src/b.ts": '"\ud800"; let b: string = 1;' }));
    expect(changed.file(at("src/a.ts")).text).toBe("");
    expect(changed.errors([at("src/b.ts")])).toMatchObject([{ start: 9, code: 2322 }]);
  });

  it("includes a text that is not on disk where the tsconfig's patterns match it", async () => {
    const { open, texts, names, codes } = await project(pair);
    const program = open({
      texts: texts({
        "src/a.ts": 'export { a } from "./new/c";',
        "src/new/c.ts": "export const a = 2;",
        "src/alone.ts": "export {};",
        "src/skipped/d.ts": "export {};",
        "e.ts": "export {};",
      }),
    });
    expect(names(program.paths())).toEqual(["src/a.ts", "src/alone.ts", "src/b.ts", "src/new/c.ts"]);
    expect(codes(program, "src/a.ts")).toEqual([]);
  });

  it("sees changed, added and deleted files when it is opened again", async () => {
    const { program, open, folder, at, names, codes } = await project({ ...pair, "src/gone.ts": "export {};" });
    writeFiles(folder, { "src/a.ts": 'export const a = "";', "src/added.ts": "export {};" });
    rmSync(at("src/gone.ts"));
    const next = open({ previous: program });
    expect(names(next.paths())).toEqual(["src/a.ts", "src/added.ts", "src/b.ts"]);
    expect(codes(next, "src/b.ts")).toEqual([2322]);
    expect(next.file(at("src/b.ts"))).toBe(program.file(at("src/b.ts")));
  });

  it("sees a changed option in a tsconfig that it extends", async () => {
    const { program, open, folder, names, codes } = await project({
      "tsconfig.json": { extends: "./base.json" },
      "base.json": { compilerOptions },
      "a.ts": "export const a: string = null;",
    });
    expect(names(program.configFiles())).toEqual(["base.json", "tsconfig.json"]);
    expect([program.options.strictNullChecks, codes(program, "a.ts")]).toEqual([true, [2322]]);
    writeFiles(folder, { "base.json": { compilerOptions: { ...compilerOptions, strict: false } } });
    const next = open({ previous: program });
    expect([next.options.strictNullChecks, codes(next, "a.ts")]).toEqual([false, []]);
  });

  it("reads a referenced project from its sources, and from texts that replace them", async () => {
    const { program, texts, codes } = await project(
      {
        "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "dist" } },
        "lib/a.ts": "export const a = 1;",
        "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
        "app/b.ts": 'import { a } from "../lib/a"; export const b: number = a;',
      },
      "app/tsconfig.json",
    );
    expect(codes(program, "app/b.ts")).toEqual([]);
    expect(codes(program.withTexts(texts({ "lib/a.ts": 'export const a = "";' })), "app/b.ts")).toEqual([2322]);
  });

  it("resolves a module as an import in the file would, and knows the built-in libraries", async () => {
    const { program, at } = await project({
      ...pair,
      "node_modules/dep/package.json": { name: "dep", exports: { types: "./types.d.ts" } },
      "node_modules/dep/types.d.ts": "export {};",
    });
    const file = program.file(at("src/a.ts"));
    expect(program.resolveModule("dep", file)).toBe(at("node_modules/dep/types.d.ts"));
    expect(program.resolveModule("missing", file)).toBeUndefined();
    expect(program.isBuiltIn(program.paths().find((path) => path.endsWith("lib.es5.d.ts")))).toBe(true);
    expect(program.isBuiltIn(at("src/a.ts"))).toBe(false);
  });
});
