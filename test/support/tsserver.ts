import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { StreamMessageReader } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

/** A real tsserver process of the TypeScript that `folder` has installed. Files are named relative to that folder. */
export function startTsserver(folder) {
  const log = join(folder, "tsserver.log");
  const cancellation = join(folder, "node_modules/.cancel-");
  const child = spawn(
    process.execPath,
    [
      join(folder, "node_modules/typescript/lib/tsserver.js"),
      "--disableAutomaticTypingAcquisition",
      "--suppressDiagnosticEvents",
      // tsserver looks for plugins beside itself, and here it is a link to another place.
      ...["--pluginProbeLocations", folder],
      ...["--logFile", log, "--logVerbosity", "normal"],
      ...["--cancellationPipeName", `${cancellation}*`],
    ],
    { cwd: folder, stdio: ["pipe", "pipe", "inherit"] },
  );
  const waiting = new Map();
  const texts = new Map();
  let seq = 0;
  new StreamMessageReader(child.stdout).listen((message) => {
    if (message.type === "response") waiting.get(message.request_seq)?.(message);
  });
  child.on("exit", () => waiting.forEach((settle) => settle({ success: false, message: "tsserver has exited" })));

  function send(command, args) {
    child.stdin.write(`${JSON.stringify({ seq: ++seq, type: "request", command, arguments: args })}\n`);
  }
  async function request(command, args) {
    send(command, args);
    const { success, message, body } = await new Promise((resolve) => waiting.set(seq, resolve));
    if (!success) throw new Error(message);
    return body;
  }
  const documentOf = (file) => TextDocument.create("", "", 0, texts.get(file) ?? readFileSync(file, "utf8"));
  const toPosition = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });

  return {
    request,
    /** For a command that some versions do not answer. */
    send,
    log: () => readFileSync(log, "utf8"),
    text: (name) => texts.get(join(folder, name)),
    /** Opens a file, or replaces the text of an open one. */
    async open(name, fileContent = readFileSync(join(folder, name), "utf8")) {
      const file = join(folder, name);
      texts.set(file, fileContent);
      await request("updateOpen", { openFiles: [{ file, fileContent }] });
    },
    diagnostics: (name) => request("semanticDiagnosticsSync", { file: join(folder, name) }),
    /** The place at which a snippet first stands. */
    at(name, snippet) {
      const file = join(folder, name);
      const { line, character } = documentOf(file).positionAt(texts.get(file).indexOf(snippet));
      return { file, line: line + 1, offset: character + 1 };
    },
    fixes: (name, { start, end, code }) =>
      request("getCodeFixes", {
        file: join(folder, name),
        startLine: start.line,
        startOffset: start.offset,
        endLine: end.line,
        endOffset: end.offset,
        errorCodes: [code],
      }),
    /** Applies an answer's edits as an editor does, opening any file that they touch. */
    async apply(changes) {
      for (const { fileName: file, textChanges } of changes) {
        const edits = textChanges.map(({ start, end, newText }) => ({
          range: { start: toPosition(start), end: toPosition(end) },
          newText,
        }));
        const fileContent = TextDocument.applyEdits(documentOf(file), edits);
        const update = texts.has(file)
          ? { changedFiles: [{ fileName: file, textChanges }] }
          : { openFiles: [{ file, fileContent }] };
        texts.set(file, fileContent);
        await request("updateOpen", update);
      }
    },
    cancelNextRequest: () => writeFileSync(cancellation + (seq + 1), ""),
    async stop() {
      child.stdin.end();
      if (child.exitCode === null) await once(child, "exit");
    },
  };
}
