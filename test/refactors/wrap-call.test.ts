import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { applyEdits } from "../../src/edits/edit.ts";
import { runRule } from "../../src/engine/run-rule.ts";
import { returnError } from "../../src/refactors/return-error.ts";
import { wrapCall } from "../../src/refactors/wrap-call.ts";
import { presetRules } from "../../src/rules/presets.ts";
import { peerLibraries } from "../rules/peer-libraries.ts";
import { writeFiles } from "../support/folder.ts";
import { contextFor, dedent, openProgram, sourceProject, unmark } from "../support/project.ts";

const declarations = `declare function f(...given: unknown[]): string; declare const flag: boolean;\n`;

/** Before and after, with `«»` at the cursor. `null` where nothing is offered. */
const rewrites = [
  [
    "keeps the exception where no Result is promised, and imports the project's library in the file's style",
    `import { join } from './other.ts'\nfunction run() {\n\tconst size = «»f(join).length // why\n\treturn size\n}`,
    `import { Result } from 'neverthrow'\nimport { join } from './other.ts'\nfunction run() {\n\tconst fResult = Result.fromThrowable(() => f(join))()\n\tif (fResult.isErr()) throw fResult.error\n\tconst size = fResult.value.length // why\n\treturn size\n}`,
  ],
  [
    "keeps a catch clause in charge",
    `import { ok, Result } from "resultwise";\nfunction run(): Result<1, unknown> { try { f(«»); } catch {} return ok(1); }`,
    `import { ok, Result } from "resultwise";\nfunction run(): Result<1, unknown> { try { const fResult = Result.try(() => f()); if (!fResult.ok) throw fResult.error; } catch {} return ok(1); }`,
  ],
  [
    "keeps line ends, blank lines, comments and the inside of a template",
    `import { Result } from "resultwise";\r\nif (flag) «f»(\r\n  // first\r\n\r\n  \`a\r\n b\`,\r\n);`,
    `import { Result } from "resultwise";\r\nif (flag) {\r\n  const fResult = Result.try(() => f(\r\n    // first\r\n\r\n    \`a\r\n b\`,\r\n  ));\r\n  if (!fResult.ok) throw fResult.error;\r\n}`,
  ],
  [
    "takes a selected statement, and avoids names in use",
    `import { Result } from "resultwise";\nconst textResult = 1;\n«const text = f(textResult);»`,
    `import { Result } from "resultwise";\nconst textResult = 1;\nconst fResult = Result.try(() => f(textResult));\nif (!fResult.ok) throw fResult.error;\nconst text = fResult.value;`,
  ],
  [
    "calls a narrowed method on its object",
    `import { Result } from "resultwise";\nfunction run(o: { m?(): void }) { if (!o.m) return; o.m(«»); }`,
    `import { Result } from "resultwise";\nfunction run(o: { m?(): void }) { if (!o.m) return; const mResult = Result.try(() => o.m!()); if (!mResult.ok) throw mResult.error; }`,
  ],
  [
    "does not let a parenthesis continue the new line above it",
    `import { Result } from "resultwise"\nlet a = 1\n;[a] = [«»f().length]`,
    `import { Result } from "resultwise"\nlet a = 1\n;const fResult = Result.try(() => f())\nif (!fResult.ok) throw fResult.error;\n[a] = [fResult.value.length]`,
  ],
  [
    "names a second Result of one callee after its argument",
    `import { Result } from "resultwise";\nconst parseResult = 1, API_KEY = "";\nJSON.parse(«»API_KEY);`,
    `import { Result } from "resultwise";\nconst parseResult = 1, API_KEY = "";\nconst parseApiKeyResult = Result.try(() => JSON.parse(API_KEY));\nif (!parseApiKeyResult.ok) throw parseApiKeyResult.error;`,
  ],
  ...[`«»  keep(JSON.parse(f()));`, `  keep(JSON.parse(f()));«»`].map((line) => [
    `takes the call that can throw from an end of its line: ${line}`,
    `import { Result } from "resultwise";\ndeclare function keep(given: 1): Result<1, 1>;\n${line}`,
    `import { Result } from "resultwise";\ndeclare function keep(given: 1): Result<1, 1>;\n  const parseResult = Result.try(() => JSON.parse(f()));\n  if (!parseResult.ok) throw parseResult.error;\n  keep(parseResult.value);`,
  ]),
  ["not a throw that is control flow", `function leave(): string { throw Promise.resolve(); } f(«»leave());`, null],
  ["not a guard", `function run(x: unknown) { if (Array.isArray(«»x)) x.length; }`, null],
  ["not a call that never returns", `declare function fail(): never; function run() { fail(«»); }`, null],
  ["not a promise that nobody awaits", `Promise.resolve(«»1);`, null],
  [
    "not a promise that is returned from a try block",
    `async function run() { try { return Promise.resolve(«»1); } catch {} }`,
    null,
  ],
  ["not a generator", `function* all() { yield f(); } for (const each of all(«»));`, null],
  ["not super", `class A {} class B extends A { constructor() { super(«»); } }`, null],
  ["not a default value or a field", `class A { text = f(«»); }`, null],
  ["not an assignment", `let text: string; f(«»(text = "a")); text.length;`, null],
  ["not twice", `import { Result } from "resultwise"; const held = Result.try(() => f(«»));`, null],
  ["not a Result", `import { ok } from "resultwise"; const held = ok(«»1);`, null],
  ["not outside a call", `const «»text = f();`, null],
].map(([title, before, after]) => ({ title, before, after, refactor: wrapCall }));

