import { describe, expect, it } from "vitest";
import { formatted } from "../../src/migrate/format.ts";
import { sourceProject } from "../support/project.ts";
import { migrated } from "./migrated.ts";

const source = `export function read(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return { name: "anonymous", roles: [], isActive: false, visits: 0 };
  }
}

export function* each(): Generator<number> {
  try {
    yield 1;
  } catch {}
}
`;

async function migratedWith(files, packages = {}) {
  const folder = sourceProject(files, {}, packages);
  const warnings = [];
  const migration = await formatted(await migrated(folder, "7"), (_path, cause) => warnings.push(cause));
  const textOf = (name) => migration.files.find(({ path }) => path === `${folder}/${name}`).after;
  return { ...migration, textOf, warnings };
}

describe("with Prettier", () => {
  const setUp = { "package.json": { devDependencies: { prettier: "*" } }, ".prettierignore": "ignored.ts" };

  it("formats the files that were clean, and follows the places in them", async () => {
    const files = { "clean.ts": source, "untidy.ts": source.replace("yield 1", "yield  1"), "ignored.ts": source };
    const { textOf, skipped } = await migratedWith({ ...setUp, ...files }, { prettier: "prettier" });
    expect(textOf("clean.ts")).toContain(`.unwrapOr({\n    name: "anonymous",\n`);
    for (const name of ["untidy.ts", "ignored.ts"]) expect(textOf(name)).toContain(`unwrapOr({ name: "anonymous"`);
    const { after } = skipped.find(({ path }) => path.endsWith("clean.ts"));
    const lines = textOf("clean.ts").split("\n");
    expect(lines[after.line - 1].slice(after.column - 1)).toBe("try {");
  });

  it("takes a configuration file for a wish to use it", async () => {
    const files = { "package.json": {}, ".prettierrc.json": "{}", "clean.ts": source };
    expect((await migratedWith(files, { prettier: "prettier" })).textOf("clean.ts")).toContain(`.unwrapOr({\n`);
  });

  it("warns once of a configuration that cannot be read, and goes on", async () => {
    const files = { ...setUp, ".prettierrc.json": "{", "a.ts": source, "b.ts": source };
    const { warnings, files: changed } = await migratedWith(files, { prettier: "prettier" });
    expect([warnings.length, changed.length]).toEqual([1, 2]);
  });
});

const marking = `(text) => text.replace("Result.try", "Result./* formatted */try")`;

it.each([
  [
    "Biome",
    {
      "biome.json": {},
      "node_modules/@biomejs/biome/package.json": {},
      "node_modules/@biomejs/biome/bin/biome": `process.stdout.write((${marking})(require("fs").readFileSync(0, "utf8")))`,
    },
  ],
  [
    "oxfmt",
    {
      ".oxfmtrc.jsonc": `{ /* on */ "marks": true }`,
      "node_modules/oxfmt/package.json": { type: "module", main: "index.js" },
      "node_modules/oxfmt/index.js": `export const format = async (_, text, { marks }) => ({ code: marks && (${marking})(text), errors: [] });`,
    },
  ],
])("hands the new text to the project's %s", async (_name, files) => {
  const { textOf, warnings } = await migratedWith({ ...files, "a.ts": source });
  expect([textOf("a.ts"), warnings]).toEqual([expect.stringContaining("/* formatted */"), []]);
});
