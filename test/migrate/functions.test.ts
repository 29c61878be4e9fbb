import { describe, expect, it } from "vitest";
import { analyse } from "../../src/analysis/results/analysis.ts";
import { parseSettings } from "../../src/analysis/results/settings.ts";
import { planProject } from "../../src/migrate/plan.ts";
import { openProgram, sourceProject } from "../support/project.ts";
import { migrated, testMigration } from "./migrated.ts";

const files = {
  "globals.d.ts": `
    declare function load(key?: string): Promise<string>;
    declare function work(...values: unknown[]): void;
    declare function pipe(sink: import("stream-like").Sink): void;
  `,
  "node_modules/stream-like/index.d.ts": "export interface Sink { write(text: string): void }",
};

testMigration("functions", {
  files,
  functions: true,
  versions: ["7", "5.4"],
  cases: [
    [
      "a caller that expects exceptions gets a bridge",
      `
      class Odd extends Error {}
      function half(n: number) {
        if (n < 0) throw new RangeError("negative");
        if (n % 2 !== 0) throw new Odd();
        return n / 2;
      }
      work(half(4));`,
      `
      class Odd extends Error {}
      function half(n: number): Result<number, Odd | RangeError> {
        if (n < 0) return err(new RangeError("negative"));
        if (n % 2 !== 0) return err(new Odd());
        return ok(n / 2);
      }
      work(half(4).orThrow());`,
    ],
    [
      "converted callers propagate, and their error types grow from the bottom up",
      `
      function check(n: number): void {
        if (n < 0) throw "negative";
      }
      function half(n: number): number {
        check(n);
        if (n % 2 !== 0) throw "odd";
        return n / 2;
      }
      const quarter = (n: number): number => {
        if (n === 0) throw "zero";
        const first = half(n);
        return half(first);
      };`,
      `
      function check(n: number): Result<void, "negative"> {
        if (n < 0) return err("negative");
        return ok();
      }
      function half(n: number): Result<number, "odd" | "negative"> {
        const checkResult = check(n);
        if (!checkResult.ok) return checkResult;
        if (n % 2 !== 0) return err("odd");
        return ok(n / 2);
      }
      const quarter = (n: number): Result<number, "zero" | "negative" | "odd"> => {
        if (n === 0) return err("zero");
        const firstResult = half(n);
        if (!firstResult.ok) return firstResult;
        const first = firstResult.value;
        return half(first);
      };`,
    ],
    [
      "a caller that caught branches on the call itself, if nothing else can throw",
      `
      function half(n: number): number {
        if (n % 2 !== 0) throw new RangeError(\`odd: \${n}\`);
        return n / 2;
      }
      function size(text: string): number {
        if (!text) throw new RangeError("empty");
        return JSON.parse(text).size;
      }
      function f(n: number, text: string) {
        try {
          return half(n);
        } catch (error) {
          work(error);
        }
        try {
          return size(text);
        } catch {
          return 0;
        }
      }`,
      `
      function half(n: number): Result<number, RangeError> {
        if (n % 2 !== 0) return err(new RangeError(\`odd: \${n}\`));
        return ok(n / 2);
      }
      function size(text: string): Result<number, RangeError> {
        if (!text) return err(new RangeError("empty"));
        return ok(JSON.parse(text).size);
      }
      function f(n: number, text: string) {
        const halfResult = half(n);
        if (halfResult.ok) {
          return halfResult.value;
        }
        work(halfResult.error);
        return Result.try(() => size(text).orThrow()).unwrapOr(0);
      }`,
    ],
    [
      "async functions, awaited or not, without semicolons",
      `
      async function find(key: string): Promise<string> {
        if (!key) throw new RangeError('empty')
        return load(key)
      }
      async function f() {
        work((await find('a')).length)
        await find('b')
        return find('c')
      }`,
      `
      async function find(key: string): Promise<Result<string, RangeError>> {
        if (!key) return err(new RangeError('empty'))
        return ok(await load(key))
      }
      async function f() {
        work((await find('a')).orThrow().length)
        ;(await find('b')).orThrow()
        return find('c').then((result) => result.orThrow())
      }`,
    ],
    [
      "a caller that returned a Result propagates, unless its own caller relies on the throw",
      `
      import { ok, type Result } from "resultwise";
      function check(n: number): void {
        if (n < 0) throw new RangeError();
      }
      function seen(n: number): Result<number, never> {
        check(n);
        return ok(n);
      }
      function dropped(n: number): Result<number, never> {
        check(n);
        return ok(n);
      }
      work(seen(1));
      dropped(1);`,
      `
      import { ok, type Result, err } from "resultwise";
      function check(n: number): Result<void, RangeError> {
        if (n < 0) return err(new RangeError());
        return ok();
      }
      function seen(n: number): Result<number, RangeError> {
        const checkResult = check(n);
        if (!checkResult.ok) return checkResult;
        return ok(n);
      }
      function dropped(n: number): Result<number, never> {
        check(n).orThrow();
        return ok(n);
      }
      work(seen(1));
      dropped(1);`,
    ],
    [
      "a call in a try statement that stays still reaches its catch clause",
      `
      function check(n: number): void {
        if (n < 0) throw new RangeError();
      }
      function f(n: number): void {
        try { var old = n; check(n); } catch { return; }
        if (old) throw new RangeError();
      }`,
      `
      function check(n: number): Result<void, RangeError> {
        if (n < 0) return err(new RangeError());
        return ok();
      }
      function f(n: number): Result<void, RangeError> {
        try { var old = n; check(n).orThrow(); } catch { return ok(); }
        if (old) return err(new RangeError());
        return ok();
      }`,
    ],
    [
      "a method",
      `
      class Account {
        #spend(sum: number) {
          if (sum < 0) throw new RangeError();
        }
        pay() {
          this.#spend(1);
        }
      }`,
      `
      class Account {
        #spend(sum: number): Result<void, RangeError> {
          if (sum < 0) return err(new RangeError());
          return ok();
        }
        pay() {
          this.#spend(1).orThrow();
        }
      }`,
    ],
  ],
});

