/** `resultwise lsp`: findings, fixes, refactors and hovers for any editor, beside TypeScript's own server. */
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { asMarkdown, hoverAt } from "../engine/editor/hover.ts";
import { actionKinds, Actions, type Deferred } from "./actions.ts";
import { Buffers } from "./buffers.ts";
import { Publisher } from "./diagnostics.ts";
import { Session } from "./session.ts";

/** Serves one editor on standard input and output, until it says to exit or goes away. */
export function startServer(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const buffers = new Buffers();
  const session = new Session(buffers, logOnce(connection), () => publisher.schedule());
  const publisher: Publisher = new Publisher(connection, session);
  let client: lsp.ClientCapabilities = {};

  connection.onInitialize(({ capabilities }) => {
    client = capabilities ?? {};
    return {
      serverInfo: { name: "resultwise" },
      capabilities: {
        positionEncoding: lsp.PositionEncodingKind.UTF16,
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: actionKinds, resolveProvider: true },
        hoverProvider: true,
      },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}" }];
    // Without the editor's watcher, a change on disk is noticed at the next edit or request.
    connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
  });
  connection.onShutdown(() => publisher.stop());
  process.on("exit", () => session.close());

  const documents = new lsp.TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    buffers.update(document);
    publisher.schedule(document.uri);
  });
  documents.onDidClose(({ document }) => {
    buffers.close(document.uri);
    session.freeUnusedProjects();
    publisher.clear(document.uri);
    publisher.schedule();
  });
  documents.onDidSave(() => publisher.schedule());
  connection.onDidChangeWatchedFiles(() => publisher.schedule());

  connection.onCodeAction(async (request, token) => {
    const actions = await session.run(request.textDocument.uri, {
      name: "find code actions",
      token,
      run: (turn) => new Actions(buffers, client).list(turn, request),
    });
    return actions ?? [];
  });
  connection.onCodeActionResolve(async (action, token) => {
    const uri = (action.data as Deferred | undefined)?.uri;
    if (action.edit || uri === undefined) return action;
    const resolved = await session.run(uri, {
      name: `build "${action.title}"`,
      token,
      run: (turn) => new Actions(buffers, client).resolve(turn, action),
    });
    if (resolved?.edit) return resolved;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, `"${action.title}" does not apply here.`);
  });
  connection.onHover(async ({ textDocument, position }, token) => {
    const line = await session.run(textDocument.uri, {
      name: "answer a hover",
      token,
      run: ({ view, buffer }) => hoverAt(view, buffer.offsetAt(position)),
    });
    if (!line) return null;
    return client.textDocument?.hover?.contentFormat?.includes(lsp.MarkupKind.Markdown)
      ? { contents: { kind: lsp.MarkupKind.Markdown, value: asMarkdown(line) } }
      : { contents: { kind: lsp.MarkupKind.PlainText, value: line } };
  });

  documents.listen(connection);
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
