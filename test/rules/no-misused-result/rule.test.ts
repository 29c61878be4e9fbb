import { noMisusedResult } from "../../../src/rules/no-misused-result/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

const declarations = `declare function find(id?: number): Res<string, Error>;`;

testRule(noMisusedResult, {
  header: `
    import { err, ok, type Option, Result, type ResultAsync } from "resultwise";
    declare function find(id?: number): Result<string, Error>;
    declare function exists(id?: number): Result<boolean, Error>;
    declare function load(): ResultAsync<string, Error>;
    declare function later(): Promise<Result<string, Error>>;
    declare function nickname(): Option<string>;
    declare const ids: number[];
    declare const flag: boolean;
    declare function save(): Result<void, Error>;
    declare const expect: any;
  `,
  valid: [
    `if (find().ok && !exists().isErr()) ids.pop();`,
    `declare const cached: Result<string, Error> | undefined; if (cached) ids.pop(); cached ?? find(); cached === undefined;`,
    `declare function maybe(): Promise<Result<string, Error> | undefined>; if (await maybe()) ids.pop();`,
    `let last: Result<string, Error> | undefined = find(); if (last) ids.pop();`,
    `let last!: Result<string, Error>; if (!last) last = find();`,
    `declare const all: Result<string, Error>[]; const first = all[0]; const [head] = all; if (all[1] && first && head) ids.pop();`,
    `declare const cache: Record<string, Result<string, Error>>; const { b } = cache; if (!cache.a || !b) cache.a = find();`,
    `class Lazy { private held!: Result<string, Error>; get() { return this.held ?? find(); } }`,
    `declare const raw: unknown; const cast = raw as Result<string, Error>; if (cast) ids.pop();`,
    `declare const anything: any; if (anything) \`\${anything}\`;`,
    `const found = find(); if (!found || !found.ok) ids.pop(); if (found != null && found.ok) ids.pop();`,
    `const chosen = (flag && find()) || find(1);`,
    `const chosen = flag ? find() : find(1);`,
    `declare function sql(parts: TemplateStringsArray, ...values: unknown[]): string; sql\`\${find()}\`;`,
    `ids.filter((id) => find(id).ok); ids.map(find); ids.filter(Boolean);`,
    `declare const batch: { filter(step: (id: number) => Result<string, Error>): void }; batch.filter(find); batch.filter((id) => find(id));`,
    `declare const some: (Result<string, Error> | undefined)[]; some.filter(Boolean);`,
    `function* each() { yield find(); }`,
    `Result.gen(function* () { if (flag) yield err("no"); return ok(yield* find()); });`,
    `declare const response: { ok: boolean; status: number }; if (response) ids.pop();`,
    `function outer(Boolean: (result: unknown) => void) { Boolean(find()); }`,
    { header: `import { ok } from "true-myth/result";`, code: `String(ok(1));` },
    ...inEveryLibrary(declarations, ({ isOk }) => ({ code: `if (${isOk("find()")}) find();` })),

    `expect(find().ok).toBeTruthy(); expect(find()).toEqual(ok("a")); expect(find()).not.toBeTruthy(); expect(ids).toBeDefined();`,
    `const found = find(); expect(found).toBeDefined(); expect(found.ok).toBe(true);`,
    `declare const last: Result<1, 2> | undefined; expect(last).toBeDefined();`,
    `declare const raw: Result<1, 2>; if (raw.isOk && raw.isOk()) ids.pop();`,
    `declare const pages: Iterator<Result<1, 2>>; const step = pages.next(); if (step.done || !step.value) ids.pop();`,
    `function f() { const a = find(); if (!a.ok) return a; const b = find(); if (!b.ok) return a; return b; }`,
    `function f() { const a = save(); if (!a.ok) return a; const b = save(); if (!b.ok) { String(b.error); return a; } return b; }`,
    `function f() { let a = save(); if (!a.ok) return a; a = save(); const b = save(); if (!a.ok) return a; return b; }`,
    `function f() { const a = save(); if (!a.ok) return a; const b = ids.pop(); if (!a.ok) return b; }`,
  ],
  invalid: [
    {
      code: `expect(«find()»).toBeTruthy(); expect(«await later()»).toBeDefined(); expect.soft(«find()»).not.toBeNull();`,
      messageId: "assertion",
    },
    `await expect(«later()»).resolves.toBeTruthy(); expect(«nickname()»).to.be.ok; declare const t: any; t.truthy(«find()»);`,
    `const found = find(); expect(«found»).toBeDefined(); expect(«found»).not.toBeNull();`,
    {
      code: `const r = find(); if (!«r.isOk») ids.pop(); expect(«r.isErr»).toBeTruthy();`,
      messageId: "uncalled",
      fixes: { "call-guard": `const r = find(); if (!r.isOk()) ids.pop(); expect(r.isErr).toBeTruthy();` },
    },
    { code: `const r = find(); «r.isErr()»; «r.ok»; «nickname().isSome()»;`, messageId: "unusedTest" },
    {
      code: `function f() { const a = save(); if (!a.ok) return a; const b = save(); if (!b.ok) return «a»; return ok(); }`,
      message: "`b` has failed here",
    },
    {
      code: `function f() { const a = find(); if (a.isErr()) return a; const b = find(); if («a».isErr()) return b; return ok(); }`,
      messageId: "wrongTested",
      compiles: false,
    },
    {
      code: `Result.fn(function* (id: number) { «yield find(id)»; return ok(); });`,
      compiles: false,
      messageId: "bareYield",
    },

    ...["Result<string, Error>", "T", "Error | Result<1, 2>", "Promise<Result<1, 2>>"].map(
      (type) =>
        `declare function watch<T>(seed: T, options?: { onError?: (error: ${type}) => void }): void; watch(find(), { onError: (error) => \`\${«error»}\` });`,
    ),
    ...inEveryLibrary(declarations, ({ isOk, isErr, value }) => [
      {
        code: `if («find()») {} if (!«find()») {} [1].some(«find»); \`\${«find()»}\`;`,
        messageId: ["condition", "condition", "predicate", "text"],
        fixes: { "test-success": `if (${isOk("find()")}) {} if (!find()) {} [1].some(find); \`\${find()}\`;` },
      },
      ...(value("r").includes("(")
        ? []
        : [
            {
              code: `const r = find(); if (!(${isErr("r")})) "Hello " + «r»;`,
              fixes: { "read-value": `const r = find(); if (!(${isErr("r")})) "Hello " + ${value("r")};` },
            },
          ]),
    ]),
    { code: `if (!«find()») ids.pop();`, fixes: { "test-success": `if (!find().ok) ids.pop();` } },
    { code: `const found = !!«find()»;`, fixes: { "test-success": `const found = find().ok;` } },
    {
      code: `while («exists()») ids.pop();`,
      fixes: {
        "unwrap-or": `while (exists().unwrapOr(false)) ids.pop();`,
        "test-success": `while (exists().ok) ids.pop();`,
      },
    },
    { code: `do ids.pop(); while (flag && («find()» || «exists()»)); for (; «find()»; ) break; «find()» ? 1 : 2;` },
    { code: `Boolean(«find()»); «find()» && ids.pop();`, messageId: "condition" },
    {
      code: `function check(result: Result<string, Error>, held: { result: typeof result }) { return «result» && «held.result» ? 1 : 0; }`,
    },
    { code: `function check<R extends Result<string, Error>>(result: R) { if («result») return; }` },
    { code: `const [a, b] = await Promise.all([load(), later()]); if («a») ids.pop();` },
    { code: `for (const each of ids.map(find)) if («each») ids.pop();` },
    { code: `const r = find(), other = { flag }; if («r» && other.flag) ids.pop();` },
    {
      code: `function run() { const r = find(); if (!«r») return; return r.mapErr((error) => error.message); }`,
      fixes: {},
    },
    { code: `declare function assert(truth: unknown): asserts truth; assert(«find()»); assert(find().ok);` },
    { code: `if («nickname()») ids.pop();`, message: "This Option is truthy even when it is empty" },
    {
      code: `async function run() { if («await load()») return; }`,
      fixes: { "test-success": `async function run() { if ((await load()).ok) return; }` },
    },
    {
      code: `async function run() { if (!«later()») return; }`,
      fixes: { "test-success": `async function run() { if (!(await later()).ok) return; }` },
    },
    { code: `function run() { if (!«load()») return; }`, fixes: {} },
    { code: `function run() { const r = find(); if (!«r») return; if (!r.ok) return r.error; }`, fixes: {} },
    {
      code: `ids.filter((id) => «find(id)»);`,
      message: "`filter` gets a Result",
      fixes: { "test-success": `ids.filter((id) => find(id).ok);` },
    },
    { code: `ids.every(function (id) { if (id < 0) return false; return «exists(id)»; });`, messageId: "predicate" },
    { code: `ids.find(«find»); ids.findIndex(«later»); ids.map(find).filter(«Boolean»);`, messageId: "predicate" },
    { code: `«find()» === undefined; null != «find()»;`, messageId: "presence" },
    {
      code: `export const label = «find()» ?? "nobody";`,
      fixes: { "unwrap-or": `export const label = find().unwrapOr("nobody");` },
    },
    {
      code: `export const label = «find()» || "nobody";`,
      fixes: { "unwrap-or": `export const label = find().unwrapOr("nobody");`, "test-success": null },
    },
    { code: `const either: Result<string, Error> = «find()» || find(1);`, fixes: {} },
    { code: `\`Hello \${«find()»}\`;`, fixes: { "unwrap-or": `\`Hello \${find().unwrapOr("")}\`;` } },
    {
      code: `
        function greet() {
          return ok("Hello " + «find()»);
        }
      `,
      fixes: {
        propagate: `
          function greet() {
            const result = find();
            if (!result.ok) return result;
            return ok("Hello " + result.value);
          }
        `,
      },
    },
    { code: `let text = "a" + «find()» + «load()»; text += «nickname()»; String(«find()»);`, messageId: "text" },
    {
      code: `const r = find(); if (!r.ok) \`Failed: \${«r»}\`;`,
      fixes: { "read-error": `const r = find(); if (!r.ok) \`Failed: \${r.error}\`;` },
    },
    {
      code: `Result.gen(function* () { «yield find()»; return ok(); });`,
      compiles: false,
      fixes: { delegate: `Result.gen(function* () { yield* find(); return ok(); });` },
    },
    {
      code: `Result.gen(async function* () { «yield later()»; «yield load()»; return ok(); });`,
      compiles: false,
      fixes: { delegate: `Result.gen(async function* () { yield* await later(); yield load(); return ok(); });` },
    },
    {
      header: `import { ok, type Result, safeTry } from "neverthrow"; declare function find(): Result<string, Error>;`,
      code: `safeTry(function* () { «yield find()»; return ok(1); });`,
      compiles: false,
      fixes: { delegate: `safeTry(function* () { yield* find(); return ok(1); });` },
    },
    {
      header: `import { ok, type Result, safeTry } from "neverthrow-7"; declare function find(): Result<string, Error>;`,
      code: `safeTry(function* () { «yield find()»; return ok(1); });`,
      compiles: false,
      fixes: {},
    },
    { code: `ids.every((id) => «exists(id)»);`, fixes: { propagate: null } },
    { code: `ids.filter(async () => «await later()»);`, fixes: {} },
    { code: `const name = «find()» ?? /* for guests */ "nobody";`, fixes: {} },
  ],
});

testRule(noMisusedResult, {
  title: "no-misused-result without strictNullChecks",
  compilerOptions: { strict: false },
  header: `import type { Result } from "neverthrow";`,
  valid: [
    `declare const cache: Map<string, Result<string, Error>>; const hit = cache.get("a"); if (hit) cache.clear();`,
    `function run(given: Result<string, Error>, held: { result: Result<string, Error> }) { return given && held.result ? 1 : 0; }`,
  ],
  invalid: [`declare function find(): Result<string, Error>; const found = find(); if («found») find();`],
});
