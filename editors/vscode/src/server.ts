/** One `resultwise lsp` process, which serves the files of one installation. */
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import {
  type Settings,
  type Status,
  statusCapability,
  statusMethod,
  type StatusParams,
} from "../../../src/lsp/protocol.ts";
import { selector } from "./documents.ts";
import { commandOf, type Installation } from "./installation.ts";

/** After this many crashes within the time, another start would only crash again. */
const mostCrashes = 5;
const crashMemory = 3 * 60_000;

export interface Surroundings {
  readonly log: vscode.LogOutputChannel;
  readonly serves: (document: vscode.TextDocument) => boolean;
  readonly onChange: () => void;
}

export class Server {
  readonly #client: lsp.LanguageClient;
  readonly #statuses = new Map<string, Status>();
  #crashes: number[] = [];
  #failure?: string;

  constructor(
    readonly installation: Installation,
    private readonly surroundings: Surroundings,
  ) {
    const { command, args, env } = commandOf(installation, "lsp");
    // A process that has its working folder in the project keeps Windows from deleting that folder.
    const executable = { command, args, options: { env, cwd: __dirname } };
    this.#client = new lsp.LanguageClient("resultwise", "resultwise", executable, this.#options());
    this.#client.registerFeature(statusFeature);
    this.#client.onNotification(statusMethod, ({ uri, status }: StatusParams) => {
      this.#statuses.set(vscode.Uri.parse(uri).toString(), status);
      surroundings.onChange();
    });
    this.#client.onDidChangeState(() => {
      this.#statuses.clear();
      surroundings.onChange();
    });
    surroundings.log.info(`Starting ${installation.script}`);
    this.#client.start().catch(() => this.#fail("The server could not start. The log has the cause."));
  }

  get version(): string | undefined {
    return this.#client.initializeResult?.serverInfo?.version;
  }

  /** `running` for release 0.1.0, which says nothing of its files, nor its version. */
  statusOf({ uri }: vscode.TextDocument): Status | { readonly state: "starting" | "running" } {
    if (this.#failure !== undefined) return { state: "failed", reason: this.#failure };
    const isSilent = this.#client.isRunning() && this.version === undefined;
    return this.#statuses.get(uri.toString()) ?? { state: isSilent ? "running" : "starting" };
  }

  async stop(): Promise<void> {
    // It refuses where the process is not running, and ends one that does not answer.
    await this.#client.dispose().catch(() => {});
  }

  #options(): lsp.LanguageClientOptions {
    const { log, serves } = this.surroundings;
    return {
      documentSelector: selector,
      outputChannel: log,
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      initializationOptions: (): Settings => ({
        inlayHints: vscode.workspace.getConfiguration("resultwise").get("inlayHints", false),
      }),
      synchronize: { configurationSection: "resultwise" },
      errorHandler: { error: () => ({ action: lsp.ErrorAction.Continue }), closed: () => this.#onCrash() },
      middleware: {
        // The server passes over any other message about a file that it was not given.
        didOpen: (document, next) => (serves(document) ? next(document) : Promise.resolve()),
        resolveCodeAction: showingRefusal,
      },
    };
  }

  #onCrash(): lsp.CloseHandlerResult {
    this.#crashes = [...this.#crashes.filter((time) => Date.now() - time < crashMemory), Date.now()];
    if (this.#crashes.length < mostCrashes)
      return { action: lsp.CloseAction.Restart, message: "The server has ended, and starts again.", handled: true };
    this.#fail(`The server ended ${mostCrashes} times. See the log, then run "resultwise: Restart the Server".`);
    return { action: lsp.CloseAction.DoNotRestart, handled: true };
  }

  #fail(reason: string): void {
    this.#failure = reason;
    this.surroundings.onChange();
  }
}

const statusFeature: lsp.StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { [statusCapability]: true };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** A rewrite that checks its outcome may refuse after it is chosen, and VS Code would only log that. */
const showingRefusal: lsp.Middleware["resolveCodeAction"] = async (action, token, next) => {
  try {
    return await next(action, token);
  } catch (error) {
    if (!(error instanceof lsp.ResponseError) || error.code !== lsp.LSPErrorCodes.RequestFailed) throw error;
    void vscode.window.showWarningMessage(error.message);
    return action;
  }
};
