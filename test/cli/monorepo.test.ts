import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import { parallelism } from "../../src/cli/check/jobs.ts";
import { scanner } from "../../src/cli/check/scan.ts";
import { membersOf } from "../../src/engine/members.ts";
import { survey } from "../../src/engine/survey.ts";
import { openWorkspace } from "../../src/engine/workspace.ts";
import { temporaryFolder } from "../support/folder.ts";
import { check, plain, small } from "./project.ts";

const dropping = `${plain}declare function save(): Result;\nsave();\n`;
const tsconfig = { compilerOptions: small };
const warning = {
  compilerOptions: { ...small, plugins: [{ name: "resultwise/ts-plugin", rules: { "no-floating-result": "warn" } }] },
};

const repositoryOf = (files, typescript = "typescript-7") =>
  temporaryFolder({ ".git/HEAD": "", ...files }, { typescript });

const found = (folder, { files }) =>
  files.flatMap(({ path, problems }) =>
    problems.map(({ severity, rule, message }) => `${relative(folder, path)} ${rule ? severity : message}`),
  );

describe("finding projects", () => {
  it.each([
    ["npm", { "package.json": { workspaces: ["./libs/*/", ".tools/one", "!libs/old"] } }],
    ["Yarn 1 and Bun", { "package.json": { workspaces: { packages: ["libs/{a,b}", ".tools/**"] } } }],
    ["Bun, with comments", { "package.json": `{ // ours\n "workspaces": ["libs/a", ".tools/*",], }` }],
    [
      "pnpm",
      { "pnpm-workspace.yaml": `\uFEFF# all\r\npackages:\r\n  - 'libs/*'\r\n  - .tools/*\r\n  - "!**/old"\r\n` },
    ],
  ])("reads the workspace of %s", async (_name, manifest) => {
    const names = ["libs/a", "libs/old", "libs/a/node_modules/x", ".tools/one", "other"];
    const folder = temporaryFolder({
      ...manifest,
      ...Object.fromEntries(names.map((name) => [`${name}/package.json`, {}])),
    });
    expect((await membersOf(folder)).map((path) => relative(folder, path))).toEqual([".tools/one", "libs/a"]);
  });

  it.each([
    [{ "pnpm-workspace.yaml": "packages: [a" }, /pnpm-workspace.yaml is not valid YAML: .* line 1/],
    [{ "package.json": `{ "workspaces": ["libs/*" }` }, /package.json is not valid JSON/],
    [{ "package.json": { workspaces: "libs/*" } }, /"workspaces" in .* must be a list of folders/],
  ])("names the fault in %j", async (files, cause) => {
    await expect(membersOf(temporaryFolder(files))).rejects.toThrow(cause);
  });

  it("leaves out what git ignores, hidden folders and other repositories, unless the workspace lists them", async () => {
    const kept = ["top/a", "top/a/deep", "top/out/kept", "top/listed"];
    const left = ["top/dist", "top/a/local", "top/out/x", "top/mine", "top/.hidden", "top/clone", "top/node_modules/x"];
    const folder = temporaryFolder({
      ...Object.fromEntries([...kept, ...left].map((name) => [`${name}/tsconfig.json`, {}])),
      ".git/info/exclude": "mine",
      ".gitignore": "dist/\r\n/top/out/*\r\nlisted\r\n",
      "top/.gitignore": "!out/kept",
      "top/a/.gitignore": "/local",
      "top/clone/.git": "gitdir: elsewhere",
      "top/package.json": { workspaces: ["listed"] },
      "top/listed/package.json": {},
    });
    const { tsconfigs } = await survey(join(folder, "top"), []);
    expect(tsconfigs.map((path) => relative(folder, dirname(path))).sort()).toEqual(kept.sort());
  });
});

