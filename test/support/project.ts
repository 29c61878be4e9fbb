import { join } from "node:path";
import { afterAll } from "vitest";
import { analyse } from "../../src/analysis/results/analysis.ts";
import { parseSettings } from "../../src/analysis/results/settings.ts";
import { loadCompiler } from "../../src/compiler/load.ts";
import { temporaryFolder } from "./folder.ts";
import { repository } from "./repository.ts";

const peers = [
  "neverthrow",
  "neverthrow-6",
  "neverthrow-7",
  "true-myth",
  "ts-results",
  "ts-results-es",
  "oxide.ts",
  "better-result",
  "@praha/byethrow",
  "typescript-result",
  "@sapphire/result",
  "@swan-io/boxed",
  "@badrap/result",
  "option-t",
  "purify-ts",
  "fp-ts",
  "@mikuroxina/mini-fn",
];

/** The package name of each compiler that we test with. */
export const compilers = { "5.4": "typescript-5.4", "6": "typescript", "7": "typescript-7" };

const loaded = new Map();
afterAll(async () => {
  for (const compiler of loaded.values()) (await compiler).close();
  loaded.clear();
});

/** A compiler by its key in `compilers`, shared within a test file. */
export function compiler(version) {
  if (!loaded.has(version)) loaded.set(version, loadCompiler(repository, compilers[version]));
  return loaded.get(version);
}

/** A strict project that can import every peer library, and our runtime from its source. Returns its folder. */
export function sourceProject(files, compilerOptions = {}, packages = {}) {
  const runtime = join(repository, "src/runtime");
  const tsconfig = {
    compilerOptions: {
      strict: true,
      target: "es2022",
      lib: ["es2023", "esnext.disposable"],
      module: "esnext",
      moduleResolution: "bundler",
      moduleDetection: "force",
      types: [],
      skipLibCheck: true,
      noEmit: true,
      allowImportingTsExtensions: true,
      paths: { resultwise: [`${runtime}/index.ts`], "resultwise/*": [`${runtime}/*/index.ts`] },
      ...compilerOptions,
    },
  };
  const links = { ...Object.fromEntries(peers.map((name) => [name, name])), ...packages };
  return temporaryFolder(
    { "package.json": { name: "app", type: "module" }, "tsconfig.json": tsconfig, ...files },
    links,
  );
}

export async function openProgram(folder, version) {
  return (await compiler(version)).open(join(folder, "tsconfig.json"));
}

/** What a rule or a refactor is given for one file. `settings` are as a user writes them. */
export function contextFor(program, name, settings = {}) {
  return {
    ...analyse(program, parseSettings(settings, "The test's settings")),
    file: program.file(join(program.folder, name)),
  };
}

/** Takes `«` and `»` out of code, and returns the ranges that they marked, in order of their start. */
export function unmark(marked) {
  const ranges = [];
  const open = [];
  let code = "";
  for (const character of marked) {
    if (character === "«") open.push(ranges.push({ start: code.length, end: code.length }) - 1);
    else if (character === "»") ranges[open.pop()].end = code.length;
    else code += character;
  }
  return { code, ranges };
}

/** Removes the indentation that a template literal has from the test around it. */
export function dedent(text) {
  if (!text.startsWith("\n")) return text;
  const lines = text.slice(1).trimEnd().split("\n");
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/[^ ]/)));
  return lines.map((line) => line.slice(margin)).join("\n");
}