const resultFunction = (body) =>
  `import { err, ok, type Result } from "resultwise";\nfunction run(): Result<1, Error> { ${body} }`;
rewrites.push(
  ...[
    [
      "returns a thrown error",
      resultFunction(`throw new «»RangeError();`),
      resultFunction(`return err(new RangeError());`),
    ],
    ["not a throw that is caught", resultFunction(`try { «»throw new Error(); } catch { return ok(1); }`), null],
    ["not a throw where no Result is promised", `function run() { «»throw new Error(); }`, null],
  ].map(([title, before, after]) => ({ title, before, after, refactor: returnError })),
);

const inNeverthrow = (top, body, bottom = "") =>
  `import { err, ok, Result } from "neverthrow";\n${top}\nfunction run(): Result<1, Error> { ${body} return ok(1); }${bottom}`;
const wrappedWith = (mapper) =>
  `const parseResult = Result.fromThrowable(() => JSON.parse(f()), ${mapper})(); if (parseResult.isErr()) return err(parseResult.error);`;
const asError = "cause instanceof Error ? cause : new Error(String(cause))";
const [inline, another] = [`(cause) => (${asError})`, "JSON.parse(f() + 1);"];
const declared = `\n\nfunction toError(cause: unknown): Error {\n  return ${asError};\n}\n`;
rewrites.push(
  ...[
    ["spells out the making of an Error where the library has no toError", "", "", inline],
    ["declares a toError in a file that needs it again", "", another, "toError", declared],
    ["uses the file's own toError", "declare function toError(given: unknown): Error;", "", "toError"],
    ["not a toError that wants a string", "declare function toError(given: string): Error;", another, inline],
    ["not a toError that may give none", "declare function toError(given: unknown): Error | null;", another, inline],
  ].map(([title, top, rest, mapper, bottom]) => ({
    title,
    before: inNeverthrow(top, `JSON.«»parse(f()); ${rest}`),
    after: inNeverthrow(top, `${wrappedWith(mapper)} ${rest}`, bottom),
    refactor: wrapCall,
  })),
);

/** Each must be offered, compile, and log and return just what it did before. */
const sameBehaviour = [
  `return [log("a"), «»log("b"), log("c")];`,
  `return { a: state.count, b: «»bump(), c: state.count };`,
  `return \`\${log("a")} \${«»log("b")}\`;`,
  `return state.count > 0 && «»log("skipped");`,
  `return state.count === 0 ? log("taken") : «»log("skipped");`,
  `const absent = undefined as undefined | typeof state; return absent?.add(«»log("skipped"));`,
  `return state.add(«»1);`,
  `return state.self().add(«»bump());`,
  `return state.maker(«»)();`,
  `let n: number | undefined = 1; n += 1; return state.add(«»n);`,
  `const seen = []; seen.push("a"); return «»log(seen.join());`,
  `const get = (o?: { add?(n: number): number }) => { if (o?.add) return o.add(«»1); o = state; }; return get(state);`,
  `const client = «»connect(() => queue.size); const queue = { size: client.size }; return queue;`,
  `const list = [0, 0]; list[state.count] = «»bump(); return list;`,
  `try { «»fail(); log("skipped"); } catch (error) { return error === state; } finally { log("last"); }`,
  `if (state.count) log("a"); else if («»bump()) log("b"); else log("c");`,
  `return [log("a"), «»log(await later("b"))];`,
  `return (await «»later("a").then(log)).length;`,
  `let node: { next?: string } | undefined = {}; while (node) { const key: string | undefined = node.next; node = «»step(key); }`,
];
const fixtures = `
  export const logged: unknown[] = [];
  const log = <T,>(value: T) => (logged.push(value), value);
  const later = async (value: string) => log(value);
  const state = {
    count: 0,
    add(n: unknown) { return log((this.count += Number(n))); },
    self() { log("self"); return this; },
    maker() { return function (this: unknown) { return this === undefined; }; },
  };
  const connect = (_: () => unknown) => ({ size: 1 });
  const bump = () => log(++state.count);
  const fail = (): void => { throw state; };
  const step = (key?: string) => (key ? { next: key } : undefined);
`;

