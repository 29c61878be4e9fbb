import { beforeAll, describe, expect, it } from "vitest";
import { parseConfig } from "../../src/engine/config.ts";
import { lintFile } from "../../src/engine/lint.ts";
import { contextFor, openProgram, sourceProject } from "../support/project.ts";
import { peerLibraries } from "./peer-libraries.ts";

const declarations = `
  declare function parse(text: string): Res<number, Error>;
  declare function save(id: number): Res<number, Error>;
  declare function download(): Promise<string>;
  declare function log(value: unknown): void;
  declare const names: Map<number, string>;
`;

/** Each is one mistake, with the one rule that owns it. A library that has no form for it gives nothing. */
const mistakes = {
  "no-floating-result": [
    () => `save(1);`,
    () => `[1].forEach((id) => save(id));`,
    ({ map }) => map && `${map(`parse("1")`, "(id) => save(id)")};`,
    ({ ok }) => `function run(): Res<number, Error> { save(1); return ${ok("1")}; } log(run());`,
    ({ ok }) => `function run(): Res<number, Error> { const saved = save(1); return ${ok("1")}; } log(run());`,
  ],
  "no-unchecked-unwrap": [
    ({ name, ok }) => name === "resultwise" && `function run() { return ${ok("save(1).unwrap()")}; } log(run());`,
  ],
  "no-ok-null": [({ map }) => map && `export const name = ${map(`parse("1")`, "(id) => names.get(id)")};`],
  "wrap-throwing-call": [
    ({ ok }) => `function run(text: string): Res<unknown, Error> { return ${ok("JSON.parse(text)")}; } log(run(""));`,
  ],
  "no-throw-in-result": [
    ({ ok }) =>
      `function run(id: number): Res<number, Error> { if (id < 0) throw new RangeError(); return ${ok("id")}; } log(run(1));`,
  ],
  "no-misused-result": [
    () => `if (save(1)) log("saved");`,
    () => `const saved = save(1); if (!saved) log("failed");`,
    () => `save(1) && log("saved");`,
    () => `log([1].filter((id) => save(id)));`,
    () => `[1].every(save);`,
    () => `log(\`Saved \${save(1)}\`);`,
    () => `log(save(1) ?? 0);`,
    ({ name }) => name === "resultwise" && `log(Result.gen(function* () { yield save(1); return ok(1); }));`,
  ],
  "no-nested-result": [
    ({ map }) => map && `export const saved = ${map(`parse("1")`, "(id) => save(id)")};`,
    ({ map }) => map && `const id = parse("1"); log(id); ${map("id", "(id) => save(id)")};`,
    ({ ok }) => `function run(): Res<unknown, Error> { return ${ok("save(1)")}; } log(run());`,
    (library) => library.try && `export const page = ${library.try("async () => JSON.parse(await download())")};`,
    ({ name }) =>
      name === "resultwise" &&
      `export function run() { return Result.try(async () => { throw new Error(await download()); }); }`,
  ],
  "typed-errors": [
    ({ ok, err }) =>
      `export function run(id: number): Res<number, string> { if (id < 0) return ${err('"low"')}; return id > 9 ? ${err('"high"')} : ${ok("id")}; }`,
  ],
  "preserve-cause": [
    ({ ok, err }) =>
      `export function run(text: string): Res<unknown, Error> { try { return ${ok("JSON.parse(text)")}; } catch { return ${err('new Error("No")')}; } }`,
    ({ isErr, err }) =>
      `export function run(): Res<number, Error> { const id = parse(""); if (${isErr("id")}) return ${err('new Error("No")')}; return id; }`,
  ],
  "prefer-and-then": [
    ({ isOk, value }) =>
      `export function run() { const a = parse(""); if (${isOk("a")}) { const b = save(${value("a")}); if (${isOk("b")}) { const c = save(${value("b")}); if (${isOk("c")}) return save(${value("c")}); return c; } return b; } return a; }`,
  ],
  "no-needless-result": [({ ok }) => `function one(): Res<number, Error> { return ${ok("1")}; } log(one());`],
};

const cases = peerLibraries.flatMap((library) =>
  Object.entries(mistakes).flatMap(([rule, writers]) =>
    writers.flatMap((write) => write(library) || []).map((code) => ({ library, rule, code })),
  ),
);

describe("the strict preset", () => {
  const config = parseConfig({ preset: "strict" }, "The test");
  const nameOf = (each) => `case${cases.indexOf(each)}.ts`;
  let program;
  beforeAll(async () => {
    const files = cases.map((each) => [nameOf(each), each.library.header + declarations + each.code]);
    program = await openProgram(sourceProject(Object.fromEntries(files)), "7");
  });

  it.each(peerLibraries)("gives one finding for one mistake in $name", (library) => {
    const own = cases.filter((each) => each.library === library);
    const found = own.map((each) => {
      const { findings, faults } = lintFile(program, contextFor(program, nameOf(each)).file, config);
      return `${[...findings, ...faults].map(({ rule }) => rule).join()}: ${each.code}`;
    });
    expect(found).toEqual(own.map(({ rule, code }) => `${rule}: ${code}`));
  });
});
