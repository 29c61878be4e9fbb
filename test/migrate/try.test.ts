import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { sourceProject } from "../support/project.ts";
import { repository } from "../support/repository.ts";
import { migrated, testMigration } from "./migrated.ts";

const files = {
  "globals.d.ts": `
    declare function read(key?: string): string;
    declare function load(key?: string): Promise<string>;
    declare function work(...values: unknown[]): void;
    declare function loose(): any;
    interface Shape { kind: "circle" | "square" }
  `,
};

testMigration("try statements", {
  all: true,
  files,
  versions: ["7", "6", "5.4"],
  cases: [
    [
      "an assignment becomes a constant after a guard",
      `
      function f() {
        let text: string;
        try {
          text = read();
        } catch (error) {
          throw new Error("unreadable", { cause: error });
        }
        return text;
      }`,
      `
      function f() {
        const textResult = Result.try(() => read());
        if (!textResult.ok) {
          throw new Error("unreadable", { cause: textResult.error });
        }
        const text: string = textResult.value;
        return text;
      }`,
    ],
    [
      "a fallback becomes unwrapOr",
      `
      function f() {
        try {
          return read();
        } catch {
          return null;
        }
      }
      let text;
      try {
        text = read();
      } catch {
        text = "";
      }`,
      `
      function f() {
        return Result.try(() => read()).unwrapOr(null);
      }
      const text = Result.try(() => read()).unwrapOr("");`,
    ],
    [
      "a test of success becomes ok",
      `
      function f() {
        try {
          work();
          return true;
        } catch {
          return false;
        }
      }`,
      `
      function f() {
        return Result.try(() => work()).ok;
      }`,
    ],
    [
      "an empty catch discards in the open",
      `
      async function f() {
        try {
          await load();
        } catch {
          // Best effort.
        }
      }`,
      `
      async function f() {
        // Best effort.
        void (await Result.tryAsync(() => load()));
      }`,
    ],
    [
      "finally stays around the branch",
      `
      async function f() {
        try {
          work(await load());
        } catch (error) {
          if (error instanceof RangeError) return;
          throw error;
        } finally {
          work();
        }
      }`,
      `
      async function f() {
        try {
          const workResult = await Result.tryAsync(async () => {
            work(await load());
          }, catching(RangeError));
          if (!workResult.ok) {
            return;
          }
        } finally {
          work();
        }
      }`,
    ],
    [
      "returns keep their expected type",
      `
      function f(): Shape {
        try {
          if (read()) return { kind: "circle" };
          return { kind: "square" };
        } catch (error: any) {
          throw new Error(error.message);
        }
      }`,
      `
      function f(): Shape {
        const result = Result.try((): Shape => {
          if (read()) return { kind: "circle" };
          return { kind: "square" };
        });
        if (!result.ok) {
          const error: any = result.error;
          throw new Error(error.message);
        }
        return result.value;
      }`,
    ],
    [
      "jumps that cannot throw follow the call",
      `
      function f(keys: string[]) {
        for (const key of keys) {
          try {
            const found = read(key);
            // The first one wins.
            if (found) return found;
          } catch {
            continue;
          }
          work();
        }
      }`,
      `
      function f(keys: string[]) {
        for (const key of keys) {
          const foundResult = Result.try(() => read(key));
          if (!foundResult.ok) {
            continue;
          }
          const found = foundResult.value;
          // The first one wins.
          if (found) return found;
          work();
        }
      }`,
    ],
    [
      "a continue at the end of a loop becomes a return",
      `
      for (const key of ["a"]) {
        try {
          if (!read(key)) continue;
          work(key);
        } catch (error) {
          work(error);
        }
      }`,
      `
      for (const key of ["a"]) {
        const result = Result.try(() => {
          if (!read(key)) return;
          work(key);
        });
        if (!result.ok) {
          work(result.error);
        }
      }`,
    ],
    [
      "several assignments become constants where nothing sees a part of them",
      `
      function f() {
        let first: string;
        let second: string;
        try {
          first = read();
          second = read(first);
        } catch {
          return;
        }
        work(first, second);
      }`,
      `
      function f() {
        const result = Result.try(() => {
          const first = read();
          const second = read(first);
          return { first, second };
        });
        if (!result.ok) {
          return;
        }
        const { first, second } = result.value;
        work(first, second);
      }`,
    ],
    [
      "a partial assignment that is seen stays in the callback",
      `
      let first = "", second = "";
      try {
        first = read();
        second = read();
      } catch {}
      work(first, second);`,
      `
      let first = "", second = "";
      second = Result.try(() => {
        first = read();
        return read();
      }).unwrapOr(second);
      work(first, second);`,
    ],
    [
      "a promise that is returned without await stays uncaught",
      `
      async function f() {
        try {
          return load(await load());
        } catch {
          return "";
        }
      }`,
      `
      async function f() {
        const loadResult = await Result.tryAsync(async () => {
          return { unawaited: load(await load()) };
        });
        if (!loadResult.ok) {
          return "";
        }
        return loadResult.value.unawaited;
      }`,
    ],
    [
      "a constructor still initialises its field",
      `
      class A {
        readonly text: string;
        constructor() {
          try {
            this.text = read();
          } catch {
            this.text = "";
          }
        }
      }`,
      `
      class A {
        readonly text: string;
        constructor() {
          this.text = Result.try(() => read()).unwrapOr("");
        }
      }`,
    ],
    [
      "nested statements and taken names",
      `
      function f(result: string, Result: number) {
        try {
          work(result);
          try {
            work(Result);
            work();
          } catch (error) {
            work({ error });
          }
        } catch (error) {
          work(error);
        }
      }`,
      `
      import { Result as Outcome } from "resultwise";

      function f(result: string, Result: number) {
        const tried = Outcome.try(() => {
          work(result);
          const workResult = Outcome.try(() => {
            work(Result);
            work();
          });
          if (!workResult.ok) {
            work({ error: workResult.error });
          }
        });
        if (!tried.ok) {
          work(tried.error);
        }
      }`,
    ],
    [
      "tabs, quotes, missing semicolons and the lines of a template",
      "function f() {\n\ttry {\n\t\twork('a', `x\n\ty`)\n\t\twork()\n\t} /* why */ catch {} finally {\n\t\twork()\n\t}\n\ttry {\n\t\twork()\n\t} catch {}\n\t[1].forEach(work)\n}",
      "function f() {\n\ttry {\n\t\t/* why */\n\t\tvoid Result.try(() => {\n\t\t\twork('a', `x\n\ty`)\n\t\t\twork()\n\t\t})\n\t} finally {\n\t\twork()\n\t}\n\tvoid Result.try(() => work());\n\t[1].forEach(work)\n}",
    ],
    [
      "a pattern in a catch clause is kept",
      `
      try {
        work();
      } catch ({ message }: any) {}`,
      `
      const workResult = Result.try(() => work());
      if (!workResult.ok) {
        const { message }: any = workResult.error;
      }`,
    ],
    [
      "a directive about the catch variable moves with it",
      `
      try {
        work();
        // eslint-disable-next-line @typescript-eslint/no-explicit-any
      } catch (error: any) {
        work(error.code);
      }`,
      `
      const workResult = Result.try(() => work());
      if (!workResult.ok) {
        // eslint-disable-next-line @typescript-eslint/no-explicit-any
        const error: any = workResult.error;
        work(error.code);
      }`,
    ],
    [
      "a narrowed method keeps its receiver",
      `
      function f(o: { run?: () => void }) {
        if (!o.run) return;
        try {
          o.run();
        } catch {}
      }`,
      `
      function f(o: { run?: () => void }) {
        if (!o.run) return;
        void Result.try(() => o.run!());
      }`,
    ],
    [
      "a catch with only a comment leaves no else",
      `
      function first(texts: string[]): unknown {
        for (const text of texts) {
          try {
            return JSON.parse(text);
          } catch {
            // try the next one
          }
        }
        return undefined;
      }`,
      `
      function first(texts: string[]): unknown {
        for (const text of texts) {
          const parseResult = Result.try(() => JSON.parse(text));
          if (parseResult.ok) {
            return parseResult.value;
          }
          // try the next one
        }
        return undefined;
      }`,
    ],
    [
      "an ignored failure leaves the variable as it was",
      `
      function decoded(key: string): string {
        try {
          key = decodeURIComponent(key);
        } catch {
          // Malformed escapes stay.
        }
        return key;
      }`,
      `
      function decoded(key: string): string {
        // Malformed escapes stay.
        key = Result.try(() => decodeURIComponent(key)).unwrapOr(key);
        return key;
      }`,
    ],
    [
      "a branch of an if gets braces",
      `
      if (read()) try { work(); } catch { work(1); }
      else work(2);`,
      `
      if (read()) {
        const workResult = Result.try(() => work());
        if (!workResult.ok) {
          work(1);
        }
      }
      else work(2);`,
    ],
  ],
});

