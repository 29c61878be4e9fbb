import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { writeFiles } from "../../support/folder.ts";
import { documented, project } from "./project.ts";

it("oxlint's language server follows unsaved text and a dependency on disk, and ends", async () => {
  const text = `import { save } from "./api";\nsave();`;
  const api = `export declare function save(): import("resultwise").Result<number, Error>;`;
  const files = { "src/api.ts": api, "src/a.ts": text, ".oxlintrc.json": documented("oxlint", "json") };
  const cwd = project(files, "typescript-7");
  const child = spawn(process.execPath, ["node_modules/oxlint/bin/oxlint", "--lsp"], { cwd });
  onTestFinished(() => void child.kill());
  const connection = createProtocolConnection(child.stdout, child.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(cwd).href, capabilities: {} });
  await connection.sendNotification("initialized", {});

  const uri = pathToFileURL(join(cwd, "src/a.ts")).href;
  const linesAfter = async (method, version, text) => {
    const published = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
    const textDocument = { uri, languageId: "typescript", version, text };
    await connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges: [{ text }] });
    return (await published).diagnostics.map(({ range }) => range.start.line + 1);
  };
  expect(await linesAfter("didOpen", 1, text)).toEqual([2]);
  expect(await linesAfter("didChange", 2, `\n${text}`)).toEqual([3]);
  writeFiles(cwd, { "src/api.ts": "export declare function save(): number;" });
  expect(await linesAfter("didChange", 3, text)).toEqual([]);

  const exited = once(child, "exit");
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  child.stdin.end();
  expect(await exited).toEqual([0, null]);
});
