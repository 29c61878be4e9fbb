import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";
import { fixture, readText, requirePacked, surface } from "./project.ts";

describe("a program written against the release", () => {
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  let folder, compiled;
  beforeAll(() => {
    const compilerOptions = {
      strict: true,
      noUnusedLocals: true,
      target: "es2022",
      module: "node16",
      types: ["node"],
      skipLibCheck: true,
    };
    const packages = ["typescript", "eslint", "express", "fastify", "@types/express", "@types/node"];
    folder = installedProject(
      {
        "tsconfig.json": { compilerOptions, include: ["module", "commonjs"] },
        "module/package.json": { type: "module" },
        "commonjs/package.json": { type: "commonjs" },
      },
      Object.fromEntries(packages.map((name) => [name, name])),
    );
    for (const type of ["module", "commonjs"]) cpSync(fixture("program"), join(folder, type), { recursive: true });
    compiled = node(join(repository, "node_modules/typescript-7/bin/tsc"));
  });

  it("compiles", () => expect(compiled).toMatchObject({ stdout: "", status: 0 }));

  it.each(["module", "commonjs"])("runs as %s", (type) => {
    const { status, stdout, stderr } = node("--test-reporter=tap", join(type, "main.js"));
    expect(status, stdout + stderr).toBe(0);
    expect(Number(/^# pass (\d+)/m.exec(stdout)[1])).toBe(source.match(/^test\(/gm).length);
  });

  const source = readdirSync(fixture("program"))
    .map((name) => readText(fixture("program"), name))
    .join("\n");

  // Under noUnusedLocals, a name that is imported is also used.
  it.each(Object.entries(surface.exports))(
    "imports every released value and type of %s",
    (entry, { values, types }) => {
      const imports = [...source.matchAll(/^import (?:type )?\{([^}]+)\} from "(.+)";$/gm)];
      const names = imports.filter((each) => each[2] === entry).flatMap((each) => each[1].match(/\w+/g));
      expect(names).toEqual(expect.arrayContaining([...values, ...types]));
    },
  );
});

describe("the released names", () => {
  const runtime = requirePacked("resultwise");
  const missingFrom = (holder, names) => names.filter((name) => holder[name] === undefined);

  it.each(Object.entries(surface.exports))("are exported by %s", (entry, { values }) => {
    expect(missingFrom(requirePacked(entry), values)).toEqual([]);
  });

  it.each([
    ["Result", [runtime.ok(1), runtime.err(1)]],
    ["ResultAsync", [runtime.okAsync(1), runtime.errAsync(1)]],
    ["Option", [runtime.some(1), runtime.none]],
  ])("are members of %s", (name, sides) => {
    expect(missingFrom(runtime[name], surface.functions[name])).toEqual([]);
    for (const side of sides) expect(missingFrom(side, surface.methods[name])).toEqual([]);
  });

  it("include the command and the manifest", () => {
    expect(requirePacked("resultwise/package.json").bin).toMatchObject({ resultwise: "./dist/cli/main.mjs" });
  });
});
