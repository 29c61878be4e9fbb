import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { compilerOptions, packages } from "../../cli/project.ts";
import { writeFiles } from "../../support/folder.ts";
import { installedProject } from "../../support/installed.ts";
import { repository } from "../../support/repository.ts";
import { linked } from "../linked.ts";
import { storeThrows, workspaceFiles } from "./workspace.ts";

const [, documented] = /## Turborepo[^]*?```json\n([^]*?)```/.exec(
  readFileSync(join(repository, "docs/monorepo.md"), "utf8"),
);
const names = ["app", "other", "store"];

function monorepo(turboJson) {
  const locked = names.flatMap((name) => [
    [`packages/${name}`, { version: "1.0.0", dependencies: name === "app" ? { store: "*" } : {} }],
    [`node_modules/${name}`, { resolved: `packages/${name}`, link: true }],
  ]);
  const folder = installedProject(
    {
      ...workspaceFiles({}),
      "package.json": { name: "root", packageManager: "npm@10.0.0", workspaces: ["packages/*"] },
      "package-lock.json": { lockfileVersion: 3, packages: { "": { name: "root" }, ...Object.fromEntries(locked) } },
      ".gitignore": "node_modules\n.turbo\n",
      "turbo.json": { ...turboJson, remoteCache: { enabled: false } },
    },
    packages(),
  );
  for (const name of names) symlinkSync(join(folder, "packages", name), join(folder, "node_modules", name), "junction");
  const main = join(folder, "node_modules/resultwise/dist/cli/main.mjs");
  chmodSync(main, 0o755);
  mkdirSync(join(folder, "node_modules/.bin"));
  symlinkSync(main, join(folder, "node_modules/.bin/resultwise"));
  execFileSync("git", ["init", "--quiet"], { cwd: folder });
  return folder;
}

/** The exit status, and the packages whose `check` ran. */
function turbo(cwd) {
  const env = {
    ...{ PATH: process.env.PATH, HOME: join(cwd, "node_modules/.home"), NO_COLOR: "1", DO_NOT_TRACK: "1" },
    ...{ TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1", TURBO_DAEMON: "false" },
  };
  writeFiles(env.HOME, { ".npmrc": "update-notifier=false\n" });
  const args = [join(linked("turbo").turbo, "bin/turbo"), "run", "results", "--continue", "--cache=local:rw"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  const ran = names.filter((name) => stdout.includes(`${name}:results: cache miss`));
  return { status, ran, output: stdout + stderr };
}

it("the documented tasks check again just the packages that an edit can reach", () => {
  const folder = monorepo(JSON.parse(documented));
  const first = turbo(folder);
  expect(first, first.output).toMatchObject({ status: 0, ran: names });
  expect(turbo(folder)).toMatchObject({ status: 0, ran: [] });

  writeFiles(folder, storeThrows);
  expect(turbo(folder)).toMatchObject({
    status: 1,
    ran: ["app", "store"],
    output: expect.stringMatching(/app:results: src\/index.ts:3:\d+ .*wrap-throwing-call/),
  });

  const plugins = [{ name: "resultwise/ts-plugin", rules: { "wrap-throwing-call": "warn" } }];
  writeFiles(folder, { "tsconfig.base.json": { compilerOptions: { ...compilerOptions, plugins } } });
  expect(turbo(folder)).toMatchObject({ status: 0, ran: names });
});

it("without `transit`, Turborepo passes that same edit", () => {
  const folder = monorepo({ tasks: { results: {} } });
  turbo(folder);
  writeFiles(folder, storeThrows);
  expect(turbo(folder)).toMatchObject({ status: 0, ran: ["store"] });
});
