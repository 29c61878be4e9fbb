/** The commands that the lint benchmarks time. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { repository, temporaryProject } from "../processes.js";

const compilers = { 6: "typescript", 7: "typescript-7" };

/** `check` takes the TypeScript beside its tsconfig, so it gets a tsconfig that extends the project's. */
function withCompiler(tsconfig, version) {
  const typeRoots = [];
  for (let folder = dirname(tsconfig); folder !== dirname(folder); folder = dirname(folder)) {
    typeRoots.push(join(folder, "node_modules/@types"));
  }
  const text = JSON.stringify({ extends: tsconfig, compilerOptions: { typeRoots, rootDir: "/" } });
  return join(temporaryProject({ "tsconfig.json": text }, { typescript: compilers[version] }), "tsconfig.json");
}

export function check(tsconfig, version, ...flags) {
  return {
    label: `\`${["check", ...flags].join(" ")}\`, TypeScript ${version}`,
    args: [join(repository, "dist/cli/main.mjs"), "check", "--project", withCompiler(tsconfig, version), ...flags],
    count: ({ status, stdout }) =>
      status === 0 || status === 1 ? (stdout.match(/( {2}|"ruleId":")resultwise\/[a-z-]+/g)?.length ?? 0) : NaN,
  };
}

/** How many requests a command sends to TypeScript 7. Counting costs time, so this is a run of its own. */
export function requestsOf({ args }) {
  const folder = temporaryProject({}, {});
  spawnSync(process.execPath, args, { stdio: "ignore", env: { ...process.env, TS_API_TIMING_DIR: folder } });
  const dumps = readdirSync(folder).map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
  return dumps.reduce((sum, { timing }) => sum + timing.totals.requestCount, 0);
}

export function tsc(tsconfig, version) {
  const command = join(repository, "node_modules", compilers[version], "bin/tsc");
  return {
    label: `\`tsc --noEmit\`, TypeScript ${version}`,
    args: [command, "--noEmit", "--project", withCompiler(tsconfig, version)],
    // An error in the options ends tsc before it has checked anything.
    count: ({ status, stdout }) => (status === null || /error TS[56]0\d\d|error TS2688/.test(stdout) ? NaN : undefined),
  };
}

export function eslint(tsconfig, rules, label) {
  return {
    label: `ESLint, ${label}`,
    args: [join(repository, "bench/lint/eslint.js"), tsconfig, rules],
    count: ({ status, stdout }) => (status === 0 ? Number(stdout) : NaN),
  };
}