/** Each gives its value for good input, and an error for bad input. */
const inLibraries = [
  ...peerLibraries,
  { ...peerLibraries[1], name: "neverthrow-6", header: peerLibraries[1].header.replace("neverthrow", "neverthrow-6") },
].flatMap(({ name, header, ok, map }) =>
  [
    `export function run(text: string): Res<number, unknown> { return ${ok("«»JSON.parse(text)")}; }`,
    `export function run(text: string): Res<number, "empty"> { const n: number = «»JSON.parse(text); return ${ok("n")}; }`,
    `const read = async (text: string) => Number(JSON.parse(text));
       export async function run(text: string): Promise<Res<number, unknown>> { return ${ok("await «»read(text)")}; }`,
    `const read = (text: string) => Promise.resolve(Number(JSON.parse(text)));
       export async function run(text: string): Promise<Res<number, string>> { return ${ok("await «»read(text)")}; }`,
    `const read = <T,>(text: string): T => JSON.parse(text);
     export function run<T>(text: string): Res<number, unknown> { const value = «»read<T>(text); return ${ok("Number(value)")}; }`,
    `const read = (text: string): void => void JSON.parse(text);
     export function run(text: string): Res<number, Error> { «»read(text); return ${ok("7")}; }`,
    `export async function run(text: string): Promise<Res<number, Error>> { return ${ok("«»JSON.parse(await text)")}; }`,
    ...(map
      ? [
          `export function run(text: string): Res<number, Error> { const given: Res<string, Error> = ${ok("text")}; return ${map("given", "(json) => Number(«»JSON.parse(json))")}; }`,
        ]
      : []),
  ].map((code) => ({ name, code, before: `${header}\n${code}`, refactor: wrapCall })),
);

const behaviours = sameBehaviour.map((code) => ({
  code,
  before: `import "resultwise";${dedent(fixtures)}\nexport async function run() { ${code} }`,
  refactor: wrapCall,
}));

let folder, program;
beforeAll(async () => {
  const cases = [...rewrites, ...behaviours, ...inLibraries];
  for (const [index, each] of cases.entries())
    Object.assign(each, unmark(each.before), {
      code: each.code,
      name: each.name,
      path: `case${index}.ts`,
      text: unmark(each.before).code,
    });
  const files = Object.fromEntries(cases.map(({ path, text }) => [path, text]));
  folder = sourceProject(
    { ...files, "globals.d.ts": declarations, "other.ts": "export const join = 1;" },
    { paths: { resultwise: [join(import.meta.dirname, "../../src/runtime/index.ts")] } },
  );
  const before = await openProgram(folder, "7");
  for (const each of cases) {
    const context = contextFor(before, each.path);
    const edits = each.refactor.offer(context, each.ranges[0])?.changes().get(context.file.fileName);
    each.output = edits ? applyEdits(each.text, edits) : null;
  }
  program = before.withTexts(new Map(cases.map(({ path, text, output }) => [join(folder, path), output ?? text])));
}, 120_000);

function expectToCompile({ path, output }) {
  expect(program.errors([join(folder, path)]).map(({ message }) => `${message}\n${output}`)).toEqual([]);
}

let loaded = 0;
async function load(code) {
  const runtime = join(import.meta.dirname, "../../src/runtime/index.ts");
  const { outputText } = ts.transpileModule(code, { compilerOptions: { target: "es2022", module: "esnext" } });
  writeFiles(folder, { [`run${++loaded}.js`]: outputText.replaceAll('"resultwise"', JSON.stringify(runtime)) });
  return import(join(folder, `run${loaded}.js`));
}

describe("the rewrites", () => {
  it.each(rewrites)("$title", (each) => {
    expect(each.output).toBe(each.after);
    expectToCompile(each);
  });
});

describe("wrapping keeps behaviour", () => {
  it.each(behaviours)("$code", async (each) => {
    expect(each.output).toContain("Result.try");
    expectToCompile(each);
    const [before, after] = [await load(each.text), await load(each.output)];
    expect([await after.run(), after.logged]).toEqual([await before.run(), before.logged]);
  });
});

describe("wrapping in each library", () => {
  it.each(inLibraries)("$name: $code", async (each) => {
    expect(each.output).not.toBeNull();
    expectToCompile(each);
    const context = contextFor(program, each.path);
    const left = [...presetRules("recommended")].flatMap(([rule]) => runRule(rule, context));
    expect(left.map(({ message }) => `${message}\n${each.output}`)).toEqual([]);

    // This one loads tslib without depending on it.
    if (each.name === "ts-results") return;
    const library = peerLibraries.find(({ name }) => name === each.name) ?? peerLibraries[1];
    const reader = `export const show = (r) => ${library.isOk("r")} ? ${library.value("r")} : String(${library.error("r")});`;
    const { run, show } = await load(`${each.output}\n${reader}`);
    expect(show(await run("7"))).toBe(7);
    expect(show(await run("{"))).toMatch(/^SyntaxError/);
  });
});
