import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { temporaryFolder } from "./folder.ts";

/** A `temporaryFolder` with the packed package in its node_modules. For the tests in test/packed. */
export function installedProject(files = {}, packages = {}) {
  const folder = temporaryFolder(files, packages);
  cpSync(inject("packed").unpacked, join(folder, "node_modules/resultwise"), { recursive: true });
  return folder;
}

/** Runs the `resultwise` command of an `installedProject`. */
export function resultwise(folder, args, options = {}) {
  const command = join(folder, "node_modules/resultwise/dist/cli/main.mjs");
  const env = { ...process.env, NO_COLOR: "1" };
  return spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: "utf8", env, ...options });
}
