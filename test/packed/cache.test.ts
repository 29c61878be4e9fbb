import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { dropped, project } from "../cli/project.ts";
import { temporaryFolder } from "../support/folder.ts";

function check(installed, cwd, ...flags) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [join(installed, "dist/cli/main.mjs"), "check", ...flags],
      { cwd },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

it("runs that share a cache at once give the cold report, and another build of resultwise does not use it", async () => {
  const { unpacked } = inject("packed");
  const folder = project({ "package.json": {}, "a.ts": dropped });
  const cold = await check(unpacked, folder);
  const cached = (installed = unpacked) => check(installed, folder, "--cache");
  expect(cold).toMatchObject({ status: 1, stdout: expect.stringContaining("This Result is dropped") });
  expect([...(await Promise.all([cached(), cached(), cached()])), await cached()]).toEqual(Array(4).fill(cold));
  expect(readdirSync(join(folder, "node_modules/.cache/resultwise"))).toHaveLength(1);

  const other = temporaryFolder();
  cpSync(unpacked, other, { recursive: true });
  for (const name of readdirSync(join(other, "dist/engine"))) {
    const path = join(other, "dist/engine", name);
    writeFileSync(path, readFileSync(path, "utf8").replace("This Result is dropped", "This Result is lost"));
  }
  expect((await cached(other)).stdout).toContain("This Result is lost");
});