const sharedWait = `let state = "idle";
const pending = load();
export async function run() { try { await pending; } catch { state = "cancelled"; } }`;

testMigration("without --all", {
  files,
  cases: [
    [
      "a narrowed property is read into a constant",
      `
      function f(options: { key?: string }) {
        if (!options.key) return 0;
        try {
          return JSON.parse(options.key);
        } catch {
          return 0;
        }
      }`,
      `
      function f(options: { key?: string }) {
        if (!options.key) return 0;
        const key = options.key;
        return Result.try(() => JSON.parse(key)).unwrapOr(0);
      }`,
    ],
    [
      "a declaration that moves leaves no blank line",
      `
      async function size(): Promise<number> {
        const extra = 1;

        let text: string;

        // Read it
        try {
          text = await load();
        } catch {
          return 0;
        }

        return text.length + extra;
      }`,
      `
      async function size(): Promise<number> {
        const extra = 1;

        // Read it
        const textResult = await Result.tryAsync(() => load());
        if (!textResult.ok) {
          return 0;
        }
        const text: string = textResult.value;

        return text.length + extra;
      }`,
    ],
    ["a catch-all around many is a boundary", `try { work(); work(); } catch { work(); }`, { skipped: "catch-all" }],
    [
      "so is a block that would lie in the callback as a whole",
      `function f() { try { const { size } = loose(); return !!size; } catch { return false; } }`,
      { skipped: "catch-all" },
    ],
    [
      "an error that is thrown at once",
      `try { work(); } catch (cause) { throw new Error("no", { cause }); }`,
      { skipped: "throws-again" },
    ],
    [
      "a promise that is not awaited",
      `function f() { try { return load(); } catch { return undefined; } }`,
      { skipped: "unawaited-promise" },
    ],
    [
      "so is a log and rethrow",
      `try { work(); } catch (error) { work(error); throw error; }`,
      { skipped: "catch-all" },
    ],
    [
      "so is a route's next(error)",
      `function f(next: (error: unknown) => void) { try { work(); } catch (error) { next(error); } }`,
      { skipped: "catch-all" },
    ],
    ...[
      ["a finally stays", `try { work(); } catch { work(1); } finally { work(2); }`],
      ["it would take an else", `let text; try { text = read(); } catch { work(); text = read("b"); } work(text);`],
      ["the error would need a constant", `try { work(); } catch (error) { work(error, error); }`],
      ["the error may be thrown again", `try { work(); } catch (error) { if (loose()) throw error; work(); }`],
      ["a comment would be stranded", `let text = ""; try { text = read(); } catch { /* Keep it. */ }`],
      ["the variable would be its own fallback", `let text = ""; try { text = read(); } catch {} work(text);`],
      [
        "the mapper would throw",
        `import { err, ok, type Result } from "resultwise"; function f(): Result<string, number> { try { return ok(read()); } catch (error) { if (loose()) throw error; return err(1); } }`,
      ],
      [
        "the mapper's callback would have a block, and its Result a test",
        `import { err, ok, type Result } from "resultwise"; function f(): Result<string, number> { try { work(1); work(2); } catch { return err(1); } work(); return ok(""); }`,
      ],
      [
        "a picked class would take an else",
        `class Gone extends Error {} let text; try { text = read(); } catch (error) { if (!(error instanceof Gone)) throw error; work(); } work(text);`,
      ],
      ["the Result would be dropped", `try { work(); } catch {}`],
      [
        "the callback would have a block",
        `function f() { try { /* istanbul ignore next */ return read(); } catch { return ""; } }`,
      ],
    ].map(([title, code]) => [`no gain: ${title}`, code, { skipped: "no-gain" }]),
    ["others wait for the same promise", sharedWait, { skipped: "timing" }],
    [
      "an object's state follows its own method",
      `class A { done = false; async go() {} async run() { try { await this.go(); } catch { this.done = true; } } }`,
      { skipped: "timing" },
    ],
  ],
});

