import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { median, stop } from "../processes.js";

/** Runs each Node command once a round, in turn, and gives the median of its seconds and what it printed each time. */
export function inTurn(commands, rounds) {
  const samples = commands.map(() => ({ times: [], outputs: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, { label, cwd, args, before, anyStatus }] of commands.entries()) {
      before?.();
      const started = performance.now();
      const run = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
      samples[index].times.push((performance.now() - started) / 1000);
      samples[index].outputs.push(run.stdout);
      if (!anyStatus && run.status !== 0 && run.status !== 1) stop(`${label} failed:\n${run.stderr}`);
    }
  }
  return samples.map(({ times, outputs }, index) => ({
    label: commands[index].label,
    seconds: median(times),
    outputs,
  }));
}

/** Of the Node process and TypeScript 7's together, as `ps` sees them. Looking costs time, so this is a run of its own. */
export async function peakMegabytes({ cwd, args }) {
  const child = spawn(process.execPath, args, { cwd, stdio: "ignore" });
  let peak = 0;
  const timer = setInterval(() => {
    const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
    const family = rows
      .map((row) => row.trim().split(/\s+/).map(Number))
      .filter((row) => row.slice(0, 2).includes(child.pid));
    peak = Math.max(
      peak,
      family.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0),
    );
  }, 100);
  await once(child, "exit");
  clearInterval(timer);
  return peak / 1024;
}
