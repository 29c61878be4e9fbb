/**
 * What the plugin adds to tsserver's time for a file's diagnostics after an edit. Two real tsserver processes, one with
 * the plugin, take the same edits in turn.
 *
 * node bench/editor.js [--project tsconfig.json] [--preset name] [--files 8] [--rounds 15] [--cpu]
 *
 * `--cpu` counts the CPU time of tsserver's main thread in place of the time that passes. It needs Linux, and it holds
 * steady on a busy machine.
 */
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";
import { StreamMessageReader } from "vscode-languageserver/node";

const repository = fileURLToPath(new URL("..", import.meta.url));
const pluginName = "resultwise/ts-plugin";
const warmUpRounds = 3;

const { values } = parseArgs({
  options: {
    project: { type: "string", default: join(repository, "examples/service/tsconfig.json") },
    preset: { type: "string", default: "recommended" },
    files: { type: "string", default: "8" },
    rounds: { type: "string", default: "15" },
    cpu: { type: "boolean", default: false },
  },
});
const [fileCount, rounds] = [values.files, values.rounds].map(Number);
if (![fileCount, rounds].every((n) => Number.isInteger(n) && n > 0)) stop("--files and --rounds take a whole number.");
if (values.cpu && !existsSync("/proc/self/schedstat")) stop("--cpu needs Linux.");
if (!existsSync(join(repository, "dist/ts-plugin"))) stop('There is no build. Run "npm run build".');

const project = ts.getParsedCommandLineOfConfigFile(resolve(values.project), undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: () => stop(`Could not read ${values.project}.`),
});
const files = sample(project.fileNames.filter((path) => !path.endsWith(".d.ts") && !path.endsWith(".json")));
if (files.length === 0) stop(`${values.project} names no source files.`);

const probe = mkdtempSync(join(tmpdir(), "resultwise-bench-"));
mkdirSync(join(probe, "node_modules"));
symlinkSync(repository, join(probe, "node_modules/resultwise"), "junction");
const servers = [startTsserver([]), startTsserver(["--globalPlugins", pluginName, "--pluginProbeLocations", probe])];
try {
  await Promise.all(servers.map(load));
  if (!(await servers[1].request("getSupportedCodeFixes")).includes("770001"))
    throw new Error("The plugin did not load.");
  report(await measure());
} finally {
  for (const server of servers) server.stop();
  rmSync(probe, { recursive: true });
}

function stop(message) {
  console.error(message);
  process.exit(2);
}

/** Evenly spaced by size, up to the largest. */
function sample(paths) {
  const bySize = paths.toSorted((a, b) => statSync(a).size - statSync(b).size);
  const count = Math.min(fileCount, bySize.length);
  return Array.from({ length: count }, (_, index) => bySize[Math.ceil(((index + 1) * bySize.length) / count) - 1]);
}

function startTsserver(flags) {
  const tsserver = createRequire(import.meta.url).resolve("typescript/lib/tsserver.js");
  const quiet = ["--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents"];
  const child = spawn(process.execPath, [tsserver, ...quiet, ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  let settle;
  new StreamMessageReader(child.stdout).listen((message) => message.type === "response" && settle(message));
  child.on("exit", () => settle({ message: "tsserver has exited." }));
  return {
    async request(command, args) {
      child.stdin.write(`${JSON.stringify({ seq: 0, type: "request", command, arguments: args })}\n`);
      const { success, message, body } = await new Promise((resolve) => (settle = resolve));
      if (!success) throw new Error(message);
      return body;
    },
    now: () =>
      values.cpu ? Number.parseInt(readFileSync(`/proc/${child.pid}/schedstat`, "utf8")) / 1e6 : performance.now(),
    stop: () => child.stdin.end(),
  };
}

/** As an external project, so that the tsconfig may have any name and need not name the plugin. */
async function load({ request }) {
  await request("configurePlugin", { pluginName, configuration: { preset: values.preset } });
  await request("openExternalProject", {
    projectFileName: `${resolve(values.project)}.bench`,
    rootFiles: project.fileNames.map((fileName) => ({ fileName })),
    options: { ...project.options, plugins: undefined },
  });
  await request("updateOpen", { openFiles: files.map((file) => ({ file })) });
}

/** One keystroke, and the three requests that an editor then makes. */
async function editAndDiagnose({ request, now }, file) {
  const place = { line: 1, offset: 1 };
  const started = now();
  await request("updateOpen", {
    changedFiles: [{ fileName: file, textChanges: [{ start: place, end: place, newText: " " }] }],
  });
  await request("syntacticDiagnosticsSync", { file });
  const diagnostics = await request("semanticDiagnosticsSync", { file });
  await request("suggestionDiagnosticsSync", { file });
  return { time: now() - started, findings: diagnostics.filter(({ source }) => source).length };
}

async function measure() {
  const rows = files.map((file) => ({ file, times: [[], []], findings: 0 }));
  for (let round = -warmUpRounds; round < rounds; round++) {
    for (const row of rows) {
      for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
        const { time, findings } = await editAndDiagnose(servers[side], row.file);
        if (round >= 0) row.times[side].push(time);
        if (side === 1) row.findings = findings;
      }
    }
  }
  return rows;
}

function report(rows) {
  const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
  const cells = ([plain, ours]) =>
    `${plain.toFixed(1)} | ${ours.toFixed(1)} | ${((ours / plain - 1) * 100).toFixed(1)}%`;
  console.log(
    `TypeScript ${ts.version}, preset ${values.preset}, median ${values.cpu ? "CPU" : "elapsed"} time of ${rounds} edits a file\n`,
  );
  console.log(
    "| File | Lines | Findings | tsserver (ms) | With the plugin (ms) | Added |\n| --- |" + " --: |".repeat(5),
  );
  for (const { file, findings, times } of rows) {
    const name = relative(resolve(values.project, ".."), file);
    const lines = readFileSync(file, "utf8").split("\n").length;
    console.log(`| ${name} | ${lines} | ${findings} | ${cells(times.map(median))} |`);
  }
  const totals = [0, 1].map((side) => rows.reduce((sum, { times }) => sum + median(times[side]), 0));
  console.log(`| All | | | ${cells(totals)} |`);
}