it("leaves the try statement of a test or a benchmark as a boundary", async () => {
  const code = `try { work(); } catch { work(1); }`;
  const folder = sourceProject({ ...files, "a.test.ts": code, "benchmarks/a.ts": code });
  const boundaries = [{ reason: "test" }, { reason: "test" }];
  expect(await migrated(folder, "7")).toMatchObject({ files: [], skipped: [], boundaries });
});

it("converts a try statement whose lateness shows only under --all, and lists it", async () => {
  const folder = sourceProject({ ...files, "a.ts": sharedWait });
  expect(await migrated(folder, "7", { all: true })).toMatchObject({
    converted: [{ line: 3 }],
    shifted: [{ line: 3 }],
  });
});

const skipped = (reason, title, code) => [`${reason}: ${title}`, code, { skipped: reason }];

testMigration("try statements that stay", {
  all: true,
  files,
  cases: [
    skipped("yields", "a generator", `function* f() { try { yield read(); } catch {} }`),
    skipped("hoisted-var", "read after", `function f() { try { var a = read(); } catch { return; } work(a); }`),
    skipped(
      "mixed-exits",
      "return or go on",
      `function f() { try { if (read()) return 1; work(); } catch {} work(); }`,
    ),
    skipped("mixed-exits", "break or go on", `for (;;) { try { if (read()) break; work(); } catch {} }`),
    skipped("hidden-assignment", "a flag", `let done = false; try { done = true; work(); } catch {} work(done);`),
    skipped(
      "unawaited-promise",
      "one of two returns",
      `async function f() { try { if (await load()) return loose(); return ""; } catch { return ""; } }`,
    ),
    skipped(
      "unawaited-promise",
      "an async generator",
      `async function* f() { try { return load(); } catch { return ""; } }`,
    ),
    skipped(
      "type-error",
      "a narrowing that the code after it needs",
      `function f(a: string | number) { try { if (typeof a !== "string") throw 1; } catch { return; } a.trim(); }`,
    ),
    [
      "leaves a nest of 31 statements",
      `function f() { ${"try { ".repeat(31)}work();${" } catch {}".repeat(31)} }`,
      { skipped: Array(31).fill("too-deep") },
    ],
    skipped(
      "super-call",
      "a constructor",
      `class A extends Error { constructor() { try { super(); } catch { throw 1; } } }`,
    ),
    skipped("detached", "a browser", `loose().evaluate(() => { try { work(); } catch {} });`),
    skipped("detached", "a worker", `function f() { try { work(); } catch {} } work(f.toString());`),
    skipped("empty-try", "nothing to run", `try {} catch { work(); }`),
    skipped(
      "suppressed",
      "a comment",
      `// eslint-disable-next-line resultwise/prefer-result -- hot path\ntry { work(); } catch {}`,
    ),
    ["a try with only finally is not reported", `try { work(); } finally { work(); }`, { skipped: [] }],
  ],
});

