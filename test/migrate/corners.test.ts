import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import * as resultwise from "../../src/runtime/index.ts";
import { sourceProject } from "../support/project.ts";
import { corners } from "./corner-programs.ts";
import { migrated } from "./migrated.ts";

/** What a module logs, and how its `main` ends. */
async function traceOf(entry, textOf) {
  const trace = [];
  const modules = new Map();
  const load = (path) => {
    if (modules.has(path)) return modules.get(path);
    const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
    const code = ts.transpileModule(textOf(path), { compilerOptions }).outputText;
    const require = (name) => (name === "resultwise" ? resultwise : load(join(dirname(path), name)));
    modules.set(path, {});
    new Function("exports", "require", "log", code)(modules.get(path), require, (value) =>
      trace.push(JSON.stringify(value)),
    );
    return modules.get(path);
  };
  try {
    trace.push(`gave ${JSON.stringify(await load(entry).main?.())}`);
  } catch (error) {
    trace.push(`threw ${error.name}`);
  }
  return trace;
}

const onDisk = (path) => readFileSync(path, "utf8");
const commentsOf = (text) => text.match(/\/\/.*|\/\*.*?\*\//g);

describe.each(["7", "6"])("a migration on TypeScript %s keeps behaviour and comments", (version) => {
  let folder, migration;
  beforeAll(async () => {
    const files = Object.values(corners).flatMap((program, index) =>
      Object.entries(typeof program === "string" ? { main: program } : program).map(([name, text]) => [
        `${index}/${name}.ts`,
        `import { Fault } from "../fault.ts";${text}\n`,
      ]),
    );
    folder = sourceProject({
      ...Object.fromEntries(files),
      "fault.ts": "export class Fault extends Error {}",
      "globals.d.ts": "declare function log(value: unknown): void;",
    });
    migration = await migrated(folder, version, { functions: true, all: true });
  }, 240_000);

  it("of programs that compile", () => {
    expect(migration.program.errors(migration.own)).toEqual([]);
  });

  it.each(Object.keys(corners).map((title, index) => [title, index]))("where %s", async (_title, index) => {
    const entry = `${folder}/${index}/main.ts`;
    const after = (path) => migration.texts.get(path) ?? onDisk(path);
    expect(await traceOf(entry, after)).toEqual(await traceOf(entry, onDisk));
    expect(commentsOf(after(entry))).toEqual(commentsOf(onDisk(entry)));
  });
});

it.each(["7", "6"])("writes no type into checked JavaScript, on TypeScript %s", async (version) => {
  const source = `/** @returns {number[]} */
export function list() { try { return [JSON.parse("1")]; } catch { return []; } }
export function read() {
  /** @type {number} */
  let value;
  try { value = JSON.parse("1"); } catch { return 0; }
  return value;
}`;
  const { converted, skipped } = await migrated(
    sourceProject({ "a.js": source }, { allowJs: true, checkJs: true }),
    version,
    { all: true },
  );
  expect({ converted: converted.length, skipped }).toEqual({ converted: 2, skipped: [] });
});
