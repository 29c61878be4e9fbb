/** The item in the status bar, which says what is running for the active file, or why nothing is. */
import * as vscode from "vscode";
import { isScript } from "./documents.ts";
import type { Server } from "./server.ts";

interface Look {
  readonly icon: string;
  /** After the name, where something is amiss. */
  readonly note?: string;
  readonly tooltip: string;
  readonly command?: vscode.Command;
}

const showLog = { title: "Show the log", command: "resultwise.showLog" };

export function showStatus(
  item: vscode.StatusBarItem,
  serverOf: (document: vscode.TextDocument) => Server | undefined,
): void {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isScript(document)) return item.hide();
  const server = serverOf(document);
  const { icon, note, tooltip, command = showLog } = server ? lookOf(server, document) : lookWithoutServer();
  item.text = `$(${icon}) resultwise${note ? `: ${note}` : ""}`;
  item.tooltip = tooltip;
  item.command = command;
  item.backgroundColor = icon === "warning" ? new vscode.ThemeColor("statusBarItem.warningBackground") : undefined;
  item.show();
}

const starting: Look = { icon: "loading~spin", tooltip: "resultwise is loading the project." };

function lookWithoutServer(): Look {
  if (!vscode.workspace.isTrusted) {
    return {
      icon: "shield",
      note: "off",
      tooltip: "resultwise runs the folder's own TypeScript, so it stays off until you trust the folder.",
      command: { title: "Manage trust", command: "workbench.trust.manage" },
    };
  }
  if (vscode.workspace.getConfiguration("resultwise").get("enable")) return starting;
  return {
    icon: "circle-slash",
    note: "off",
    tooltip: "The setting resultwise.enable is off.",
    command: { title: "Open the setting", command: "workbench.action.openSettings", arguments: ["resultwise.enable"] },
  };
}

function lookOf(server: Server, document: vscode.TextDocument): Look {
  const status = server.statusOf(document);
  const copy = server.installation.isBundled ? "The extension's own" : "The workspace's";
  const name = `${copy} resultwise ${server.version ?? ""}`.trim();
  switch (status.state) {
    case "starting":
      return starting;
    case "running":
      return { icon: "check", tooltip: `${name} is running.` };
    case "failed":
      return { icon: "warning", note: "not checked", tooltip: status.reason };
    case "no project":
      return {
        icon: "circle-slash",
        note: "not checked",
        tooltip: "No tsconfig.json or jsconfig.json includes this file.",
      };
    case "findings off":
      return {
        icon: "eye-closed",
        note: "findings off",
        tooltip: `${short(status.tsconfig)} sets "diagnostics" to false.`,
      };
    case "checked":
      return {
        icon: "check",
        tooltip: `${name} checks this file with TypeScript ${status.typescript} and ${short(status.tsconfig)}.`,
      };
  }
}

function short(path: string): string {
  return vscode.workspace.asRelativePath(path);
}
