/** Code that is nearly all Results, where the questions to TypeScript 7 and the JSON report are at their largest. */
import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { interleave, printTable } from "../processes.js";
import { check, requestsOf, tsc } from "./commands.js";
import { generateProject } from "./generate.js";

export function measureDense(rounds) {
  const tsconfig = generateProject({ files: 130 });
  const commands = [tsc(tsconfig, 7), check(tsconfig, 7), check(tsconfig, 7, "--format", "json")];
  const rows = interleave(commands, rounds);
  printTable(
    ["7,800 lines", "Findings", "Requests", "Seconds", "Times `tsc`"],
    rows.map(({ label, findings, seconds }, index) => [
      label,
      findings ?? "",
      findings === undefined ? "" : requestsOf(commands[index]),
      seconds.toFixed(2),
      (seconds / rows[0].seconds).toFixed(2),
    ]),
  );
  console.log();
  printTable(["Findings in one function", "JSON report (kB)", "Bytes a finding"], [300, 3000].map(reportSize));
}

/** The first fix of each finding also changes the function's return type, far above it. */
function reportSize(count) {
  const tsconfig = generateProject({ files: 1, modules: 0 });
  appendFileSync(
    join(dirname(tsconfig), "src/file0.ts"),
    `declare function load(): Result<number, "gone">;
export function all(): Result<number, Error> {\n${"  load();\n".repeat(count)}  return ok(1);\n}\n`,
  );
  const command = check(tsconfig, 7, "--format", "json");
  const run = spawnSync(process.execPath, command.args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const findings = command.count(run);
  return [findings, (run.stdout.length / 1000).toFixed(0), (run.stdout.length / findings).toFixed(0)];
}
