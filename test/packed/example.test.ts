import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { installedProject, resultwise } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

it("finds the five mistakes of the shop", () => {
  const folder = installedProject({ "package.json": { type: "module" } }, { typescript: "typescript-7" });
  cpSync(join(repository, "examples/shop"), folder, { recursive: true });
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
