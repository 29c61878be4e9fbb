/**
 * What `check` gains from its cache and its jobs, and what many packages cost. It prints ratios from this one run.
 *
 * node bench/monorepo.js cache [--project tsconfig.json --leaf file.ts] [--rounds 5]
 * node bench/monorepo.js jobs [--root folder]
 * node bench/monorepo.js packages [--typescript 6]
 */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateMonorepo } from "./monorepo/generate.js";
import { inTurn, peakMegabytes } from "./monorepo/measure.js";
import { printTable, repository, stop, temporaryProject } from "./processes.js";

const text = { type: "string" };
const { values, positionals } = parseArgs({
  options: {
    project: text,
    leaf: text,
    root: text,
    rounds: { ...text, default: "5" },
    typescript: { ...text, default: "7" },
  },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const typescript = { 6: "typescript", 7: "typescript-7" }[values.typescript];
if (!Number.isInteger(rounds) || rounds < 1) stop("--rounds takes a whole number.");
if (!typescript) stop("--typescript takes 6 or 7.");
if (!values.project !== !values.leaf) stop("--project and --leaf go together. The leaf is a file that none imports.");
if (!existsSync(join(repository, "dist/cli"))) stop('There is no build. Run "npm run build".');

const check = (label, cwd, ...args) => ({
  label,
  cwd,
  args: [join(repository, "dist/cli/main.mjs"), "check", ...args],
});

function printRatios(results, against) {
  const rows = results.map(({ label, seconds }) => [
    label,
    seconds.toFixed(2),
    (seconds / results[0].seconds).toFixed(2),
  ]);
  printTable(["Command", "Seconds", `Against ${against}`], rows);
}

function requireSameReport(results) {
  if (new Set(results.flatMap(({ outputs }) => outputs)).size > 1) stop("The runs gave different reports.");
}

/** The leaf is replaced, not written into, since it may be a hard link. It is put back at the end. */
function cache() {
  const own = values.project
    ? undefined
    : join(generateMonorepo({ packages: 1, files: 200, typescript }), "packages/p0");
  const tsconfig = resolve(values.project ?? join(own, "tsconfig.json"));
  const leaf = resolve(values.leaf ?? join(own, "src/index.ts"));
  const original = readFileSync(leaf);
  const replaceLeaf = (ending) => {
    writeFileSync(`${leaf}.tmp`, Buffer.concat([original, Buffer.from(ending)]));
    renameSync(`${leaf}.tmp`, leaf);
  };
  process.prependListener("exit", () => replaceLeaf(""));
  const location = join(temporaryProject({}, {}), "cache");
  const cached = (label) => check(label, dirname(tsconfig), "-p", tsconfig, "--cache-location", location);
  const tsc = join(repository, "node_modules", typescript, "bin/tsc");
  let edits = 0;
  const results = inTurn(
    [
      {
        label: "`tsc --noEmit`",
        args: [tsc, "--noEmit", "--incremental", "false", "--composite", "false", "-p", tsconfig],
        anyStatus: true,
      },
      check("`check`", dirname(tsconfig), "-p", tsconfig),
      {
        ...cached("`check --cache`, the first time"),
        before: () => rmSync(location, { recursive: true, force: true }),
      },
      cached("`check --cache`, nothing changed"),
      { ...cached("`check --cache`, one leaf changed"), before: () => replaceLeaf(`\n\n// Edit ${++edits}\n`) },
    ],
    rounds,
  );
  requireSameReport(results.slice(1));
  printRatios(results, "`tsc`");
}

function jobs() {
  const root = values.root ?? generateMonorepo({ packages: 8, files: 40, typescript });
  const results = inTurn(
    ["1", "2"].map((count) => check(`\`check --jobs ${count}\``, root, "--jobs", count)),
    rounds,
  );
  requireSameReport(results);
  printRatios(results, "one job");
}

async function packages() {
  const commands = [10, 100].map((count) => check(count, generateMonorepo({ packages: count, files: 5, typescript })));
  const [few, many] = inTurn(commands, rounds);
  const peaks = [await peakMegabytes(commands[0]), await peakMegabytes(commands[1])];
  const row = (label, a, b, digits) => [label, a.toFixed(digits), b.toFixed(digits), (b / a).toFixed(1)];
  printTable(
    ["", "10 packages", "100 packages", "Times"],
    [
      row("Findings", ...[few, many].map(({ outputs }) => outputs[0].match(/ resultwise\/[a-z-]+$/gm).length), 0),
      row("Seconds", few.seconds, many.seconds, 2),
      row("Peak of all processes (MB)", ...peaks, 0),
    ],
  );
}

const benchmarks = { cache, jobs, packages };
const chosen = positionals.length > 0 ? positionals : Object.keys(benchmarks);
if (!chosen.every((name) => Object.hasOwn(benchmarks, name))) stop("The benchmarks are: cache, jobs, packages.");
for (const name of chosen) {
  console.log(`\n### ${name}\n`);
  await benchmarks[name]();
}
