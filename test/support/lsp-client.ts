import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const modernEditor = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: {},
    hover: { contentFormat: ["markdown"] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } },
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};

/** An editor's side of the Language Server Protocol, for a server that Node runs. Files are relative to `folder`. */
export async function startLanguageServer(folder, args, options = {}) {
  const { capabilities = modernEditor, initializationOptions, beforeInitialize } = options;
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const documents = new Map();
  const published = new Map();
  const log = [];
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const documentOf = (name) => documents.get(join(folder, name));

  function openPath(path, text = readFileSync(path, "utf8").replace(/^\uFEFF/, "")) {
    const textDocument = { uri: pathToFileURL(path).href, languageId: "typescript", version: 1, text };
    documents.set(path, TextDocument.create(textDocument.uri, "typescript", 1, text));
    return connection.sendNotification("textDocument/didOpen", { textDocument });
  }
  function change(document, contentChanges) {
    TextDocument.update(document, contentChanges, document.version + 1);
    const { uri, version } = document;
    return connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }
  async function applyEdit({ changes, documentChanges }) {
    const byUri = documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]);
    for (const [uri, edits] of byUri ?? Object.entries(changes)) {
      const path = fileURLToPath(uri);
      if (!documents.has(path)) await openPath(path);
      await change(documents.get(path), edits.map(({ range, newText }) => ({ range, text: newText })).reverse());
    }
  }

  connection.onNotification("textDocument/publishDiagnostics", (message) =>
    published.set(fileURLToPath(message.uri), message),
  );
  connection.onNotification("window/logMessage", ({ message }) => log.push(message));
  connection.onRequest("workspace/applyEdit", ({ edit }) => applyEdit(edit).then(() => ({ applied: true })));
  connection.listen();
  await beforeInitialize?.(connection);
  const rootUri = pathToFileURL(folder).href;
  const initialized = await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});

  return {
    child,
    connection,
    capabilities: initialized.capabilities,
    log,
    uriOf,
    open: (name, text) => openPath(join(folder, name), text),
    change: (name, text) => change(documentOf(name), [{ text }]),
    text: (name, range) => documentOf(name).getText(range),
    notify: (event, name) =>
      connection.sendNotification(`textDocument/${event}`, { textDocument: { uri: uriOf(name) } }),
    /** The empty range at which a snippet first stands. */
    at(name, snippet) {
      const position = documentOf(name).positionAt(documentOf(name).getText().indexOf(snippet));
      return { start: position, end: position };
    },
    /** Waits until a file's present text has that many diagnostics. */
    diagnostics: (name, count) =>
      vi.waitFor(
        () => {
          const { version = documentOf(name).version, diagnostics } = published.get(join(folder, name)) ?? {};
          if (version === documentOf(name).version && diagnostics?.length === count) return diagnostics;
          throw new Error(`Expected ${count} in ${name}: ${JSON.stringify({ version, diagnostics, log }, null, 1)}`);
        },
        { timeout: 30_000, interval: 10 },
      ),
    actions: (name, range, context = {}, ...token) =>
      connection.sendRequest(
        "textDocument/codeAction",
        { textDocument: { uri: uriOf(name) }, range, context: { diagnostics: [], ...context } },
        ...token,
      ),
    hover: (name, { start }) =>
      connection.sendRequest("textDocument/hover", { textDocument: { uri: uriOf(name) }, position: start }),
    inlayHints: (name) =>
      connection.sendRequest("textDocument/inlayHint", {
        textDocument: { uri: uriOf(name) },
        range: { start: { line: 0, character: 0 }, end: { line: documentOf(name).lineCount, character: 0 } },
      }),
    async perform(action) {
      const { edit, command } =
        action.data && !action.edit ? await connection.sendRequest("codeAction/resolve", action) : action;
      if (edit) await applyEdit(edit);
      else await connection.sendRequest("workspace/executeCommand", command);
    },
    /** Gives the exit status. */
    async stop(afterShutdown) {
      const exited = once(child, "exit");
      await connection.sendRequest("shutdown");
      await afterShutdown?.();
      await connection.sendNotification("exit");
      const [status] = await exited;
      connection.dispose();
      return status;
    },
  };
}
