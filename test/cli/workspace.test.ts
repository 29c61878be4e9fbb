import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { openWorkspace } from "../../src/engine/workspace.ts";
import { temporaryFolder } from "../support/folder.ts";
import { configured, project } from "./project.ts";

const compilerOptions = { noLib: true, types: [] };
const composite = { ...compilerOptions, composite: true };

/** The selected files of each project. */
async function selected(folder, request = {}) {
  const workspace = await openWorkspace({ cwd: folder, ...request });
  try {
    const short = (path) => relative(folder, path);
    return Object.fromEntries(
      workspace.projects.map((each) => [short(each.tsconfig.path), each.open().files.map(short)]),
    );
  } finally {
    workspace.close();
  }
}

describe.each(["typescript", "typescript-7"])("on %s", (typescript) => {
  const solution = project(
    {
      "tsconfig.json": { files: [], references: [{ path: "./app" }, { path: "./lib/tsconfig.lib.json" }] },
      "base.json": { compilerOptions: composite },
      "app/tsconfig.json": {
        extends: "../base.json",
        include: [".", "../shared"],
        references: [{ path: "../lib/tsconfig.lib.json" }],
      },
      "app/main.ts": `import "../lib/index";`,
      "app/globals.d.ts": "",
      "lib/tsconfig.lib.json": { extends: "../base.json", include: [".", "../shared"] },
      "lib/index.ts": "export {};",
      "shared/both.ts": "",
      "notes/readme.md": "",
    },
    typescript,
  );

  it("follows a solution's references, and gives each file to one project", async () => {
    expect(await selected(solution)).toEqual({
      "lib/tsconfig.lib.json": ["lib/index.ts", "shared/both.ts"],
      "app/tsconfig.json": ["app/main.ts"],
    });
  });

  it("opens only the projects that the paths need", async () => {
    expect(await selected(solution, { paths: ["app/main.ts"] })).toEqual({ "app/tsconfig.json": ["app/main.ts"] });
    expect(await selected(solution, { project: "app", paths: ["lib"] })).toEqual({
      "lib/tsconfig.lib.json": ["lib/index.ts"],
    });
  });

  it("includes what an entry point imports, but no dependency", async () => {
    const folder = project(
      {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, module: "preserve" }, files: ["src/main.ts"] },
        "src/main.ts": `import "./deep/used"; import "dependency";`,
        "src/deep/used.ts": "",
        "src/unused.ts": "",
        "node_modules/dependency/index.ts": "",
      },
      typescript,
    );
    expect(await selected(folder)).toEqual({ "tsconfig.json": ["src/deep/used.ts", "src/main.ts"] });
    expect(await selected(folder, { paths: ["src/deep/used.ts"] })).toEqual({ "tsconfig.json": ["src/deep/used.ts"] });
  });

  it("finds each path's own tsconfig, also through a link and with spaces and accents", async () => {
    const folder = temporaryFolder(
      {
        "my café/tsconfig.json": { compilerOptions },
        "my café/a.ts": "",
        "b/jsconfig.json": { compilerOptions },
        "b/b.js": "",
      },
      { typescript },
    );
    symlinkSync(join(folder, "my café"), join(folder, "link"), "junction");
    expect(await selected(folder, { paths: ["link", "b", "my café/a.ts"] })).toEqual({
      "my café/tsconfig.json": ["my café/a.ts"],
      "b/jsconfig.json": ["b/b.js"],
    });
  });

  it("finds the tsconfig of a path whose folder is a link out of the project", async () => {
    const folder = temporaryFolder({ "app/tsconfig.json": { compilerOptions }, "sources/a.ts": "" }, { typescript });
    symlinkSync(join(folder, "sources"), join(folder, "app/src"), "junction");
    expect(await selected(folder, { paths: ["app/src/a.ts"] })).toEqual({ "app/tsconfig.json": ["app/src/a.ts"] });
  });

  it.each([
    ["a path that does not exist", { paths: ["nothing"] }, /"nothing" matches no file or folder/],
    ["a pattern", { paths: ["app/*.ts"] }, /not patterns/],
    ["a path without sources", { paths: ["app", "notes"] }, /"notes" matches no source file/],
    ["a project that does not exist", { project: "nothing.json" }, /nothing.json, which does not exist/],
    ["a folder without a tsconfig", { project: "notes" }, /no tsconfig.json in/],
  ])("rejects %s", async (_name, request, cause) => {
    await expect(selected(solution, request)).rejects.toThrow(cause);
  });

  it("names the extended file and the line where the fault is", async () => {
    const files = { "tsconfig.json": { extends: "./base.json" }, "base.json": { compilerOptions: { strict: "yes" } } };
    await expect(selected(project(files, typescript))).rejects.toThrow(/base.json:3: Compiler option 'strict'/);
  });

  it.each([
    ["broken JSON", `{ "compilerOptions": {`, /rejects .*tsconfig.json:1: '}' expected/],
    ["a missing base", { extends: "./none.json" }, /none.json/],
    [
      "a missing reference",
      { files: [], references: [{ path: "./none" }] },
      /none\/tsconfig.json, which does not exist/,
    ],
    ["no files", { files: [] }, /names no source files/],
    ["patterns that match nothing", { include: ["lib"] }, /names no source files/],
    ["an unknown rule", configured({ rules: { "no-such": "warn" } }), /unknown rule "no-such"/],
    ["an unknown option", configured({ rules: { "no-ok-null": ["warn", { x: true }] } }), /unknown option "x"/],
  ])("rejects a tsconfig with %s", async (_name, tsconfig, cause) => {
    await expect(selected(project({ "tsconfig.json": tsconfig, "a.ts": "" }, typescript))).rejects.toThrow(cause);
  });
});
