/**
 * Runs the benchmarks, and prints Markdown tables of ratios from this one run.
 *
 * npm run bench -- [lint] [dense] [scale] [monorepo] [editor] [migrate] [runtime] [--project tsconfig.json] [--rounds 5]
 */
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { compareLinters } from "./lint/compare.js";
import { measureDense } from "./lint/dense.js";
import { generateProject } from "./lint/generate.js";
import { measureScaling } from "./lint/scale.js";
import { repository, stop } from "./processes.js";

const { values, positionals } = parseArgs({
  options: { project: { type: "string" }, rounds: { type: "string", default: "5" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1) stop("--rounds takes a whole number.");
if (values.project && !existsSync(values.project)) stop(`${values.project} does not exist.`);
if (!existsSync(join(repository, "dist/cli"))) stop('There is no build. Run "npm run build".');

const given = values.project && resolve(values.project);
const tsconfig = !given
  ? generateProject({ files: 100 })
  : statSync(given).isDirectory()
    ? join(given, "tsconfig.json")
    : given;

const script = (path, ...args) => {
  if (spawnSync(process.execPath, [join(repository, "bench", path), ...args], { stdio: "inherit" }).status !== 0)
    stop(`${path} failed.`);
};
const benchmarks = {
  lint: () => compareLinters(tsconfig, rounds),
  dense: () => measureDense(rounds),
  scale: () => measureScaling(rounds),
  monorepo: () => script("monorepo.js", "--rounds", values.rounds),
  editor: () => script("editor.js", "--project", tsconfig),
  migrate: () => script("migrate.js", ...(given ? ["--project", tsconfig] : []), "--rounds", values.rounds),
  runtime: () => script("runtime/index.js", "--rounds", values.rounds),
};

const chosen = positionals.length > 0 ? positionals : Object.keys(benchmarks);
if (!chosen.every((name) => Object.hasOwn(benchmarks, name)))
  stop(`The benchmarks are: ${Object.keys(benchmarks).join(", ")}.`);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  benchmarks[name]();
}
