/**
 * What the plugin adds to tsserver's time for a file's diagnostics after an edit. Two real tsserver processes, one with
 * the plugin, take the same edits in turn.
 *
 * node bench/editor.js [--project tsconfig.json] [--preset name] [--files 8] [--rounds 15] [--cpu]
 *
 * `--cpu` counts the CPU time of tsserver's main thread in place of the time that passes. It needs Linux, and it holds
 * steady on a busy machine.
 */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import ts from "typescript";
import { median, repository, stop } from "./processes.js";
import { sampleBySize, startTsserver } from "./tsserver.js";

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
const files = sampleBySize(project.fileNames, fileCount);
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

async function timeEdit({ pid, editAndDiagnose }, file) {
  const now = () =>
    values.cpu ? Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, "utf8")) / 1e6 : performance.now();
  const started = now();
  const diagnostics = await editAndDiagnose(file);
  return { time: now() - started, findings: diagnostics.filter(({ source }) => source).length };
}

async function measure() {
  const rows = files.map((file) => ({ file, times: [[], []], findings: 0 }));
  for (let round = -warmUpRounds; round < rounds; round++) {
    for (const row of rows) {
      for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
        const { time, findings } = await timeEdit(servers[side], row.file);
        if (round >= 0) row.times[side].push(time);
        if (side === 1) row.findings = findings;
      }
    }
  }
  return rows;
}

function report(rows) {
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
