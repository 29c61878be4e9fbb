/** `resultwise lsp`: findings, fixes, refactors and hovers for any editor, beside TypeScript's own server. */
import * as lsp from "vscode-languageserver/node";
import { version } from "../../package.json";
import { actionKinds } from "./actions.ts";
import { Buffers } from "./buffers.ts";
import { lifecycle } from "./lifecycle.ts";
import { type Settings, statusCapability } from "./protocol.ts";
import { Publisher } from "./publisher.ts";
import { answerRequests, type Client } from "./requests.ts";
import { Session } from "./session.ts";

const capabilities: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: actionKinds, resolveProvider: true },
  hoverProvider: true,
  inlayHintProvider: true,
};

/** Serves one editor on standard input and output, until it says to exit or goes away. */
export function startServer(): void {
  const writer = new lsp.StreamMessageWriter(process.stdout);
  // Given the stream itself, the library ends the process when the editor closes it.
  const input = process.stdin as unknown as lsp.MessageReader;
  const connection = lsp.createConnection(input, writer, { messageStrategy: lifecycle(writer) });
  const buffers = new Buffers();
  const session = new Session(buffers, logOnce(connection), () => publisher.schedule());
  const publisher: Publisher = new Publisher(connection, session);
  const client: Client = { capabilities: {}, settings: {} };

  connection.onInitialize((request) => {
    client.capabilities = request.capabilities ?? {};
    client.settings = (request.initializationOptions as Settings | null) ?? {};
    publisher.sendsStatus = Boolean(
      (client.capabilities.experimental as Record<string, unknown> | null)?.[statusCapability],
    );
    return { serverInfo: { name: "resultwise", version }, capabilities };
  });
  connection.onInitialized(() => {
    if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}" }];
    // Without the editor's watcher, a change on disk is noticed at the next edit or request.
    connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    client.settings = (settings as { resultwise?: Settings } | null)?.resultwise ?? client.settings;
    if (client.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => {});
  });
  connection.onShutdown(() => publisher.stop());
  process.on("exit", () => session.close());

  connection.onDidOpenTextDocument(({ textDocument }) => {
    buffers.open(textDocument);
    publisher.schedule(textDocument.uri);
  });
  connection.onDidChangeTextDocument((change) => {
    buffers.change(change);
    publisher.schedule(change.textDocument.uri);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const buffer = buffers.get(textDocument.uri);
    if (!buffer) return;
    buffers.close(buffer.uri);
    session.freeUnusedProjects();
    publisher.clear(buffer.uri);
    publisher.schedule();
  });
  connection.onDidSaveTextDocument(() => publisher.schedule());
  connection.onDidChangeWatchedFiles(() => publisher.schedule());

  answerRequests(connection, session, client);
  connection.listen();
}

/** Whatever goes wrong goes wrong again at every keystroke. */
function logOnce(connection: lsp.Connection): (message: string) => void {
  const logged = new Set<string>();
  return (message) => {
    if (!logged.has(message)) connection.console.warn(message);
    logged.add(message);
  };
}
