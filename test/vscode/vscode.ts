/** A real VS Code: the server of the npm package code-server, with its workbench in Chromium. See docs/editor.md. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { temporaryFolder } from "../support/folder.ts";
import { repository } from "../support/repository.ts";
import { workbenchOf } from "./workbench.ts";

const settings = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "js/ts.tsserver.useSyntaxServer": "never",
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "git.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
};

export async function startVsCode({ withExtension }) {
  const installation = process.env.CODE_SERVER ?? "";
  const entry = join(installation, "node_modules/code-server/out/node/entry.js");
  if (!existsSync(entry)) throw new Error("Set CODE_SERVER to the folder with code-server in it. See docs/editor.md.");
  const node = process.env.CODE_SERVER_NODE ?? process.execPath;
  const home = temporaryFolder({ "data/User/settings.json": settings, "config.yaml": "auth: none\n" });
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const command = [entry, "--config", "config.yaml", "--user-data-dir", "data", "--extensions-dir", "extensions"];
  if (withExtension)
    execFileSync(node, [...command, "--install-extension", join(repository, "resultwise.vsix")], {
      cwd: home,
      env,
      stdio: "pipe",
    });

  const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  // In a group of its own, so that its extension hosts and their servers can be ended with it.
  const server = spawn(node, [...command, "--bind-addr", "127.0.0.1:0", ...quiet], {
    cwd: home,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const address = await addressOf(server);
  // No name resolves, so the browser's own background requests go nowhere.
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });

  return {
    /** The process group of the server and of all that it starts. */
    group: server.pid,
    /** A window on a folder or a `.code-workspace` file, which is not trusted yet. */
    async open(place) {
      const page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
      page.setDefaultTimeout(90_000);
      await page.goto(`${address}?${place.endsWith(".code-workspace") ? "workspace" : "folder"}=${place}`);
      return workbenchOf(page);
    },
    async stop() {
      await browser.close();
      const exited = once(server, "exit");
      process.kill(-server.pid, "SIGKILL");
      await exited;
    },
  };
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    createInterface(server.stdout).on("line", (line) => {
      const address = /listening on (http:\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    server.on("exit", (status) => reject(new Error(`code-server exited with ${status}.`)));
  });
}
