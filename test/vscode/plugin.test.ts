/** The tsserver plugin alone in a real VS Code, set up as docs/editor.md says. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFailed, onTestFinished } from "vitest";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";
import { files, settingsFile, wrapped, wrapTitle } from "./project.ts";
import { startVsCode } from "./vscode.ts";

it("offers its fixes at once after the workspace's TypeScript is chosen, and once each after a reload", async () => {
  const vscode = await startVsCode({ withExtension: false });
  onTestFinished(() => vscode.stop());
  const folder = installedProject({ ...files, "src/wrong.ts": "export const wrong: Settings = { port: 1 };\n" });
  cpSync(join(repository, "node_modules/typescript"), join(folder, "node_modules/typescript"), { recursive: true });
  const window = await vscode.open(folder);
  onTestFailed(() => window.screenshot("failed plugin"));
  await window.trust();
  await window.reload();
  // This makes VS Code ask its own TypeScript which codes have fixes, and it never asks again.
  await window.openFile("src/wrong.ts");
  await window.goTo(1, 22);
  await window.menuWith("Add import");
  await window.useWorkspaceTypeScript();

  for (const stage of ["chosen", "reloaded"]) {
    await window.run("Close All Editors");
    if (stage === "reloaded") await window.reload();
    await window.openFile(settingsFile);
    await window.goTo(5, 22);
    expect(await (await window.hover()).innerText()).toMatch(/parse\.ts\(6, \d+\)[^]*wrap-throwing-call\.md/);
    await window.screenshot(`plugin-finding-${stage}`);
    const entries = await window.menuWith("Disable wrap-throwing-call");
    expect(entries.filter((entry) => entry.startsWith("Wrap"))).toEqual([wrapTitle]);
    await window.screenshot(`plugin-menu-${stage}`);
    await window.choose(wrapTitle);
    await expect.poll(window.text).toContain(wrapped);
    await expect.poll(window.errors).toBe(0);
    await window.run("Revert File");
  }
});
