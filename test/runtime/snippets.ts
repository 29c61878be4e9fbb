import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { beforeAll, expect, test, vi } from "vitest";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";
import { compile, strictOptions } from "./compile.ts";

export const readPage = (page) => readFileSync(join(repository, "docs", page), "utf8");

/** The TypeScript examples of a page of docs/, each with the heading above it. */
export function snippetsOf(page) {
  const text = readPage(page);
  return [...text.matchAll(/^```tsx?\n(.*?)^```/gms)].map(({ 1: code, index }) => {
    const heading = text
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      .at(-1);
    return { heading, name: `${page}: ${heading}`, file: `${page}-${index}`, code };
  });
}

/** Turns each `expression; // => expected` into a call that checks it. */
function withChecks(code) {
  const file = ts.createSourceFile("snippet.ts", code, ts.ScriptTarget.Latest);
  const checked = (statement) => {
    const expected = /^\s*\/\/ => (.*)/.exec(code.slice(statement.end))?.[1];
    if (!expected) return statement.getFullText(file);
    return `${statement.expression.getFullText(file).replace(/^(\s*\/\/.*)*\s*/, "$&shows(")}, ${JSON.stringify(expected)});`;
  };
  return file.statements.map(checked).join("");
}

/** Compiles and runs each example against the packed package, as a test. Gives every export of the runtime. */
export async function testSnippets(snippets, packages, options = {}) {
  const compilerOptions = { ...strictOptions, lib: [...strictOptions.lib, "dom"], outDir: "out", ...options };
  const folder = installedProject(
    {
      ...Object.fromEntries(snippets.map(({ file, code }) => [`${file}.ts`, withChecks(code)])),
      "shows.d.ts": "declare function shows(actual: unknown, expected: string): void;",
      "entries.mjs": ["", "/flow", "/validate", "/http", "/testing"]
        .map((it) => `export * from "resultwise${it}";`)
        .join(""),
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions },
    },
    packages,
  );
  const load = (name) => import(pathToFileURL(join(folder, name)).href);
  const api = await load("entries.mjs");

  beforeAll(() => {
    expect(compile("typescript-7", folder)).toEqual({ status: 0, output: "" });
  });

  test.each(snippets.map((snippet) => [snippet.name, snippet]))("%s", async (_, { file, code }) => {
    const valueOf = (text) => new Function("{ ok, err, some, none }", `return ${text}`)(api);
    vi.stubGlobal("shows", (actual, expected) => expect(actual, expected).toEqual(valueOf(expected)));
    expect.hasAssertions();
    expect.assertions(code.match(/\/\/ => |^expect\(/gm)?.length ?? 0);
    await load(`out/${file}.js`);
  });

  return api;
}
