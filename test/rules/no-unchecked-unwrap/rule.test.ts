import { noUncheckedUnwrap } from "../../../src/rules/no-unchecked-unwrap/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { everyRelease, inEveryLibrary } from "../peer-libraries.ts";

const declarations = `declare function load(): Result<number, "gone">;
declare const r: Result<number, "gone">, all: Result<number, "gone">[], flag: boolean;
declare function use(value: unknown): void;
declare function stop(): never;
declare function assert(condition: unknown): asserts condition;`;

const header = `import { err, type Err, ok, type Ok, type Option, Result, type ResultAsync } from "resultwise";
import { assertOk } from "resultwise/testing";
${declarations}
declare const option: Option<string>;`;

const oxide = (code, more) => ({
  header: `import { Ok, type Result } from "oxide.ts";\n${declarations}`,
  code,
  ...more,
});
const byethrow = (code) => ({ header: `import { R } from "@praha/byethrow";\ndeclare const r: R.Result<1, 2>;`, code });

testRule(noUncheckedUnwrap, {
  header,
  valid: [
    "if (r.ok) r.unwrap(); else r.unwrapErr();",
    "r.isOk() && r.unwrap(); r.isErr() || r.unwrap(); r.ok ? r.unwrap() : 0;",
    "assertOk(r); r.unwrap();",
    "ok(1).unwrap(); load().orElse(() => ok(0)).unwrap();",
    "r.orThrow(); r.unwrapOr(0);",
    "if (option.isSome()) option.unwrap();",
    "if (option.isSomeAnd((text) => text !== '')) option.unwrap();",
    "if (r.ok) r.map(String).unwrap();",
    "for (let i = 0; i < 2; i++) if (all[i].ok) all[i].unwrap();",
    "if (all.every((each) => each.ok)) all.map((each) => each.unwrap());",
    "function f() { if (all.some((each) => !each.ok)) return; for (const each of all) each.unwrap(); }",
    "function f() { const bad = all.find((each) => each.isErr()); if (bad) return; all[0].unwrap(); }",
    "function f() { const bad = all.filter((x) => x.isErr()); if (bad.length > 0) return; all.map((x) => x.unwrap()); }",
    "all.find((each) => each.ok)?.unwrap();",
    "declare const anything: any; anything.unwrap(); anything as Ok<1>;",
    "declare const box: { unwrap(): 1; expect(text: string): 1 }; box.unwrap(); box.expect('');",
    "if (r.ok) use(r as Ok<number>); use(r as Result<unknown, string>); use(r as unknown);",
    { code: "r.expect('checked at start-up');", options: { allowExpect: true } },
    oxide("function f() { const failed = r.isErr(); if (failed) return; r.unwrap(); }"),
    oxide("function f(a: typeof r, b: typeof r) { if (a.isErr() || b.isErr()) throw 0; a.unwrap(); b.unwrap(); }"),
    oxide("let x = load(); while (x.isErr()) x = load(); x.unwrap();"),
    oxide("let x = load(); if (x.isErr()) x = Ok(0); x.unwrap();"),
    oxide("for (const x of all) { if (x.isErr()) continue; x.unwrap(); }"),
    oxide("function f() { if (r.isErr() === true) return; use(() => r.unwrap()); }"),
    oxide("class A { last = load(); f() { if (this.last.isErr()) return; this.last.unwrap(); } }"),
    oxide("switch (true) { case r.isErr(): break; default: r.unwrap(); }"),
    oxide("const failed = (x: typeof r) => x.isErr(); if (!failed(r)) r.unwrap();"),
    byethrow("R.unwrap(r, 0); R.pipe(r, R.unwrap(0)); R.unwrapError(r, 0);"),
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      ({ isOk, isErr, unwrap }) =>
        unwrap && {
          code: `if (${isOk("r")}) ${unwrap("r")};
      async function exits() { if (${isErr("r")}) return; ${unwrap("r")}; }
      async function stops() { if (${isErr("r")}) stop(); ${unwrap("r")}; }
      async function asserts() { assert(!${isErr("r")}); ${unwrap("r")}; }
      all.filter((each) => !${isErr("each")}).map(async (each) => ${unwrap("each")});`,
        },
      everyRelease,
    ),
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; rows.filter((row) => row.r.ok).map(({ r }) => r.unwrap());`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; Object.entries({ one }).filter(([, r]) => r.isOk()).sort().map(([key, r]) => [key, r.unwrap()]);`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { for (const r of rs) if (!r.ok) return r; return rs.map((r) => r.unwrap()); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { if ([one, two].some((r) => !r.ok)) return; one.unwrap(); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { const both = Result.all([one, two]); if (!both.ok) return; two.unwrap(); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { if (Result.all(rs).isErr()) return; return rs.map((r) => r.unwrap()); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; declare function exit(): never; one.tapErr(() => { exit(); }).unwrap();`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; declare global { interface ImportMeta { vitest?: object } } if (import.meta.vitest) { one.unwrap(); void (two as Ok<2>); }`,
    `import { R } from "@praha/byethrow"; declare function exit(): never; declare const read: R.Result<1, 2>; R.pipe(read, R.inspectError(() => exit()), R.unwrap());`,

    "function f() { const bad = all.find((each) => each.isErr()); if (bad?.isErr()) return []; return all.map((each) => each.unwrap()); }",
    "function f() { const bad = all.find((each) => !each.ok); if (bad && !bad.ok) return []; return all.map((each) => each.unwrap()); }",
    { code: `export function suite() { it("loads", () => { load().unwrap(); }); }`, compiles: false },
    { code: "export const port = load().unwrap(), f = () => load().unwrap();", options: { allowAsThrow: true } },
    { code: "try { r.unwrap(); } catch {} Result.try(() => load().unwrap());", options: { allowCaught: true } },
    "declare const note: { at(): Option<1> }; use(note.at().isSome() ? note.at().unwrap() : 0);",
    "function f(map: { get(key: string): Option<1> }) { if (map.get('a').isNone()) return; map.get('a').unwrap(); }",
  ],
  invalid: [
    "function f(map: { get(key: string): Option<1> }) { if (map.get('a').isSome()) map.get('b').«unwrap»(); }",
    "function f() { const any = all.find(() => flag); if (any?.isErr()) return []; return all.map((each) => each.«unwrap»()); }",
    "function f() { const good = all.find((each) => each.ok); if (good?.isErr()) return []; return all.map((each) => each.«unwrap»()); }",
    "function test(run: () => void) { run(); } test(() => { load().«unwrap»(); });",
    "try { r.«unwrap»(); } catch {}",
    {
      code: "try { r.«unwrap»(); } finally {} try { use(() => {}); } catch { load().«unwrap»(); }",
      options: { allowCaught: true },
    },
    { code: "r.«unwrap»(); const f = () => ok(load().«unwrap»());", options: { allowAsThrow: true } },

    { code: "r.«unwrap»(); r.«expect»('why'); r.«unwrapErr»(); load()[«'unwrap'»]();", messageId: "unchecked" },
    { code: "option.«unwrap»();", message: "if this Option is None" },
    "declare const later: ResultAsync<1, Error>; await later.«unwrap»();",
    "declare const maybe: typeof r | undefined; maybe?.«unwrap»();",
    "if (r.ok || flag) r.«unwrap»();",
    "if (load().ok) load().«unwrap»();",
    "let x = load(); if (x.ok) { x = load(); x.«unwrap»(); }",
    "let i = 0; if (all[i].ok) { i++; all[i].«unwrap»(); }",
    "if (all.some((each) => each.ok)) all.map((each) => each.«unwrap»());",
    "all.filter((each) => each.ok || flag).map((each) => each.«unwrap»());",
    "function f() { if (!r.ok) use(0); r.«unwrap»(); }",
    { code: "r.«unwrap»();", options: { allowExpect: true } },
    { code: "if (!r.ok) r.«unwrap»(); else r.«unwrapErr»();", messageId: "alwaysThrows", fixes: {} },
    { code: "if (!r.ok) r.«expect»('');", messageId: "alwaysThrows", options: { allowExpect: true } },
    { code: "all.filter((each) => !each.ok).map((each) => each.«unwrap»());", messageId: "alwaysThrows" },
    {
      code: "use(«r as Ok<number>»); use(«<Err<'gone'>>r»); use(«r as unknown as Ok<1>»);",
      messageId: "uncheckedCast",
    },
    { code: "if (!r.ok) use(«r as unknown as Ok<number>»);", messageId: "wrongCast" },
    {
      header: "type Outcome = { ok: true; value: 1 } | { ok: false; error: 2 };\ndeclare const r: Outcome;",
      code: "(«r as Extract<Outcome, { ok: true }>»).value;",
    },
    {
      code: `
        function f(): Result<string, "gone"> {
          return ok(String(load().«unwrap»()));
        }`,
      fixes: {
        propagate: `
          function f(): Result<string, "gone"> {
            const result = load();
            if (!result.ok) return result;
            return ok(String(result.value));
          }`,
        "unwrap-or": `
          function f(): Result<string, "gone"> {
            return ok(String(load().unwrapOr(0)));
          }`,
        match: `
          function f(): Result<string, "gone"> {
            return ok(String(load().match({ ok: (value) => value, err: (error) => { throw error; } })));
          }`,
      },
    },
    {
      code: `const f = (): Result<number, "gone"> => ok(r.«unwrap»());`,
      fixes: {
        propagate: `const f = (): Result<number, "gone"> => {\n  if (!r.ok) return r;\n  return ok(r.value);\n};`,
      },
    },
    { code: `const f = (): Result<number, "gone"> => ok(flag ? r.«unwrap»() : 0);`, fixes: { propagate: null } },
    {
      code: `const f = (): Result<number, "gone"> => ok(Math.random() + load().«unwrap»());`,
      fixes: { propagate: null },
    },
    {
      code: "use(Result.gen(function* () { return ok(1 + r.«unwrap»()); }));",
      fixes: { propagate: "use(Result.gen(function* () { return ok(1 + (yield* r)); }));" },
    },
    { code: "declare const user: Result<{ id: 1 }, 2>; user.«unwrap»().id;", fixes: { "unwrap-or": null } },
    { code: "r./* why */«unwrap»();", fixes: {} },
    oxide("let x = load(); if (x.isErr()) throw 0; x = load(); x.«unwrap»();"),
    oxide("let x = load(); if (x.isErr()) throw 0; for (const _ of all) { x.«unwrap»(); x = load(); }"),
    oxide("function f() { let x = load(); if (x.isErr()) return; use(() => x.«unwrap»()); x = load(); }"),
    oxide("function f() { try { if (r.isErr()) throw 0; } catch {} r.«unwrap»(); }"),
    oxide("if (r.isOk()) use(0); else r.«unwrap»();", { messageId: "alwaysThrows" }),
    byethrow("R.pipe(r, R.«unwrap»()); R.«unwrapError»(r);"),
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      ({ isErr, unwrap }) => {
        const marked = (result) => unwrap(result).replace(/\w*unwrap/i, "«$&»");
        return (
          unwrap && {
            code: `async function f(): Promise<Res<1, "bad">> { use(${marked("load()")}); throw 0; }
        async function g(): Promise<Res<1, "gone">> { const n = ${marked("r")}; throw n; }
        if (${isErr("r")}) ${marked("r")};`,
            messageId: ["unchecked", "unchecked", "alwaysThrows"],
          }
        );
      },
      everyRelease,
    ),
    `declare const pairs: Record<"a" | "b", Result<1, 2>>[]; pairs.filter((pair) => pair.a.ok).map((pair) => pair.b.«unwrap»());`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; rows.filter((row) => row.r.ok).map((row) => { row.r = rs[0]!; return row.r.«unwrap»(); });`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { for (const r of rs) if (!r.ok) break; return rs.map((r) => r.«unwrap»()); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { for (const r of rs) if (!r.ok) return; rs.push(rs[0]!); return rs.map((r) => r.«unwrap»()); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { if (!Result.any([one, two]).ok) return; one.«unwrap»(); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; function f() { if (Result.all([one, two]).ok) return; one.«unwrap»(); }`,
    `declare const rows: { r: Result<number, "bad"> }[], rs: Result<number, "bad">[], one: Result<1, "a">, two: Result<2, "b">; one.tapErr(() => {}).«unwrap»();`,
  ],
});
