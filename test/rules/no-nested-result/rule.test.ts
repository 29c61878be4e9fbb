import { noNestedResult } from "../../../src/rules/no-nested-result/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

const declarations = `
declare function parse(text: string): Res<number, Error>;
declare function find(id: number): Res<string, Error>;
declare function download(id?: number): Promise<string>;`;

const neverthrow = `
  import { ok, okAsync, Result, ResultAsync } from "neverthrow";
  declare function parse(text: string): Result<number, Error>;
  declare function load(id: number): ResultAsync<string, Error>;
  declare function later(id: number): Promise<Result<string, Error>>;
  declare function download(id: number): Promise<string>;
`;

testRule(noNestedResult, {
  header: `
    import { err, ok, type Option, Result, type ResultAsync } from "resultwise";
    declare function parse(text: string): Result<number, "syntax">;
    declare function find(id: number): Result<string, "missing">;
    declare function load(id: number): ResultAsync<string, "missing">;
    declare function later(id: number): Promise<Result<string, "missing">>;
    declare function download(id?: number): Promise<string>;
    declare function nickname(id: number): Option<string>;
    declare function log(value: unknown): void;
  `,
  valid: [
    `export function twice() { const found = find(1); if (!found.ok) return found; return ok(found); }`,
    `export const a = parse("1").andThen(find), b = parse("1").map(String), c = ok([find(1)]), d = [1].map(find);`,
    `export const a = parse("1").map(nickname), b = nickname(1).map(parse);`,
    `export const a = load(1).map(async (name) => name), b = Result.tryAsync(download);`,
    `export const flat = parse("1").map(find).mapErr((error) => error).flatten();`,
    `export const flat = parse("1").map(find).andThen((found) => found);`,
    `const both = parse("1").map(find); if (both.ok && !both.value.ok) log(both.value.error);`,
    `parse("1").map(find).match({ ok: (found) => found.unwrapOr(""), err: String });`,
    `Result.gen(function* () { const found = yield* parse("1").map(find); return ok(yield* found); });`,
    `export function both(): Result<Result<string, "missing">, "syntax"> { return parse("1").map(find); }`,
    `export const both: () => Result<Result<string, "missing">, never> = () => ok(find(1));`,
    `export function started(): Result<Promise<string>, never> { return ok(download()); }`,
    `declare function take(both: Result<Result<string, "missing">, "syntax">): void; take(parse("1").map(find));`,
    `export function keep<R extends Result<unknown, unknown>>(result: R) { return ok(result); }`,
    `declare const anything: any; export const a = ok(anything), b = parse("1").map(() => anything);`,
    `declare const builder: { then(done: () => void): void; where(): void }; export const query = ok(builder);`,
    `export const wrapped = Result.wrap(find);`,
    `const outer = await Result.tryAsync(() => later(1)); if (outer.ok && outer.value.ok) log(outer.value.value);`,
    `parse("1").map(find); await load(1).map(parse); void parse("1").map(find);`,
    `export const a = parse("1").map((id) => find(id).tapErr(log).map(log));`,
    {
      header: neverthrow,
      code: `export const a = Result.fromThrowable(download)(1).asyncAndThen((page) => ResultAsync.fromPromise(page, String));`,
    },
    `export const reply = { ok: true, value: find(1) };`,
    { header: neverthrow, code: `export const a = parse("1").asyncMap(download), b = load(1).map(() => download(1));` },
    {
      header: neverthrow,
      code: `export const a = ResultAsync.fromPromise(later(1), String).andThen((inner) => inner);`,
    },
    {
      header: `import { Result } from "@praha/byethrow"; declare function download(): Promise<string>;`,
      code: `export const a = Result.succeed(download()), b = Result.try({ try: download, catch: String });`,
    },
    `export function f() { const result = Result.try(() => parse("")); return result.ok ? result.value : ok(2); }`,

    `export const a = ok([1].map(find)).map((all) => all.length), b = ok([1].map(String)).map(() => 1);`,
    `export const a = Result.tryAsync(async () => { await download(); return ok(); });`,
  ],
  invalid: [
    {
      code: `export const a = ok(«[1].map(find)»).map(() => 1), b = parse("1").map((id) => «[id].map(find)»).andThen(() => ok());`,
      messageId: "uncombined",
    },

    ...inEveryLibrary(declarations, (library) => {
      const { map, andThen, ok } = library;
      return [
        map && {
          code: `export const user = ${map(`parse("1")`, "(id) => find(id)").replace("map", "«map»")};`,
          messageId: "mappedResult",
          fixes: { "and-then": `export const user = ${andThen(`parse("1")`, "(id) => find(id)")};` },
        },
        {
          code: `export function user(): Res<unknown, Error> { return «${ok("find(1)")}»; }`,
          messageId: "wrappedResult",
          fixes: map && { "drop-wrapper": `export function user(): Res<unknown, Error> { return find(1); }` },
        },
        // This one library awaits a promise that it is given.
        library.name !== "@praha/byethrow" && {
          code: `export async function page(): Promise<Res<unknown, Error>> { return «${ok("download()")}»; }`,
          messageId: "wrappedPromise",
          fixes: {
            "await-payload": `export async function page(): Promise<Res<unknown, Error>> { return ${ok("await download()")}; }`,
          },
        },
        library.try && {
          code: `export const page = ${library.try("() => download()").replace(/\w+(?=\(\(\))/, "«$&»")};`,
          messageId: "triedPromise",
        },
      ].filter(Boolean);
    }),
    { code: `export const a = parse("1").«map»((id) => (id > 0 ? id : err("negative")));`, fixes: {} },
    { code: `export const a = parse("1").«map»((id) => ok(id + 1));`, messageId: "mappedResult" },
    { code: `export const a = load(1).andThen((text) => parse(text).«map»(find));` },
    { code: `export const a = ["1"].map((text) => parse(text).«map»(find));` },
    { code: `export const a = parse("1").«map»(find).map(() => "done");`, fixes: {} },
    { code: `const user = parse("1").«map»(find); if (user.ok) log(user.value);` },
    { code: `parse("1").«map»(find).match({ ok: (user) => log(user), err: log });` },
    {
      code: `export function save(): Result<unknown, "syntax"> { return parse("1").«map»(find); }`,
      fixes: {},
    },
    {
      code: `export const a = parse("1").«map»(load);`,
      fixes: { "async-step": `export const a = parse("1").toAsync().andThen(load);` },
    },
    {
      code: `export const a = parse("1").«map»(download);`,
      messageId: "mappedPromise",
      fixes: { "async-step": `export const a = parse("1").toAsync().map(download);` },
    },
    {
      code: `async function run() { const page = parse("1").«map»(download); if (page.ok) await page.value; }`,
      fixes: {
        "async-step": `async function run() { const page = await parse("1").toAsync().map(download); if (page.ok) await page.value; }`,
      },
    },
    { code: `function run() { return parse("1").«map»(download).ok; }`, fixes: {} },
    {
      code: `export const a = load(1).«map»(() => later(1));`,
      fixes: { "and-then": `export const a = load(1).andThen(() => later(1));` },
    },
    { code: `export const a = «ok(find(1))»;`, fixes: { "drop-wrapper": `export const a = find(1);` } },
    { code: `export const a = «ok(/* why */ find(1))», b = «ok(load(1))», c = «ok(download())»;`, fixes: {} },
    {
      code: `export const a = Result.«try»(() => find(1)), b = Result.«tryAsync»(later(1));`,
      messageId: "triedResult",
    },
    {
      code: `export const a = parse("1").«tryMap»(download), b = Result.«wrap»(download), c = Result.«try»(() => later(1));`,
      messageId: "triedPromise",
    },
    {
      code: `async function run() { return Result.«try»(download, String).ok; }`,
      fixes: { "try-async": `async function run() { return (await Result.tryAsync(download, String)).ok; }` },
    },
    { code: `const page = Result.«try»(download); if (page.ok) page.value.then(log);`, fixes: {} },
    {
      header: neverthrow,
      code: `export const a = parse("1").«map»(load);`,
      fixes: { "async-step": `export const a = parse("1").asyncAndThen(load);` },
    },
    {
      header: neverthrow,
      code: `export const a = Result.«fromThrowable»(download, String)(1);`,
      fixes: { "try-async": `export const a = ResultAsync.fromThrowable(download, String)(1);` },
    },
    {
      header: neverthrow,
      code: `export const a = load(1).«map»(() => later(1)), b = parse("1").«asyncMap»(later);`,
      fixes: {},
    },
    {
      header: neverthrow,
      code: `const a = await ResultAsync.«fromPromise»(later(1), String); if (a.isErr()) throw a.error;`,
    },
    {
      header: `import { Result } from "better-result"; declare const id: Result<number, Error>; declare function later(id: number): Promise<Result<string, Error>>;`,
      code: `export const a = id.«map»(later);`,
      fixes: { "async-step": `export const a = id.andThenAsync(later);` },
    },
    {
      header: `import type { Result } from "oxide.ts"; declare const id: Result<number, "a">; declare function find(id: number): Result<string, "b">;`,
      code: `export const a = id.«map»(find);`,
      fixes: {},
    },
    {
      header: "",
      code: `import { map, ok } from "true-myth/result"; export const a = «map»((id) => ok(id), ok(1));`,
      fixes: {
        "and-then": `import { andThen, map, ok } from "true-myth/result"; export const a = andThen((id) => ok(id), ok(1));`,
      },
    },
    {
      header: `type Res<T> = { ok: true; value: T } | { ok: false; error: Error }; declare function ok<T>(value: T): Res<T>;`,
      code: `declare function find(): Res<string>; export const a = «ok(find())»;`,
    },
    `import { R } from "@praha/byethrow"; declare function write(): R.Result<1, 2>; R.pipe(R.«try»({ try: write, catch: String }), R.inspectError(log), R.inspect(() => log("done")));`,
  ],
});
