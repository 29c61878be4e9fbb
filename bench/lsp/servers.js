/** The servers under test. `edit` types a space into a file, waits for that text's diagnostics, and counts them. */
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { repository } from "../processes.js";
import { startTsserver } from "../tsserver.js";

export async function startResultwise(folder) {
  const server = await startLanguageServer(folder, [join(repository, "dist/cli/main.mjs"), "lsp"]);
  let onPublished;
  server.connection.onNotification("textDocument/publishDiagnostics", (message) => onPublished?.(message));
  server.connection.onNotification("window/logMessage", ({ message }) => console.error(message));
  return editorOf(server, ({ uri, version }) => {
    return new Promise((resolve) => {
      onPublished = (message) => message.uri === uri && message.version === version && resolve(message.diagnostics);
    });
  });
}

export async function startTypeScript(folder, version) {
  if (version === "6") return editorOfTsserver(startTsserver([]));
  const server = await startLanguageServer(folder, [
    join(folder, "node_modules/typescript/bin/tsc"),
    "--lsp",
    "--stdio",
  ]);
  return editorOf(server, async ({ uri }) => {
    const { items } = await server.connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
    return items;
  });
}

async function startLanguageServer(folder, args) {
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  connection.onRequest("client/registerCapability", () => null);
  connection.listen();
  const initializationOptions = { userPreferences: { disableAutomaticTypeAcquisition: true } };
  const rootUri = pathToFileURL(folder).href;
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    capabilities: {},
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});
  return { child, connection };
}

function editorOf({ child, connection }, diagnose) {
  const documentOf = (file) => ({ uri: pathToFileURL(file).href, version: ++version });
  let version = 0;
  async function tell(event, textDocument, rest) {
    const [, diagnostics] = await Promise.all([
      connection.sendNotification(`textDocument/${event}`, { textDocument, ...rest }),
      diagnose(textDocument),
    ]);
    return diagnostics.length;
  }
  const start = { line: 0, character: 0 };
  return {
    pid: child.pid,
    open: (file) =>
      tell("didOpen", { ...documentOf(file), languageId: "typescript", text: readFileSync(file, "utf8") }),
    close: (file) => connection.sendNotification("textDocument/didClose", { textDocument: documentOf(file) }),
    edit: (file) =>
      tell("didChange", documentOf(file), { contentChanges: [{ range: { start, end: start }, text: " " }] }),
    stop: () => child.stdin.end(),
  };
}

function editorOfTsserver({ pid, request, editAndDiagnose, stop }) {
  return {
    pid,
    open: (file) => request("updateOpen", { openFiles: [{ file }] }),
    close: (file) => request("updateOpen", { closedFiles: [file] }),
    edit: async (file) => (await editAndDiagnose(file)).length,
    stop,
  };
}

/** Of a process and its children, in milliseconds. */
export function cpuTime(pid) {
  const threads = familyOf(pid).flatMap(threadsOf);
  return sum(threads.map((thread) => Number.parseInt(readFileSync(`${thread}/schedstat`, "utf8")) / 1e6));
}

/** The resident memory of a process and its children. */
export function megabytes(pid) {
  return sum(
    familyOf(pid).map((each) => /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${each}/status`, "utf8"))[1] / 1024),
  );
}

function familyOf(pid) {
  const children = threadsOf(pid).flatMap((thread) => readFileSync(`${thread}/children`, "utf8").match(/\d+/g) ?? []);
  return [pid, ...children.flatMap(familyOf)];
}

function threadsOf(pid) {
  return readdirSync(`/proc/${pid}/task`).map((id) => `/proc/${pid}/task/${id}`);
}

function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0);
}
