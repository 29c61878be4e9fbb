import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { temporaryFolder, writeFiles } from "../../support/folder.ts";
import { repository } from "../../support/repository.ts";
import { linked } from "../linked.ts";
import { storeThrows, workspaceFiles } from "./workspace.ts";

/** A copy of one of our packages, without the dependencies that Yarn would ask a registry for. */
function offline(name) {
  const folder = temporaryFolder();
  cpSync(join(repository, "node_modules", name), folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  writeFiles(folder, { "package.json": { ...manifest, optionalDependencies: undefined, scripts: undefined } });
  return `file:${folder}`;
}

const env = { PATH: process.env.PATH, NO_COLOR: "1" };

function yarn(cwd, ...args) {
  const command = join(linked("@yarnpkg/cli-dist")["@yarnpkg/cli-dist"], "bin/yarn.js");
  return spawnSync(process.execPath, [command, ...args], { cwd, env, encoding: "utf8" });
}

function installed(typescript) {
  const devDependencies = { typescript: offline(typescript), resultwise: `file:${inject("packed").tarball}` };
  const folder = temporaryFolder({
    ...workspaceFiles({ neverthrow: offline("neverthrow") }),
    "package.json": { workspaces: ["packages/*"], devDependencies },
    "yarn.lock": "",
    ".yarnrc.yml": [
      ...["enableNetwork", "enableTelemetry", "enableScripts", "enableGlobalCache"].map((name) => `${name}: false`),
      "globalFolder: .yarn/global",
      "nodeLinker: pnp",
    ].join("\n"),
  });
  const { status, stdout } = yarn(folder, "install");
  expect(status, stdout).toBe(0);
  expect(existsSync(join(folder, "node_modules"))).toBe(false);
  return folder;
}

it("on TypeScript 6, `check` follows a call into a package that is not built, and `init` knows what is installed", () => {
  const folder = installed("typescript");
  expect(yarn(folder, "resultwise", "check", "--cache")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "No findings in 3 files.\nChecked 3 projects, with Results from neverthrow.\n",
  });
  writeFiles(folder, storeThrows);
  expect(yarn(folder, "resultwise", "check", "--cache")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^packages\/app\/src\/index.ts:3:\d+ .*wrap-throwing-call/),
  });

  const { status, stdout } = yarn(folder, "resultwise", "init", "--no-eslint");
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining(`run "yarn resultwise check"`) });
  expect(stdout).not.toContain("Install the package");

  const main = join(inject("packed").unpacked, "dist/cli/main.mjs");
  expect(spawnSync(process.execPath, [main, "check"], { cwd: folder, env, encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Run this as "yarn resultwise"`),
  });
});

it("on TypeScript 7, `check` exits with 2 and the cause", () => {
  expect(yarn(installed("typescript-7"), "resultwise", "check")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^resultwise: TypeScript 7\S+ cannot read the packages of Yarn Plug'n'Play/),
  });
});
