import { scanner } from "../../src/cli/check/scan.ts";
import { supervise } from "../../src/cli/check/supervise.ts";
import { temporaryFolder } from "../support/folder.ts";

/** With the smallest library that the peers' types need, since loading it is most of the cost of a program. */
export const compilerOptions = {
  strict: true,
  target: "es2020",
  lib: ["es2020"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  skipLibCheck: true,
};

export const packages = (typescript = "typescript-7") => ({ typescript, neverthrow: "neverthrow" });

export const header = `import type { Result } from "neverthrow";\ndeclare function save(name?: string): Result<number, Error>;\n`;

/** A file with one dropped Result, on line 3. */
export const dropped = `${header}save();\n`;

/** A function with more branches than TypeScript follows, and a file whose finding needs the type of a variable. */
export const tooManyBranches = {
  "a.ts": `${dropped}export function f(n: number) { const saved = save(); ${"if (n === 1) n++;".repeat(1100)} saved._unsafeUnwrap(); }`,
  "b.ts": `${header}export const get = (saved: Result<number, Error>) => saved._unsafeUnwrap();`,
};

export function project(files, typescript = undefined) {
  return temporaryFolder({ "tsconfig.json": { compilerOptions }, ...files }, packages(typescript));
}

export function configured(entry) {
  return { compilerOptions: { ...compilerOptions, plugins: [{ name: "resultwise/ts-plugin", ...entry }] } };
}

const noProgress = { update() {}, clear() {} };

/** What `check` finds, without the thread that the built command uses. */
export function check(cwd, { jobs = 1, ...job } = {}, start = scanner) {
  const threads = jobs > 1 ? jobs + 1 : 1;
  return supervise(
    { cwd, fix: false, suggestions: false, anchors: false, ...job },
    { jobs, threads },
    noProgress,
    start,
  );
}

/** For tests that build many programs: with an in-house Result, the smallest library of all will do. */
export const small = { ...compilerOptions, lib: ["es5"] };

export const plain = `export type Result = { ok: true; value: number } | { ok: false; error: Error };\n`;
