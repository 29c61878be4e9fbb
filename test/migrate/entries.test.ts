import { expect, it } from "vitest";
import { Entries } from "../../src/refactors/function/entries.ts";
import { temporaryFolder } from "../support/folder.ts";

const sources = ["src/index.ts", "src/parser.ts", "src/locales/en.ts", "src/inner/index.ts"];

it.each([
  [{}, []],
  [{ bin: "dist/parser.js" }, []],
  [{ main: "index.js" }, ["src/index.ts"]],
  [{ main: "lib/parser.min.js" }, ["src/index.ts", "src/parser.ts"]],
  [{ exports: { import: "./dist/esm/index.mjs" } }, ["src/index.ts"]],
  [{ exports: { "./parser": "./dist/p.js", "./package.json": "./package.json" } }, ["src/parser.ts"]],
  [{ exports: { "./l/*": { types: "./dist/types/locales/*.d.ts" }, "./inner": null } }, ["src/locales/en.ts"]],
  [{ exports: { "./parser": "./dist/parser.js", "./untraceable": "./dist/bundle.js" } }, sources],
  [{ private: true, main: "dist/parser.js" }, []],
  [{ private: true, main: "dist/parser.js", types: "dist/parser.d.ts" }, ["src/index.ts", "src/parser.ts"]],
  ["{ broken", sources],
])("finds the entries of %j", (manifest, expected) => {
  const folder = temporaryFolder({ "package.json": manifest });
  const entries = new Entries(sources.map((source) => `${folder}/${source}`));
  expect(sources.filter((source) => entries.isEntry(`${folder}/${source}`))).toEqual(expected);
});
