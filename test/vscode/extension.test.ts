/** The packed extension, installed in a real VS Code. The screenshots are left in .cache/vscode. */
import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, it, onTestFailed, beforeEach } from "vitest";
import { thrower, tsconfigWith } from "../support/editor-project.ts";
import { temporaryFolder, writeFiles } from "../support/folder.ts";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";
import { files, settingsFile, wrapped, wrapTitle } from "./project.ts";
import { startVsCode } from "./vscode.ts";

let vscode, window;
beforeAll(async () => {
  vscode = await startVsCode({ withExtension: true });
  return () => vscode.stop();
});
beforeEach(({ task }) => onTestFailed(() => window.screenshot(`failed ${task.name}`)));

const tries = `export function portOf(text: string): number {
  let port;
  try {
    port = JSON.parse(text);
  } catch {
    return 80;
  }
  return port + 1;
}
`;

describe.each([
  ["7", "typescript-7"],
  ["6", "typescript"],
])("on TypeScript %s", (version, typescript) => {
  let folder;
  beforeAll(async () => {
    const more = { "src/port.ts": tries, "src/half.ts": `${thrower}export const halves = [2].map(half);\n` };
    folder = installedProject({ ...files, ...more }, { typescript });
    window = await vscode.open(folder);
  });
  afterAll(() => window.close());

  it("stays off until the folder is trusted", async () => {
    await window.openFile(settingsFile);
    await expect.poll(window.status).toContain("until you trust the folder");
    expect(serversIn(folder)).toEqual([]);
    await window.trust();
    await window.openFile(settingsFile);
    await expect
      .poll(window.status)
      .toMatch(`The workspace's resultwise 0.1.0 checks this file with TypeScript ${version}.`);
  });

  it("shows the finding, with its rule and the way to the throw", async () => {
    await window.reload();
    await window.openFile(settingsFile);
    await expect.poll(window.errors).toBe(1);
    await window.goTo(5, 22);
    const hover = await window.hover();
    expect(await hover.innerText()).toMatch(/SyntaxError[^]*wrap-throwing-call[^]*parse\.ts\(6, \d+\)/);
    await window.screenshot(`finding-${version}`);
    await window.followInHover("wrap-throwing-call");
    await window.page.locator(".tab", { hasText: "wrap-throwing-call.md" }).waitFor();
    const page = window.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await page.getByRole("heading", { name: "wrap-throwing-call" }).waitFor();
    await window.screenshot(`page-${version}`);
    await window.run("Close All Editors");
    await window.openFile(settingsFile);
  });

  it("wraps the call from the menu, and the finding is gone", async () => {
    await expect.poll(window.errors).toBe(1);
    await window.goTo(5, 22);
    const entries = await window.menuWith(wrapTitle);
    expect(entries.filter((entry) => /^Wrap|^Disable/.test(entry))).toEqual([
      wrapTitle,
      "Disable wrap-throwing-call for this line",
    ]);
    expect(entries[0]).toBe(wrapTitle);
    await window.screenshot(`menu-${version}`);
    await window.choose(wrapTitle);
    await expect.poll(window.text).toContain(wrapped);
    await expect.poll(window.errors).toBe(0);
    await window.screenshot(`wrapped-${version}`);
  });

  it.runIf(version === "7")("lists the finding and its cause among the problems, as the README shows", async () => {
    await window.run("Revert File");
    await expect.poll(window.errors).toBe(1);
    await window.page.keyboard.press("Control+B");
    await window.page.locator('[id="status.problems"]').click();
    const problems = window.page.locator(".markers-panel");
    await expect.poll(() => problems.innerText()).toMatch(/wrap-throwing-call[^]*parse\.ts[^]*JSON\.parse throws/);
    await window.goTo(5, 22);
    await window.menuWith(wrapTitle);
    await window.screenshot("readme", ".part.editor, .part.panel");
    await window.page.keyboard.press("Escape");
    await window.page.keyboard.press("Control+J");
    await window.page.keyboard.press("Control+B");
  });

  it("starts again after a crash, and wraps by its key from the start of the line", async () => {
    await window.run("Revert File");
    await expect.poll(window.errors).toBe(1);
    const [crashed] = serversIn(folder);
    process.kill(crashed, "SIGKILL");
    await expect.poll(() => serversIn(folder).filter((pid) => pid !== crashed)).toHaveLength(1);
    await expect.poll(window.status).toContain("checks this file");
    await window.goTo(5, 1);
    await window.page.keyboard.press("Control+Alt+W");
    await expect.poll(window.text).toContain(wrapped);
    await window.run("Revert File");
  });

  it.runIf(version === "7")("says why a refactor is refused", async () => {
    await window.openFile("src/half.ts");
    await window.goTo(1, 18);
    await window.run("Refactor...");
    await window.page.locator(".action-widget").getByText("Show Disabled").click();
    const refused = window.page.locator(".action-widget .option-disabled", { hasText: "Convert half" });
    await refused.waitFor();
    expect(await refused.innerText()).toContain("it is used as a value");
    await window.screenshot("refused");
    await window.page.keyboard.press("Escape");
  });

  it.runIf(version === "7")("previews a migration, and applies it", async () => {
    await window.openFile("src/port.ts");
    await window.run("Preview This File's Migration");
    await window.page.locator(".monaco-diff-editor .view-line", { hasText: "Result.try" }).first().waitFor();
    await window.screenshot("migration");
    await window.page.locator(".notification-list-item .monaco-button", { hasText: "Apply" }).click();
    await window.openFile("src/port.ts");
    await expect.poll(window.text).toContain("Result.try(");
    await window.run("Revert File");
  });
});

