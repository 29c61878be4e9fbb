/** "Preview This File's Migration": what `resultwise migrate --functions` would make of one file, in a diff editor. */
import { execFile } from "node:child_process";
import { basename, dirname } from "node:path";
import { applyPatch } from "diff";
import * as vscode from "vscode";
import { commandOf, installationFor } from "./installation.ts";

export const previewScheme = "resultwise-migration";

/** Of `migrate --format json`. */
interface Report {
  readonly files: readonly { readonly diff: string }[];
  readonly skipped: readonly { readonly line: number; readonly message: string }[];
}

export class MigrationPreview implements vscode.TextDocumentContentProvider {
  readonly #texts = new Map<string, string>();

  constructor(private readonly log: vscode.LogOutputChannel) {}

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.#texts.get(uri.toString());
  }

  async show(document: vscode.TextDocument): Promise<void> {
    const name = basename(document.fileName);
    if (document.isDirty) {
      const save = await vscode.window.showInformationMessage(
        `The preview reads ${name} from disk.`,
        "Save and Preview",
      );
      if (!save || !(await document.save())) return;
    }
    const [before, version] = [document.getText(), document.version];
    const { files, skipped } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: `Planning the migration of ${name}` },
      () => plan(document.fileName),
    );
    const reasons = skipped.map(({ line, message }) => `Line ${line} stays as it is, because ${message}.`);
    for (const reason of reasons) this.log.info(`${name}: ${reason}`);
    const left = reasons.length > 1 ? `${reasons[0]} The log has ${reasons.length - 1} more.` : (reasons[0] ?? "");
    const [change] = files;
    if (!change) return void vscode.window.showInformationMessage(`There is nothing to migrate in ${name}. ${left}`);

    // VS Code keeps a byte-order mark out of a document's text.
    const after = applyPatch(before, change.diff.replace(/^([-+ ])\uFEFF/gm, "$1"));
    if (after === false) throw new Error(`${name} has changed on disk. Run the preview again.`);
    const preview = document.uri.with({ scheme: previewScheme, query: String(Date.now()) });
    this.#texts.set(preview.toString(), after);
    await vscode.commands.executeCommand("vscode.diff", document.uri, preview, `${name} ↔ with Results`);
    if (!(await vscode.window.showInformationMessage(`${name} has not been changed. ${left}`, "Apply"))) return;
    if (document.version !== version) throw new Error(`${name} has changed since the preview. Run it again.`);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, new vscode.Range(document.positionAt(0), document.positionAt(before.length)), after);
    await vscode.workspace.applyEdit(edit);
  }

  forget({ uri }: vscode.TextDocument): void {
    this.#texts.delete(uri.toString());
  }
}

function plan(file: string): Promise<Report> {
  const { command, args, env } = commandOf(installationFor(file), "migrate", "--functions", "--format", "json", file);
  return new Promise((resolve, reject) => {
    execFile(command, args, { env, cwd: dirname(file), maxBuffer: Infinity }, (error, stdout, stderr) =>
      error ? reject(new Error(stderr.trim() || error.message)) : resolve(stdout),
    );
  }).then((stdout) => JSON.parse(String(stdout)) as Report);
}
