import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadCompiler } from "../../src/compiler/load.ts";
import { temporaryFolder } from "../support/folder.ts";
import { compiler, compilers } from "../support/project.ts";

const withPlugin = (preset) => ({ compilerOptions: { plugins: [{ name: "p", preset }] } });

describe.each(Object.keys(compilers))("a tsconfig read by TypeScript %s", (version) => {
  async function read(files) {
    const folder = temporaryFolder({ "a.ts": "", ...files });
    return { folder, ...(await compiler(version)).readTsconfig(join(folder, "tsconfig.json")) };
  }

  it("gives its files and references as absolute paths", async () => {
    const { folder, files, references, errors } = await read({
      "tsconfig.json": { files: ["a.ts"], references: [{ path: "lib" }, { path: "./tsconfig.test.json" }] },
    });
    expect(files).toEqual([join(folder, "a.ts")]);
    expect(references).toEqual([join(folder, "lib/tsconfig.json"), join(folder, "tsconfig.test.json")]);
    expect(errors).toEqual([]);
  });

  it.each([
    ["its own", { "tsconfig.json": withPlugin("wanted") }],
    [
      "its own, with comments and a byte-order mark",
      { "tsconfig.json": '\uFEFF// c\n{"compilerOptions":{"plugins":[{"name":"p",/* c */"preset":"wanted",},]}}' },
    ],
    [
      "its own over a base's",
      { "tsconfig.json": { extends: "./b", ...withPlugin("wanted") }, "b.json": withPlugin("b") },
    ],
    ["a base's", { "tsconfig.json": { extends: "./b.json" }, "b.json": withPlugin("wanted") }],
    [
      "a base's, named without .json beside a script of that name",
      { "tsconfig.json": { extends: "./b" }, "b.js": "", "b.json": withPlugin("wanted") },
    ],
    [
      "the base of a base, from that base's folder",
      {
        "tsconfig.json": { extends: "./c/b.json" },
        "c/b.json": { extends: "./d.json" },
        "c/d.json": withPlugin("wanted"),
      },
    ],
    [
      "the last base that has any",
      {
        "tsconfig.json": { extends: ["./b.json", "./c.json", "./d.json"] },
        "b.json": withPlugin("b"),
        "c.json": withPlugin("wanted"),
        "d.json": {},
      },
    ],
    [
      "a package's tsconfig over that of its own base",
      {
        "tsconfig.json": { extends: "dep/z.json" },
        "node_modules/dep/a.json": withPlugin("a"),
        "node_modules/dep/z.json": { extends: "./a.json", ...withPlugin("wanted") },
      },
    ],
    ...[
      ["a package's tsconfig.json", "dep", { main: "index.js" }, "tsconfig.json"],
      ["a package's tsconfig.json beside a JSON main file", "dep", { main: "data.json" }, "tsconfig.json"],
      ["a package's tsconfig field", "dep", { tsconfig: "b.json" }, "b.json"],
      ["a file in a package", "dep/b", {}, "b.json"],
      ["a package's export", "dep/strict", { exports: { "./strict": "./b.json" } }, "b.json"],
      ["a package's export for types", "dep", { exports: { types: "./b.json", default: "./index.js" } }, "b.json"],
    ].map(([title, base, manifest, file]) => [
      title,
      {
        "tsconfig.json": { extends: base },
        "node_modules/dep/package.json": { name: "dep", ...manifest },
        "node_modules/dep/index.js": "",
        "node_modules/dep/data.json": {},
        [`node_modules/dep/${file}`]: withPlugin("wanted"),
      },
    ]),
  ])("takes the plugins as written from %s", async (_title, files) => {
    const { plugins, errors } = await read(files);
    expect({ plugins, errors }).toEqual({ plugins: [{ name: "p", preset: "wanted" }], errors: [] });
  });

  it.each([[[]], [null]])("has no plugins where it sets a base's to %j", async (plugins) => {
    const files = { "tsconfig.json": { extends: "./b.json", compilerOptions: { plugins } }, "b.json": withPlugin("b") };
    expect((await read(files)).plugins).toEqual([]);
  });

  it("says in which file and line an error is", async () => {
    const { folder, errors } = await read({
      "tsconfig.json": { extends: "./b.json" },
      "b.json": { compilerOptions: { nonsense: true } },
    });
    expect(errors).toMatchObject([{ code: 5023, place: { path: join(folder, "b.json"), line: 3 } }]);
  });

  it.each([
    ["broken JSON", { "tsconfig.json": '{ "compilerOptions": { ' }, 1005],
    ["an unknown option", { "tsconfig.json": { compilerOptions: { nonsense: true } } }, 5023],
    ["a missing base", { "tsconfig.json": { extends: "./none.json" } }, 5083],
    [
      "bases in a circle",
      { "tsconfig.json": { extends: "./b.json" }, "b.json": { extends: "./tsconfig.json", ...withPlugin("b") } },
      18000,
    ],
  ])("reports %s", async (_title, files, code) => {
    expect((await read(files)).errors.map((error) => error.code)).toContain(code);
  });
});

describe("loading a compiler", () => {
  it.each([
    ["5.3.3", /5\.3\.3 is too old/],
    ["4.9.5", /4\.9\.5 is too old/],
    ["7.0.2", /Upgrade to 7\.1/],
    ["8.0.0", /8\.0\.0 is newer than this resultwise/],
    ["6.0.3", /6\.0\.3 in .* cannot be used: Cannot find module/],
    ["7.1.2", /7\.1\.2 in .* cannot be used: Cannot find module/],
    ["latest", /cannot be used: Its package.json has no version/],
  ])("refuses TypeScript %s", async (version, message) => {
    const folder = temporaryFolder({ "node_modules/typescript/package.json": { version } });
    await expect(loadCompiler(folder)).rejects.toThrow(message);
  });

  it("says how to install one", async () => {
    await expect(loadCompiler(temporaryFolder(), "typescript-absent")).rejects.toThrow(/npm install --save-dev/);
  });
});