testMigration("functions in a project that uses neverthrow", {
  files,
  functions: true,
  cases: [
    [
      "match is the bridge",
      `
      import { ok } from "neverthrow";
      function check(n: number) {
        if (n < 0) throw new RangeError();
      }
      function half(n: number): number {
        check(n);
        if (n % 2 !== 0) throw new TypeError();
        return n / 2;
      }
      work(half(4));`,
      `
      import { ok, err, type Result } from "neverthrow";
      function check(n: number): Result<void, RangeError> {
        if (n < 0) return err(new RangeError());
        return ok(undefined);
      }
      function half(n: number): Result<number, TypeError | RangeError> {
        const checkResult = check(n);
        if (checkResult.isErr()) return err(checkResult.error);
        if (n % 2 !== 0) return err(new TypeError());
        return ok(n / 2);
      }
      work(half(4).match((value) => value, (error) => { throw error; }));`,
    ],
  ],
});

const body = "{ if (n < 0) throw new RangeError(); }";
const skipped = (reason, title, code) => [`${reason}: ${title}`, code, { skipped: reason }];

testMigration("functions that stay", {
  files,
  functions: true,
  cases: [
    skipped("used-as-value", "a callback", `function f(n: number) ${body} [1].forEach(f);`),
    skipped("used-as-value", "a shorthand", `function f(n: number) ${body} work({ f });`),
    skipped("used-as-value", "typeof", `function f(n: number) ${body} type T = ReturnType<typeof f>;`),
    skipped("used-as-value", "a default export", `export default function f(n: number) ${body} f(1);`),
    skipped("used-as-value", "exported as default", `function f(n: number) ${body} f(1); export { f as default };`),
    skipped("used-as-value", "by name", `class A { private byName(n: number) ${body} } new A()["byName"](1);`),
    skipped("member", "implements", `interface I { a(n: number): void } class A implements I { a(n: number) ${body} }`),
    skipped("member", "overridden", `class A { b(n: number) ${body} } class B extends A { b() {} } new A().b(1);`),
    skipped(
      "member",
      "fits an interface",
      `class A { c(n: number) ${body} } const i: { c(n: number): void } = new A();`,
    ),
    skipped("member", "fits a dependency's type", `class A { write(n: any) ${body} } new A().write(1); pipe(new A());`),
    skipped("assertion", "asserts", `function f(n: number): asserts n is 1 ${body}`),
    skipped("fixed-signature", "overloads", `function f(n: 1): void; function f(n: number) ${body}`),
    skipped("fixed-signature", "a declared type", `const f: (n: number) => void = (n) => ${body};`),
    skipped("generator", "yields", `function* f(n: number) ${body}`),
    skipped("always-throws", "never", `function f(): never { throw new Error(); }`),
    skipped("untyped-throw", "unknown", `function f(e: unknown) { if (e) throw e; }`),
    skipped("untyped-throw", "a promise", `function f(n: number) { if (n) throw load(); }`),
    skipped(
      "untyped-throw",
      "unreachable",
      `function f(n: 1) { switch (n) { case 1: return 1; default: throw new Error(); } }`,
    ),
    skipped("returns-promise", "not async", `function f(n: number) { if (n) throw new Error(); return load(); }`),
    skipped("disposes", "using", `function f(n: number, d: Disposable) { using r = d; ${body} }`),
    skipped("open-switch", "no default", `function f(n: 1 | 2) { switch (n) { case 1: return 1; case 2: throw 2; } }`),
    skipped("uncalled", "an export", `export function uncalled(n: number) ${body}`),
  ],
});