testMigration("without strictNullChecks", {
  all: true,
  files,
  compilerOptions: { strict: false },
  cases: [
    [
      "a comparison narrows, and the caught value is still any",
      `
      try {
        work();
      } catch (error) {
        work(error.message);
      }`,
      `
      const workResult = Result.try(() => work());
      if (workResult.ok === false) {
        const error: any = workResult.error;
        work(error.message);
      }`,
    ],
  ],
});

testMigration("in a project that uses neverthrow", {
  all: true,
  files,
  cases: [
    [
      "neverthrow's words in a file that uses it",
      `
      import { ok } from "neverthrow";
      async function f() {
        try {
          work(ok(read()));
        } catch {
          return;
        }
        try {
          return await load();
        } catch (error) {
          work(error);
        }
      }`,
      `
      import { ok, Result, ResultAsync } from "neverthrow";
      async function f() {
        const workResult = Result.fromThrowable(() => work(ok(read())))();
        if (workResult.isErr()) {
          return;
        }
        const loadResult = await ResultAsync.fromThrowable(() => load())();
        if (loadResult.isOk()) {
          return loadResult.value;
        }
        work(loadResult.error);
      }`,
    ],
  ],
});

const neverthrow6 = readFileSync(join(repository, "node_modules/neverthrow-6/dist/index.d.ts"), "utf8");

testMigration("with a neverthrow that has no ResultAsync.fromThrowable", {
  all: true,
  compilerOptions: { paths: { neverthrow: ["./node_modules/old/index.d.ts"] } },
  files: {
    ...files,
    "node_modules/old/package.json": { name: "neverthrow" },
    "node_modules/old/index.d.ts": neverthrow6.replace(/^.*(static|typeof ResultAsync\.) ?fromThrowable.*$/gm, ""),
  },
  cases: [
    [
      "an async function turns a synchronous throw into a rejection",
      `
      import { ok } from "neverthrow";
      try {
        await load();
      } catch {
        work();
      }`,
      `
      import { ok, ResultAsync } from "neverthrow";
      const loadResult = await ResultAsync.fromPromise((async () =>
        await load()
      )(), (error) => error);
      if (loadResult.isErr()) {
        work();
      }`,
    ],
  ],
});
