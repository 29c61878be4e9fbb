import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { repository } from "../support/repository.ts";

export const compilers = ["typescript-5.4", "typescript", "typescript-7"];

/** Links for `installedProject` to the libraries that the runtime works with. */
export const peers = Object.fromEntries(
  [
    "@standard-schema/spec",
    "@types/express",
    "@types/node",
    "arktype",
    "express",
    "fastify",
    "hono",
    "valibot",
    "vitest",
    "zod",
  ].map((name) => [name, name]),
);

export const strictOptions = {
  target: "es2022",
  lib: ["es2022", "esnext.disposable"],
  module: "nodenext",
  types: ["node"],
  strict: true,
  exactOptionalPropertyTypes: true,
  skipLibCheck: true,
};

/** Runs a compiler on a folder, and gives its status and what it printed. */
export function compile(compiler, folder, args = []) {
  const tsc = join(repository, "node_modules", compiler, "bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...args], { cwd: folder, encoding: "utf8" });
  return { status, output: stdout + stderr };
}
