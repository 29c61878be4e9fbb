import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { beforeAll, expect, test, vi } from "vitest";
import { compile, peers, strictOptions } from "../runtime/compile.ts";
import { installedProject } from "../support/installed.ts";
import { repository } from "../support/repository.ts";

const read = (page) => readFileSync(join(repository, "docs", page), "utf8");

const snippets = ["runtime.md", "http.md", "reference.md", "from-dotnet.md"].flatMap((page) => {
  const text = read(page);
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => {
    const heading = text
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      .at(-1);
    return { name: `${page}: ${heading}`, file: `${page}-${index}`, code };
  });
});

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

const folder = installedProject(
  {
    ...Object.fromEntries(snippets.map(({ file, code }) => [`${file}.ts`, withChecks(code)])),
    "shows.d.ts": "declare function shows(actual: unknown, expected: string): void;",
    "entries.mjs": ["", "/flow", "/validate", "/http", "/testing"]
      .map((it) => `export * from "resultwise${it}";`)
      .join(""),
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...strictOptions, lib: [...strictOptions.lib, "dom"], outDir: "out" } },
  },
  peers,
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

test("the reference names every export and every method", () => {
  const methods = [api.ok(), api.none, api.okAsync()].flatMap((it) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(it)),
  );
  const statics = ["Result", "ResultAsync", "Option"].flatMap((name) =>
    Object.keys(api[name]).map((key) => `${name}.${key}`),
  );
  const names = [...Object.keys(api), ...statics, ...methods].filter((name) => !["constructor", "then"].includes(name));
  const reference = read("reference.md");
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
});
