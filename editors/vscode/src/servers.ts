/** A server for each installation that an open file belongs to. Usually that is one. */
import * as vscode from "vscode";
import { isScript } from "./documents.ts";
import { type Installation, installationFor, stampFor } from "./installation.ts";
import { Server } from "./server.ts";

/** How often to look for an install, in milliseconds. VS Code's watcher may be told to leave node_modules out. */
const lookEvery = 2000;

export class Servers {
  readonly #byScript = new Map<string, Server>();
  /** What was installed for each file when it was first served, which holds until the next restart. */
  readonly #files = new Map<string, { installation: Installation; stamp: string }>();
  readonly #listener = vscode.workspace.onDidOpenTextDocument((document) => this.#adopt(document));
  readonly #timer = setInterval(() => this.#lookForInstall(), lookEvery);
  #lastLook = "";

  constructor(
    private readonly log: vscode.LogOutputChannel,
    private readonly onChange: () => void,
    private readonly onInstall: () => void,
  ) {
    for (const document of vscode.workspace.textDocuments) this.#adopt(document);
  }

  of(document: vscode.TextDocument): Server | undefined {
    return isScript(document) ? this.#byScript.get(this.#installationOf(document).script) : undefined;
  }

  async stop(): Promise<void> {
    this.#listener.dispose();
    clearInterval(this.#timer);
    await Promise.all([...this.#byScript.values()].map((server) => server.stop()));
  }

  #installationOf({ fileName }: vscode.TextDocument): Installation {
    const known = this.#files.get(fileName) ?? { installation: installationFor(fileName), stamp: stampFor(fileName) };
    this.#files.set(fileName, known);
    return known.installation;
  }

  #adopt(document: vscode.TextDocument): void {
    if (!isScript(document) || this.of(document)) return;
    const installation = this.#installationOf(document);
    const serves = (each: vscode.TextDocument): boolean => this.#installationOf(each).script === installation.script;
    this.#byScript.set(
      installation.script,
      new Server(installation, { log: this.log, serves, onChange: this.onChange }),
    );
  }

  /** An install has finished when two looks in a row see the same. */
  #lookForInstall(): void {
    const changed = vscode.window.visibleTextEditors.flatMap(({ document: { fileName } }) => {
      const before = this.#files.get(fileName)?.stamp;
      const now = before && stampFor(fileName);
      return now === before ? [] : [now];
    });
    const look = changed.join();
    if (look !== "" && look === this.#lastLook) this.onInstall();
    this.#lastLook = look;
  }
}
