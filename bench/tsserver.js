/** What the two editor benchmarks share. */
import { spawn } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { StreamMessageReader } from "vscode-languageserver/node";

/** Of the source files among these, some that are evenly spaced by size, up to the largest. */
export function sampleBySize(paths, most) {
  const sources = paths.filter((path) => !path.endsWith(".d.ts") && !path.endsWith(".json"));
  const bySize = sources.toSorted((a, b) => statSync(a).size - statSync(b).size);
  const count = Math.min(most, bySize.length);
  return Array.from({ length: count }, (_, index) => bySize[Math.ceil(((index + 1) * bySize.length) / count) - 1]);
}

export function startTsserver(flags) {
  const tsserver = createRequire(import.meta.url).resolve("typescript/lib/tsserver.js");
  const quiet = ["--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents"];
  const child = spawn(process.execPath, [tsserver, ...quiet, ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  let settle;
  new StreamMessageReader(child.stdout).listen((message) => message.type === "response" && settle(message));
  child.on("exit", () => settle({ message: "tsserver has exited." }));

  async function request(command, args) {
    child.stdin.write(`${JSON.stringify({ seq: 0, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => (settle = resolve));
    if (!success) throw new Error(message);
    return body;
  }
  return {
    pid: child.pid,
    request,
    /** One keystroke, and the three requests that an editor then makes. Gives the semantic diagnostics. */
    async editAndDiagnose(file) {
      const place = { line: 1, offset: 1 };
      await request("updateOpen", {
        changedFiles: [{ fileName: file, textChanges: [{ start: place, end: place, newText: " " }] }],
      });
      await request("syntacticDiagnosticsSync", { file });
      const diagnostics = await request("semanticDiagnosticsSync", { file });
      await request("suggestionDiagnosticsSync", { file });
      return diagnostics;
    },
    stop: () => child.stdin.end(),
  };
}
