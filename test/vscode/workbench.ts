/** What a user does in a VS Code window, and sees there. */
import { join } from "node:path";
import { vi } from "vitest";
import { repository } from "../support/repository.ts";

/** The workbench loses keys while it is busy, so an action is repeated until it has taken effect. */
const retry = (action) => vi.waitFor(action, { timeout: 120_000, interval: 500 });
const briefly = { timeout: 5000 };

export async function workbenchOf(page) {
  const loaded = () => page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  await loaded();
  const editor = page.locator(".editor-group-container.active .monaco-editor[role=code]").last();
  const status = page.locator('[id="resultwise.resultwise.resultwise.status"]');
  const menuRows = page.locator(".action-widget .monaco-list-row.action .title");
  const plain = (text) => text.replaceAll("\u00a0", " ");

  const pick = (text, label) =>
    retry(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+P");
      await page.locator(".quick-input-box input").fill(text, briefly);
      await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(briefly);
    });
  const run = (command) => pick(`>${command}`, command);
  const hover = () =>
    retry(async () => {
      await run("Show or Focus Hover");
      const shown = editor.locator(".monaco-hover:has(.marker)");
      await shown.waitFor(briefly);
      return shown;
    });

  return {
    page,
    run,
    async openFile(path) {
      const name = path.split("/").at(-1);
      await pick(path, name);
      await page.locator(`.editor-group-container.active .monaco-editor[data-uri$="${path}"]`).waitFor();
    },
    goTo: (line, column) => pick(`:${line}:${column}`, `line ${line}`),
    async trust() {
      await run("Manage Workspace Trust");
      await page.locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust$/ }).click();
      await page.locator(".workspace-trust-editor.trusted").waitFor();
      await run("Close All Editors");
    },
    async useWorkspaceTypeScript() {
      await run("Select TypeScript Version");
      await page.locator(".quick-input-list .monaco-list-row", { hasText: "Use Workspace Version" }).click();
    },
    /** code-server needs this before it runs its own TypeScript in a folder that has just been trusted. */
    async reload() {
      await page.reload();
      await loaded();
    },
    status: async () => ((await status.isVisible()) ? await status.getAttribute("aria-label") : ""),
    /** The lines on the screen. */
    async text() {
      const lines = await editor
        .locator(".view-line")
        .evaluateAll((all) => all.map((line) => [line.offsetTop, line.textContent]));
      return plain(
        lines
          .sort(([a], [b]) => a - b)
          .map(([, text]) => text)
          .join("\n"),
      );
    },
    /** The count of errors in the status bar, which has those of every extension. */
    errors: async () => Number(/\d+/.exec(await page.locator('[id="status.problems"]').innerText())[0]),
    notifications: async () => (await page.locator(".notification-list-item-message").allInnerTexts()).join("\n"),
    /** Opens the menu of `Ctrl+.`, until it has this entry, and gives all its entries. */
    menuWith: (title) =>
      retry(async () => {
        await page.keyboard.press("Escape");
        await page.waitForTimeout(1000);
        await page.keyboard.press("Control+.");
        await menuRows.filter({ hasText: title }).first().waitFor(briefly);
        return menuRows.allInnerTexts();
      }),
    async choose(title) {
      const entry = menuRows.filter({ hasText: title }).first();
      // The menu ignores the mouse until it has moved.
      await entry.hover({ force: true });
      await entry.click({ force: true });
    },
    hover,
    /** A hover may close by itself while the window is still starting. */
    followInHover: (link) => retry(async () => (await hover()).locator("a", { hasText: link }).click(briefly)),
    /** Of the window, or of the area that some of its parts cover. */
    async screenshot(name, parts = ".monaco-workbench") {
      const clip = await page.locator(parts).evaluateAll((all) => {
        const boxes = all.map((part) => part.getBoundingClientRect());
        const [x, y] = ["left", "top"].map((edge) => Math.min(...boxes.map((box) => box[edge])));
        const [right, bottom] = ["right", "bottom"].map((edge) => Math.max(...boxes.map((box) => box[edge])));
        return { x, y, width: right - x, height: bottom - y };
      });
      await page.screenshot({ path: join(repository, ".cache/vscode", `${name}.png`), clip });
    },
    close: () => page.close(),
  };
}
