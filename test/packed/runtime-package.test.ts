import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { bundle } from "../runtime/bundle.js";
import { writeFiles } from "../support/folder.ts";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const entries = ["", "/flow", "/validate", "/http", "/testing"].map((entry) => `"resultwise${entry}"`);
const folder = installedProject({
  "imported.mjs": entries.map((entry) => `export * from ${entry};`).join(""),
  "required.cjs": `module.exports = { ${entries.map((entry) => `...require(${entry})`).join()} };`,
  "package.json": { jest: { transform: {} } },
  "runner.test.js": `require(${JSON.stringify(join(repository, "test/runtime/runner-cases.cjs"))})({ test, expect }, require("./required.cjs"));`,
});

describe("a bundle", () => {
  const core = 'export { ok, err } from "resultwise";';
  function bundled(source) {
    writeFiles(folder, { "entry.mjs": source });
    return bundle(join(folder, "entry.mjs"));
  }

  test("of ok and err is at most 2,000 bytes, minified and gzipped", async () => {
    const code = await bundled(core);
    expect(code).toContain("andThen");
    expect(gzipSync(code).length).toBeLessThanOrEqual(2000);
  });

  test("of an application that uses ok, err and Result.try is at most 2,100 bytes", async () => {
    const code = await bundled(`
      import { err, ok, Result } from "resultwise";
      export const parse = (text) => Result.try(() => JSON.parse(text)).andThen((n) => (n ? ok(n) : err("none")));`);
    expect(gzipSync(code).length).toBeLessThanOrEqual(2100);
    const { parse } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    expect([parse("1").value, parse("0").error, parse("{").error.name]).toEqual([1, "none", "SyntaxError"]);
  });

  test("takes nothing from a toolkit that is imported and not used", async () => {
    const unused = await bundled('export { ok, err } from "./imported.mjs";');
    expect(unused).toHaveLength((await bundled(core)).length);
    expect(unused).not.toMatch(/_tag|~standard/);
  });

  test("takes only the part of the toolkit that is used", async () => {
    const code = await bundled(
      'export { NotFoundError } from "resultwise"; export { timeout } from "resultwise/flow";',
    );
    expect(code).toContain("not-found");
    expect(code).not.toMatch(/ConflictError|CompensationError/);
  });

  test("of everything uses nothing that only Node has", async () => {
    expect(await bundled('export * from "./imported.mjs";')).not.toMatch(/\b(process|Buffer|require|setImmediate)\b/);
  });
});

test("equality, matchers and assertions work in Jest", () => {
  const args = [
    join(repository, "node_modules/jest/bin/jest.js"),
    "--json",
    "--runInBand",
    "--no-watchman",
    "--cacheDirectory=cache",
  ];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 7 });
});

const imported = await import(pathToFileURL(join(folder, "imported.mjs")).href);
const required = createRequire(import.meta.url)(join(folder, "required.cjs"));

describe.each([
  ["imported", imported, required],
  ["required", required, imported],
])("the %s copy of the package", (_, ours, theirs) => {
  const { Option, Result, ResultAsync } = ours;
  const missing = new theirs.NotFoundError("No such user");

  test("is not the other copy, and has the same exports", () => {
    expect(ours.ok(1).constructor).not.toBe(theirs.ok(1).constructor);
    expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort());
    expect(Object.keys(Result).sort()).toEqual(Object.keys(theirs.Result).sort());
  });

  test("sequences the other's Results and Options", async () => {
    const sum = Result.gen(async function* () {
      return theirs.ok((yield* theirs.ok(1)) + (yield* theirs.okAsync(2)));
    });
    expect(await sum.andThen(theirs.okAsync).zip(theirs.ok(4)).unwrap()).toEqual([3, 4]);
    expect((await ResultAsync.all([theirs.ok(1), theirs.errAsync("e")])).error).toBe("e");
    expect(
      Option.gen(function* () {
        return ours.some(yield* theirs.none);
      }).isNone(),
    ).toBe(true);
    expect([Result.is(theirs.err(1)), Option.is(theirs.some(1))]).toEqual([true, true]);
  });

  test("knows the other's errors", () => {
    expect([missing instanceof ours.NotFoundError, missing instanceof ours.ConflictError]).toEqual([true, false]);
    expect(Result.try(() => theirs.err(missing).orThrow(), ours.catching(ours.NotFoundError)).error).toBe(missing);
    expect(Result.try(() => theirs.err("e").unwrap(), ours.catching(ours.UnwrapError)).error.cause).toBe("e");
    expect(ours.matchError(theirs.err(missing), { NotFoundError: () => "guest" })).toBe("guest");
    expect(ours.toResponse(theirs.err(missing).mapErr(theirs.context("loading"))).status).toBe(404);
  });

  test("carries the other's warnings on", () => {
    const step = ours.keepWarnings((n) => theirs.okWithWarnings(n + 1, ["b"]));
    expect(ours.okWithWarnings(1, ["a"]).andThen(step).value).toEqual({ value: 2, warnings: ["a", "b"] });
  });
});
