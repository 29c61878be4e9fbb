/** A client of `resultwise lsp`. All that it knows about code, it has from the server or the command line. */
import * as vscode from "vscode";
import { isScript } from "./documents.ts";
import { MigrationPreview, previewScheme } from "./migration.ts";
import { switchPlugin } from "./plugin.ts";
import { Servers } from "./servers.ts";
import { showStatus } from "./status-item.ts";

let servers: Servers | undefined;

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("resultwise", { log: true });
  const item = vscode.window.createStatusBarItem("resultwise.status", vscode.StatusBarAlignment.Right);
  item.name = "resultwise";
  const refresh = (): void => showStatus(item, (document) => servers?.of(document));
  const preview = new MigrationPreview(log);

  let lastStart = Promise.resolve();
  const start = (): Promise<void> => (lastStart = lastStart.then(startAnew).catch((error: Error) => log.error(error)));
  async function startAnew(): Promise<void> {
    const before = servers;
    servers = undefined;
    refresh();
    await before?.stop();
    if (vscode.workspace.isTrusted && vscode.workspace.getConfiguration("resultwise").get("enable"))
      servers = new Servers(log, refresh, () => void start());
    refresh();
    if (servers || before) await switchPlugin(servers ? "off" : "on");
  }

  async function previewMigration(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    if (!vscode.workspace.isTrusted || !document || !isScript(document)) return;
    await preview.show(document).catch((error: Error) => void vscode.window.showErrorMessage(error.message));
  }

  subscriptions.push(
    log,
    item,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    // VS Code's own TypeScript extension is off until the folder is trusted, and may arrive after we have started.
    vscode.extensions.onDidChange(() => servers && switchPlugin("off")),
    vscode.workspace.onDidGrantWorkspaceTrust(start),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("resultwise.enable") && start()),
    vscode.workspace.registerTextDocumentContentProvider(previewScheme, preview),
    vscode.workspace.onDidCloseTextDocument((document) => preview.forget(document)),
    vscode.commands.registerCommand("resultwise.wrapCall", wrapCall),
    vscode.commands.registerCommand("resultwise.previewMigration", previewMigration),
    vscode.commands.registerCommand("resultwise.restart", start),
    vscode.commands.registerCommand("resultwise.showLog", () => log.show()),
  );
  void start();
}

export async function deactivate(): Promise<void> {
  await servers?.stop();
}

/** Where the server refuses, VS Code shows its reason at the cursor. */
function wrapCall(): Thenable<unknown> {
  const kind = "refactor.rewrite.resultwise.wrap-call";
  return vscode.commands.executeCommand("editor.action.codeAction", { kind, apply: "first" });
}
