import { expect, test } from "vitest";
import { peers } from "../runtime/compile.ts";
import { readPage, snippetsOf, testSnippets } from "../runtime/snippets.ts";

const api = await testSnippets(["runtime.md", "http.md", "reference.md", "from-dotnet.md"].flatMap(snippetsOf), peers);

test("the reference names every export and every method", () => {
  const methods = [api.ok(), api.none, api.okAsync()].flatMap((it) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(it)),
  );
  const statics = ["Result", "ResultAsync", "Option"].flatMap((name) =>
    Object.keys(api[name]).map((key) => `${name}.${key}`),
  );
  const names = [...Object.keys(api), ...statics, ...methods].filter((name) => !["constructor", "then"].includes(name));
  const reference = readPage("reference.md");
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([]);
});
