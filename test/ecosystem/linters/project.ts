import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { installedProject } from "../../support/installed.ts";
import { repository } from "../../support/repository.ts";
import { linked } from "../linked.ts";

const page = (name) => readFileSync(join(repository, "docs", name), "utf8");

/** The first block of code in a section of the manual. */
export const documented = (heading, language) =>
  new RegExp(`^## ${heading}\\n[^]*?^\`\`\`${language}\\n([^]*?)^\`\`\``, "m").exec(page("eslint.md"))[1];

/** The examples of every rule's page that need no other package, by file name. */
export const examples = Object.fromEntries(
  readdirSync(join(repository, "docs/rules")).flatMap((name) =>
    [...page(`rules/${name}`).matchAll(/^```ts\b.*\n([^]*?)^```/gm)]
      .filter(([, code]) => !/from "(?!resultwise)/.test(code))
      .map(([, code], index) => [`src/${name.replace(".md", `-${index}.ts`)}`, `${code}export {};\n`]),
  ),
);

export function project(files, typescript, packages = {}, entry = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    lib: ["es2023", "dom", "esnext.disposable"],
    module: "esnext",
    moduleResolution: "bundler",
    jsx: "preserve",
    types: [],
    skipLibCheck: true,
    plugins: [{ name: "resultwise/ts-plugin", ...entry }],
  };
  return installedProject(
    { "tsconfig.json": { compilerOptions, include: ["src"] }, ...files },
    { typescript, ...linked("oxlint", "@babel/eslint-parser"), ...packages },
  );
}

/** The time limit fails a linter that TypeScript's process keeps from ending. */
export function run(cwd, script, ...args) {
  const options = { cwd, encoding: "utf8", timeout: 200_000, maxBuffer: 2 ** 26 };
  const { stdout, stderr, error } = spawnSync(process.execPath, [script, ...args], options);
  expect({ stderr, error }).toEqual({ stderr: "", error: undefined });
  return stdout;
}

export const oxlint = (cwd, ...args) => run(cwd, "node_modules/oxlint/bin/oxlint", "src", ...args);
export const typeErrors = (cwd) => run(cwd, join(repository, "node_modules/typescript-7/bin/tsc"));

/** From ESLint's JSON, which is that of `check` too. */
export function findingsOf(cwd, json) {
  return JSON.parse(json)
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ ruleId, line, column, endLine, endColumn, message }) =>
          `${relative(cwd, filePath)} ${line}:${column}-${endLine}:${endColumn} ${ruleId} ${message}`,
      ),
    )
    .sort();
}

/** oxlint counts bytes from the start of the file. */
export function oxlintFindings(cwd) {
  return JSON.parse(oxlint(cwd, "--format", "json"))
    .diagnostics.filter(({ code }) => !/^(eslint|typescript|unicorn|oxc)\b/.test(code))
    .map(({ filename, code, message, labels: [{ span }] }) => {
      const place = (offset) => {
        const before = readFileSync(join(cwd, filename)).subarray(0, offset).toString();
        const lines = before.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u2028\u2029]/);
        return `${lines.length}:${lines.at(-1).length + 1}`;
      };
      const rule = code.replace(/\((.*)\)/, "/$1");
      return `${filename} ${place(span.offset)}-${place(span.offset + span.length)} ${rule} ${message}`;
    })
    .sort();
}
