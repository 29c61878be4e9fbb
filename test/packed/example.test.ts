import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { installedProject, resultwise } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

function shop() {
  const folder = installedProject({ "package.json": { type: "module" } }, { typescript: "typescript-7" });
  cpSync(join(repository, "examples/shop"), folder, { recursive: true });
  return folder;
}

it("finds the five mistakes of the shop", () => {
  const folder = shop();
  const { status, stdout } = resultwise(folder, ["check", "--format", "json"]);
  const findings = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${basename(filePath)}:${line} ${ruleId}`),
  );
  expect(findings).toEqual([
    "cart.ts:11 resultwise/wrap-throwing-call",
    "cart.ts:17 resultwise/no-ok-null",
    "checkout.ts:6 resultwise/no-unchecked-unwrap",
    "checkout.ts:9 resultwise/no-floating-result",
    "checkout.ts:15 resultwise/exhaustive-match",
  ]);
  expect(status).toBe(1);
});

it("shows the findings as an example that succeeds, and fails once one is missing", () => {
  const folder = shop();
  const run = () => spawnSync(process.execPath, ["check.js"], { cwd: folder, encoding: "utf8" });
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining("This Result is dropped") });

  const plugins = [{ name: "resultwise/ts-plugin", rules: { "no-ok-null": "off" } }];
  const tsconfig = JSON.parse(readFileSync(join(folder, "tsconfig.json"), "utf8"));
  writeFiles(folder, { "tsconfig.json": { ...tsconfig, compilerOptions: { ...tsconfig.compilerOptions, plugins } } });
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining("no-ok-null found nothing in cart.ts") });
});