describe("callers in other files", () => {
  const thrower = (name) => `export function ${name}(n: number) ${body}\n`;
  const names = ["renamed", "published", "spaced", "tested", "built", "lazy", "mocked", "whole", "far"];
  const project = {
    "package.json": { name: "app", type: "module", exports: { ".": "./dist/index.js" } },
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, `${thrower(name)}${name}(1);\n`])),
    "src/index.ts": `export * from "./published.ts"; export * as space from "./spaced.ts";`,
    "src/route.ts": thrower("route"),
    "src/route.test.ts": `import { route } from "./route.ts"; route(1);`,
    "src/barrel.ts": `export { renamed as other } from "./renamed.ts";`,
    "src/user.ts": [
      `import { other as third } from "./barrel.ts";`,
      `import * as barrel from "./barrel.ts";`,
      `import * as whole from "./whole.ts";`,
      `declare const vi: { mock(path: string): void };`,
      `third(1); barrel.other(2);`,
      `Object.values(whole); void import("./lazy.ts"); vi.mock("./mocked.js");`,
    ].join("\n"),
    "src/elsewhere/user.ts": `import { far } from "../far.ts"; far(1);`,
    "test/a.test.js": `import { tested } from "../src/tested.js"; const { built } = require("../dist/built.js");`,
  };

  it.each(["7", "6"])("changes all that it can see, and leaves the rest alone, on TypeScript %s", async (version) => {
    const folder = sourceProject(project);
    const selects = (path) => !path.includes("elsewhere");
    const { skipped, converted, texts, bridges } = await migrated(folder, version, { functions: true, selects });
    expect(converted.map(({ name }) => name)).toEqual(["renamed"]);
    expect(texts.get(`${folder}/src/user.ts`)).toContain("third(1).orThrow(); barrel.other(2).orThrow();");
    expect(bridges).toBe(3);
    expect(Object.fromEntries(skipped.map(({ name, reason }) => [name, reason]))).toEqual({
      published: "public-api",
      spaced: "public-api",
      tested: "outside-importer",
      built: "outside-importer",
      lazy: "used-as-value",
      mocked: "used-as-value",
      whole: "used-as-value",
      far: "outside-paths",
      route: "uncalled",
    });
  });
});

it("drops a rewrite whose error shows only in another file", async () => {
  const folder = sourceProject({
    "a.ts": [
      `export function leaks(o: { n?: number }) { if (!o.n) return 0; try { return o.n; } catch { throw 1; } }`,
      `export function fine() { try { return JSON.parse(""); } catch { return 0; } }`,
    ].join("\n"),
    "b.ts": `import { leaks } from "./a.ts"; export const n: number = leaks({}); export const old: string = 1;
try { JSON.parse(""); } catch {}`,
  });
  const { converted, skipped } = await migrated(folder, "7");
  expect(converted).toMatchObject([{ path: `${folder}/a.ts`, line: 2 }, { path: `${folder}/b.ts` }]);
  expect(skipped).toMatchObject([{ line: 1, reason: "type-error" }]);
});

it("knows an old error again, whether or not the compiler still adds a spelling hint to it", async () => {
  const folder = sourceProject({
    "a.ts": `export {}; ${Array.from({ length: 10 }, (_, index) => `missing${index};`).join(" ")}`,
    "b.ts": `function half(n: number) { if (n % 2) throw new RangeError(); return n / 2; }
export const response = half(2), other = respons;`,
  });
  const program = await openProgram(folder, "6");
  expect(program.errors([`${folder}/a.ts`, `${folder}/b.ts`]).at(-1).message).toBe("Cannot find name 'respons'.");
  const { converted } = planProject(analyse(program, parseSettings({}, "")), [`${folder}/b.ts`], { functions: true });
  expect(converted).toMatchObject([{ name: "half" }]);
});
