import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { describe, expect, inject, it } from "vitest";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const { tarball, unpacked } = inject("packed");
const read = (name) => readFileSync(join(unpacked, name), "utf8");
const manifest = JSON.parse(read("package.json"));
const files = readdirSync(unpacked, { recursive: true }).filter((name) => statSync(join(unpacked, name)).isFile());

describe("the package", () => {
  it("passes publint", async () => {
    const { messages, pkg } = await publint({ pkgDir: unpacked, pack: false, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it("passes attw", () => {
    const attw = join(repository, "node_modules/@arethetypeswrong/cli/dist/index.js");
    const { status, stdout } = spawnSync(process.execPath, [attw, tarball, "--format", "ascii"], { encoding: "utf8" });
    expect(status, stdout).toBe(0);
  });

  it("brings nothing else into a production install, and stays under 3 MB", () => {
    expect([manifest.dependencies, manifest.optionalDependencies]).toEqual([undefined, undefined]);
    for (const [name, range] of Object.entries(manifest.peerDependencies)) {
      expect([manifest.peerDependenciesMeta[name], range]).toEqual([
        { optional: true },
        expect.stringMatching(/^>=[\d.]+$/),
      ]);
    }
    // As a disk counts it, in blocks.
    const blocks = files.map((name) => Math.ceil(statSync(join(unpacked, name)).size / 4096));
    expect(blocks.reduce((sum, count) => sum + count) * 4096).toBeLessThan(3_000_000);
  });

  it("loads every entry by import and by require with no peer installed, and the runtime with no tooling", () => {
    const script = `
      const load = async (entry) => [require(entry), await import(entry)].map((each) => Object.keys(each).length > 0);
      (async () => {
        const runtime = await Promise.all(["", "/flow", "/validate", "/http", "/testing"].map((each) => load("resultwise" + each)));
        const outside = Object.keys(require.cache).filter((path) => !/dist.runtime/.test(path));
        console.log(JSON.stringify({ loaded: [...runtime, await load("resultwise/eslint")].flat(), outside, init: typeof require("resultwise/ts-plugin") }));
      })();`;
    const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], {
      cwd: installedProject(),
      encoding: "utf8",
      env: {},
    });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({ loaded: Array(12).fill(true), outside: [], init: "function" });
  });

  it("carries the licence of every library that it bundles", () => {
    const bundled = files
      .filter((name) => /\.[cm]js$/.test(name))
      .flatMap((name) =>
        [...read(name).matchAll(/^\/\/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(([, library]) => [
          name,
          library,
        ]),
      );
    expect(bundled.map(([, library]) => library)).toContain("commander");
    for (const [name, library] of bundled)
      expect(read(join(name, "../THIRD-PARTY-NOTICES.txt"))).toContain(`\n${library} `);
  });
});
