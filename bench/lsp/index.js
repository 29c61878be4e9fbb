/**
 * How soon the language server's findings follow an edit, beside TypeScript's own diagnostics, and whether its memory
 * grows with the number of edits. It needs Linux.
 *
 * node bench/lsp/index.js --project tsconfig.json [--typescript 7|6] [--files 8] [--rounds 15] [--edits 500] [--cpu]
 *
 * `--rounds 0` leaves out the time, and `--edits 0` the memory. `--cpu` counts the CPU time of each server's processes
 * in place of the time that passes, which holds steadier on a busy machine.
 */
import { existsSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { median, printTable, repository, stop } from "../processes.js";
import { sampleBySize } from "../tsserver.js";
import { copyOfProject } from "./project.js";
import { cpuTime, megabytes, startResultwise, startTypeScript } from "./servers.js";

const { values } = parseArgs({
  options: {
    project: { type: "string", default: join(repository, "examples/service/tsconfig.json") },
    typescript: { type: "string", default: "7" },
    files: { type: "string", default: "8" },
    rounds: { type: "string", default: "15" },
    edits: { type: "string", default: "500" },
    cpu: { type: "boolean", default: false },
  },
});
const [fileCount, rounds, edits] = [values.files, values.rounds, values.edits].map(Number);
if (![fileCount - 1, rounds, edits].every((n) => Number.isInteger(n) && n >= 0))
  stop("--files, --rounds and --edits take a whole number.");
if (!["6", "7"].includes(values.typescript)) stop("--typescript takes 6 or 7.");
if (!existsSync("/proc/self/schedstat")) stop("This benchmark needs Linux.");
if (!existsSync(join(repository, "dist/cli"))) stop('There is no build. Run "npm run build".');
if (!existsSync(values.project)) stop(`${values.project} does not exist.`);

const { folder, sources } = copyOfProject(resolve(values.project), values.typescript);
const files = sampleBySize(sources, fileCount);
const warmUpRounds = 3;

if (rounds > 0) await compareTimes();
if (edits > 0) await followMemory();

async function compareTimes() {
  const servers = [await startTypeScript(folder, values.typescript), await startResultwise(folder)];
  const now = ({ pid }) => (values.cpu ? cpuTime(pid) : performance.now());
  const rows = [];
  for (const [index, file] of files.entries()) {
    const row = { file, times: [[], []] };
    for (const server of servers) await server.open(file);
    // One file is open at a time, so that neither server works on another while its rival is timed.
    if (index > 0) for (const server of servers) await server.close(files[index - 1]);
    for (let round = -warmUpRounds; round < rounds; round++) {
      for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
        const started = now(servers[side]);
        const count = await servers[side].edit(file);
        if (round >= 0) row.times[side].push(now(servers[side]) - started);
        if (side === 1) row.findings = count;
      }
    }
    rows.push(row);
  }
  for (const server of servers) server.stop();

  const cells = ([theirs, ours]) => [theirs.toFixed(0), ours.toFixed(0), (ours / theirs).toFixed(2)];
  const totals = [0, 1].map((side) => rows.reduce((sum, { times }) => sum + median(times[side]), 0));
  console.log(
    `TypeScript ${values.typescript}, median ${values.cpu ? "CPU" : "elapsed"} time of ${rounds} edits a file\n`,
  );
  printTable(
    ["File", "Lines", "Findings", "TypeScript (ms)", "resultwise (ms)", "Ratio"],
    [
      ...rows.map(({ file, findings, times }) => {
        const lines = readFileSync(file, "utf8").split("\n").length;
        return [relative(folder, file), lines, findings, ...cells(times.map(median))];
      }),
      ["All", "", "", ...cells(totals)],
    ],
  );
}

/** Resident memory rises and falls with garbage collection, so each figure is the median of the last 20 edits. */
async function followMemory() {
  const server = await startResultwise(folder);
  for (const file of files) await server.open(file);
  const samples = [];
  while (samples.length < edits) {
    await server.edit(files[samples.length % files.length]);
    samples.push(megabytes(server.pid));
  }
  server.stop();
  const after = (count) => median(samples.slice(Math.max(0, count - 20), count));
  const counts = [...new Set([0.1, 0.2, 0.5, 1].map((share) => Math.ceil(edits * share)))];
  console.log(`\nResident memory of the server and its compiler, on TypeScript ${values.typescript}\n`);
  printTable(
    ["Edits", "MB", "Ratio"],
    counts.map((count) => [count, after(count).toFixed(0), (after(count) / after(counts[0])).toFixed(2)]),
  );
}
