// Compares the built runtime with its peers: node bench/runtime/index.js [--rounds 7] [--milliseconds 150] [scenario…]
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const libraries = [
  "resultwise",
  "neverthrow",
  "better-result",
  "true-myth",
  "oxide.ts",
  "promise-chain",
  "promise-literals",
  "by-hand",
];
const scenarios = {
  chain: "Synchronous chain of 7 steps",
  gen: "gen with 3 steps",
  fn: "Result.fn with 3 steps, against the peers' gen",
  all: "all of 100",
  asyncChain: "Asynchronous start, then 8 synchronous steps",
  asyncSteps: "The same, with 3 of the steps asynchronous",
  asyncGen: "Asynchronous gen with 3 steps",
  asyncFn: "Asynchronous Result.fn with 3 steps, against the peers' gen",
};

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function fail(message) {
  console.error(message);
  process.exit(2);
}

const { values: options, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "7" }, milliseconds: { type: "string", default: "150" } },
  allowPositionals: true,
});
const chosen = positionals.length > 0 ? positionals : Object.keys(scenarios);
if (!chosen.every((name) => Object.hasOwn(scenarios, name)))
  fail(`The scenarios are: ${Object.keys(scenarios).join(", ")}.`);
if (!(options.rounds >= 1 && options.milliseconds > 0)) fail("--rounds and --milliseconds take positive numbers.");
if (!existsSync(path("../../dist/runtime/index.mjs"))) fail("There is no build. Run npm run build first.");

/** Nanoseconds a call for each library that has the scenario, one sample a round. */
function sample(scenario) {
  const samples = new Map(libraries.map((library) => [library, []]));
  const checksums = new Set();
  for (let round = 0; round < options.rounds; round++) {
    for (const [library, times] of samples) {
      const args = [path("measure.js"), library, scenario, options.milliseconds];
      const outcome = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
      if (outcome) {
        times.push(outcome.nanoseconds);
        checksums.add(outcome.checksum);
      } else {
        samples.delete(library);
      }
    }
  }
  if (checksums.size !== 1) fail(`The libraries gave different answers for ${scenario}: ${[...checksums].join(", ")}.`);
  return samples;
}

console.log(
  `Node ${process.version}. Median of ${options.rounds} rounds: nanoseconds a call, and times resultwise's.\n`,
);
console.log(`| Scenario | ${libraries.join(" | ")} |\n|${" --- |".repeat(libraries.length + 1)}`);
for (const scenario of chosen) {
  const samples = sample(scenario);
  const ours = samples.get("resultwise");
  const cells = libraries.map((library) => {
    if (!samples.has(library)) return "-";
    const times = samples.get(library);
    // Taken round by round, since the machine's speed drifts.
    const ratio = median(times.map((time, round) => time / ours[round]));
    return `${median(times).toFixed(0)} (${ratio.toFixed(2)})`;
  });
  console.log(`| ${scenarios[scenario]} | ${cells.join(" | ")} |`);
}