describe("with the tsserver plugin loaded too", () => {
  it("shows all once, and leaves it to the plugin when it is turned off", async () => {
    const folder = installedProject({ ...files, ".vscode/settings.json": { "resultwise.inlayHints": true } });
    cpSync(join(repository, "node_modules/typescript"), join(folder, "node_modules/typescript"), { recursive: true });
    window = await vscode.open(folder);
    await window.trust();
    await window.reload();
    await window.openFile(settingsFile);
    await window.useWorkspaceTypeScript();
    // TypeScript's own error shows that its server has answered.
    await window.goTo(9, 1);
    await window.page.keyboard.insertText("loadSettings(1);");
    await window.goTo(9, 14);
    await expect.poll(async () => (await window.hover()).innerText()).toContain("2345");
    await expect.poll(window.errors).toBe(3);
    await expect.poll(window.text).toMatch(/parseSettings\(text\).*throws SyntaxError/);
    await window.goTo(5, 22);
    // A hover has the findings at once, and each server's part when that has answered.
    const hover = await window.hover();
    await expect.poll(() => hover.innerText()).toMatch(/^(?=[^]*Can throw)(?=[^]*parseSettings\(text: string\))/);
    const text = await hover.innerText();
    expect([text.match(/wrap-throwing-call/g), text.match(/Can throw/g)].map((all) => all.length)).toEqual([1, 1]);
    await window.screenshot("with-plugin");

    writeFiles(folder, { ".vscode/settings.json": { "resultwise.enable": false } });
    await expect.poll(window.status).toContain("resultwise.enable is off");
    await expect.poll(async () => (await window.hover()).innerText()).toContain("770001");
    expect(await window.errors()).toBe(3);
    await window.close();
  });
});

describe("in a multi-root workspace", () => {
  it("serves each root from its own copy, says what is missing, and follows an install", async () => {
    const own = installedProject(files, { typescript: "typescript-7" });
    const drops =
      'import { ok, type Result } from "neverthrow";\nconst save = (): Result<1, Error> => ok(1);\nsave();\n';
    const other = temporaryFolder(
      { "tsconfig.json": tsconfigWith(null), "src/drops.ts": drops },
      { neverthrow: "neverthrow" },
    );
    const home = temporaryFolder({ "both.code-workspace": { folders: [{ path: own }, { path: other }] } });
    window = await vscode.open(join(home, "both.code-workspace"));
    await window.trust();
    await window.openFile("src/drops.ts");
    await expect.poll(window.status).toContain("TypeScript is not installed");
    await window.screenshot("not-installed");

    symlinkSync(join(repository, "node_modules/typescript-5.4"), join(other, "node_modules/typescript"));
    await expect.poll(window.status).toMatch(/The extension's own resultwise .* TypeScript 5\.4/);
    await expect.poll(window.errors).toBe(1);
    cpSync(inject("packed").unpacked, join(other, "node_modules/resultwise"), { recursive: true });
    await expect.poll(window.status).toMatch(/The workspace's resultwise .* TypeScript 5\.4/);

    await window.page.locator(".tab.active").dblclick();
    await window.openFile(settingsFile);
    await expect.poll(window.status).toContain("TypeScript 7.");
    await expect.poll(window.errors).toBe(2);
    expect([serversIn(own).length, serversIn(other).length]).toEqual([1, 1]);
    await window.close();
  });
});

/** The language servers that this VS Code has started from a project's installation. */
function serversIn(folder) {
  const lines = execFileSync("ps", ["-ww", "-o", "pid=,args=", "-g", String(vscode.group)], { encoding: "utf8" }).split(
    "\n",
  );
  return lines
    .filter((line) => line.includes(`${folder}/node_modules/resultwise/dist/cli/main.mjs lsp`))
    .map(parseFloat);
}