describe("a monorepo", () => {
  const files = {
    "package.json": { workspaces: ["packages/*"] },
    "tsconfig.json": tsconfig,
    "root.ts": dropping,
    "packages/a/package.json": {},
    "packages/a/tsconfig.json": { ...warning, files: ["named.ts"] },
    "packages/a/named.ts": `import "./imported";\n${dropping}`,
    "packages/a/imported.ts": dropping,
    "packages/a/script.ts": dropping,
    "packages/b/package.json": {},
    "packages/b/tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "packages/b/tsconfig.app.json": warning,
    "packages/b/b.ts": dropping,
    "packages/options/package.json": {},
    "packages/options/tsconfig.json": { extends: "@absent/base" },
  };
  const folder = repositoryOf(files);
  const inPackages = [
    "packages/a/imported.ts warn",
    "packages/a/named.ts warn",
    "packages/a/script.ts error",
    "packages/b/b.ts warn",
  ];

  it("has each file checked once, under the tsconfig that an editor gives it, with any number of jobs", async () => {
    const run = await check(folder);
    expect(found(folder, run)).toEqual([...inPackages, "root.ts error"]);
    expect(run).toMatchObject({ projects: 3, notices: [] });
    expect(await check(folder, { jobs: 2 })).toEqual(run);
  });

  it("gives `migrate` each file once", async () => {
    const workspace = await openWorkspace({ cwd: folder });
    const given = workspace.projects.map((each) => each.open().files.map((path) => relative(folder, path)));
    workspace.close();
    expect(given).toEqual([
      ["packages/a/imported.ts", "packages/a/named.ts"],
      ["packages/b/b.ts"],
      ["packages/a/script.ts", "root.ts"],
    ]);
  });

  it("is narrowed by paths, --project and --ignore-pattern", async () => {
    const narrowed = async (job) => found(folder, await check(folder, job));
    expect(await narrowed({ paths: ["packages"] })).toEqual(inPackages);
    expect(await narrowed({ paths: ["packages/b", "packages/options"] })).toEqual(["packages/b/b.ts warn"]);
    expect(await narrowed({ project: "packages/b" })).toEqual(["packages/b/b.ts warn"]);
    expect(await narrowed({ ignorePatterns: ["packages/a", "root.ts"] })).toEqual(["packages/b/b.ts warn"]);
  });

  it("loses only the broken projects, and tells of a package that no tsconfig covers", async () => {
    const broken = repositoryOf({
      "pnpm-workspace.yaml": "packages: ['*']",
      ...Object.fromEntries(
        ["bare", "cut", "good", "odd"].flatMap((name) => [
          [`${name}/a.ts`, dropping],
          [`${name}/package.json`, {}],
        ]),
      ),
      "cut/tsconfig.json": `{ "compilerOptions": {`,
      "good/tsconfig.json": tsconfig,
      "odd/tsconfig.json": { compilerOptions: { plugins: [{ name: "resultwise/ts-plugin", preset: "all" }] } },
    });
    const run = await check(broken);
    expect(found(broken, run)).toEqual([
      expect.stringMatching(/^cut\/tsconfig.json This project could not be checked. .*'}' expected/),
      "good/a.ts error",
      expect.stringMatching(/^odd\/tsconfig.json .*unknown preset "all"/),
    ]);
    expect(run.files.map(({ incomplete }) => incomplete)).toEqual([true, undefined, true]);
    expect(run.notices).toEqual([expect.stringMatching(/^No tsconfig.json includes the TypeScript in .*bare,/)]);
  });

  it("has the next project loaded while the others are checked, and no more checked at once than there are jobs", async () => {
    const now = { loaded: 0, checking: 0 };
    const most = { ...now };
    const count = (kind, change) => (most[kind] = Math.max(most[kind], (now[kind] += change)));
    let allLoaded;
    const whenAllLoaded = new Promise((resolve) => (allLoaded = resolve));
    const watching = (job, tell) => {
      const own = scanner(job, tell);
      return {
        ...own,
        load: (...task) => own.load(...task).finally(() => count("loaded", 1) === 3 && allLoaded()),
        async check() {
          count("checking", 1);
          await whenAllLoaded;
          await own.check();
          count("checking", -1);
        },
      };
    };
    await check(folder, { jobs: 2 }, watching);
    expect(most).toEqual({ loaded: 3, checking: 2 });
  });
});

it.each([
  [undefined, 8, 64, { jobs: 8, threads: 8 }],
  [4, 8, 64, { jobs: 4, threads: 5 }],
  [undefined, 8, 3, { jobs: 2, threads: 2 }],
  [undefined, 8, 0.5, { jobs: 1, threads: 1 }],
  [1, 8, 64, { jobs: 1, threads: 1 }],
  [4, 2, 1, { jobs: 4, threads: 4 }],
])("--jobs %s on %i cores with %d GB", (asked, cores, gigabytes, expected) => {
  expect(parallelism(asked, cores, gigabytes * 2 ** 30)).toEqual(expected);
});

describe.each(["typescript-5.4", "typescript-7"])("a workspace package that is not built, on %s", (typescript) => {
  const source = `${plain}export declare function save(): Result;`;
  const packages = {
    declared: [{ types: "./build/js/main.d.ts" }, "code/main.ts", { rootDir: "code", outDir: "build/js" }],
    bundled: [
      { exports: { ".": { import: "./dist/esm/index.mjs", require: "./dist/cjs/index.cjs" } } },
      "src/index.ts",
    ],
    "wild/deep/file": [{ exports: { "./*": "./lib/*.js" } }, "src/deep/file.ts"],
    unknowable: [{ types: "./dist/all.d.ts" }, "src/index.ts"],
  };

  it("is read from its sources where they can be known", async () => {
    const names = Object.keys(packages);
    const folder = repositoryOf(
      {
        "app/tsconfig.json": tsconfig,
        // The legacy code page makes the program be built again, which must keep the manifests.
        "app/a.ts": Buffer.from(
          names.map((name, n) => `import { save as f${n} } from "@x/${name}"; f${n}();\n`).join("") +
            "// é".padStart(300),
          "latin1",
        ),
        ...Object.fromEntries(
          Object.entries(packages).flatMap(([specifier, [manifest, path, options]]) => {
            const [name] = specifier.split("/");
            return [
              [`${name}/package.json`, { name: `@x/${name}`, ...manifest }],
              [`${name}/tsconfig.json`, { compilerOptions: { ...small, ...options } }],
              [`${name}/${path}`, source],
            ];
          }),
        ),
      },
      typescript,
    );
    mkdirSync(join(folder, "app/node_modules/@x"), { recursive: true });
    for (const [name] of names.map((each) => each.split("/"))) {
      symlinkSync(join(folder, name), join(folder, "app/node_modules/@x", name), "junction");
    }
    const { files, notices } = await check(join(folder, "app"));
    expect(files.map(({ problems }) => problems.map(({ line }) => line))).toEqual([[1, 2, 3]]);
    expect(notices).toEqual([expect.stringMatching(/cannot resolve "@x\/unknowable", so/)]);
  });
});

it.each([
  ["typescript-7", /cannot read the packages of Yarn Plug'n'Play .*nodeLinker: node-modules/],
  ["typescript", /Run this as "yarn resultwise"/],
])("refuses a project under Plug'n'Play whose packages %s would not find", async (typescript, remedy) => {
  const folder = repositoryOf({ ".pnp.cjs": "", "tsconfig.json": tsconfig, "a.ts": "" }, typescript);
  await expect(check(folder)).rejects.toThrow(remedy);
});
