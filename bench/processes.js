/** Timing whole processes, and the temporary projects that they run in. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("..", import.meta.url));

export function stop(message) {
  console.error(message);
  process.exit(2);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export function printTable(heads, rows) {
  const rule = heads.map((_, index) => (index === 0 ? "---" : "--:"));
  for (const cells of [heads, rule, ...rows]) console.log(`| ${cells.join(" | ")} |`);
}

const folders = [];
process.on("exit", () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A folder that lasts as long as this process. `packages` maps names in its node_modules to ones in ours. */
export function temporaryProject(files, packages) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "resultwise-bench-")));
  folders.push(folder);
  const place = (name) => (mkdirSync(dirname(join(folder, name)), { recursive: true }), join(folder, name));
  for (const [name, text] of Object.entries(files)) writeFileSync(place(name), text);
  for (const [name, ours] of Object.entries(packages)) {
    symlinkSync(join(repository, "node_modules", ours), place(`node_modules/${name}`), "junction");
  }
  return folder;
}

const reportMemory = `data:text/javascript,process.on("exit", () => console.error("\\npeak", process.resourceUsage().maxRSS))`;

/**
 * Runs each Node command once a round, in turn, and gives the medians of its seconds and of its peak megabytes. The
 * memory is that of the Node process, without TypeScript 7's own. `count` reads the findings from what it printed.
 */
export function interleave(commands, rounds) {
  const samples = commands.map(() => ({ seconds: [], megabytes: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, { label, args, count }] of commands.entries()) {
      const started = performance.now();
      const run = spawnSync(process.execPath, ["--import", reportMemory, ...args], {
        encoding: "utf8",
        maxBuffer: 2 ** 30,
      });
      const sample = samples[index];
      sample.seconds.push((performance.now() - started) / 1000);
      sample.megabytes.push(Number([...run.stderr.matchAll(/^peak (\d+)/gm)].at(-1)?.[1]) / 1024);
      sample.findings = count(run);
      if (Number.isNaN(sample.findings)) stop(`${label} failed:\n${run.stderr}${run.stdout.slice(0, 2000)}`);
    }
  }
  return samples.map(({ seconds, megabytes, findings }, index) => ({
    label: commands[index].label,
    seconds: median(seconds),
    megabytes: median(megabytes),
    findings,
  }));
}
