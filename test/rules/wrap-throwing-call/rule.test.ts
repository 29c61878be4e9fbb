import { wrapThrowingCall } from "../../../src/rules/wrap-throwing-call/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { suggestions } from "./fixes.ts";

const header = `
  import { err, ok, okAsync, Result, ResultAsync } from "resultwise";
  import * as fs from "node:fs";
  import { readFile } from "node:fs/promises";
  import * as lib from "./lib.ts";
  import loadDefault, { load, Parser } from "./lib.ts";
  import * as vendor from "./vendor.js";
  declare const text: string, texts: string[], flag: boolean, named: Result<string, Error>, later: ResultAsync<string, Error>;
`;

const files = {
  "lib.ts": `
    export class ConfigError extends Error {}
    export class MissingKey extends ConfigError {}
    export function parse(text: string): unknown { return JSON.parse(text); }
    export const load = (text: string) => parse(text);
    export default function (text: string) { return parse(text); }
    export async function loadLater(text: string) { return load(text); }
    export function safely(text: string) { try { return parse(text); } catch { return null; } }
    export function lenient(text: string) {
      try { return parse(text); } catch (error) { if (error instanceof SyntaxError) return null; throw error; }
    }
    export function picky(text: string) {
      try { key(text); return parse(text); } catch (error) { if (!(error instanceof ConfigError)) throw error; }
    }
    export function logged(text: string) { try { return parse(text); } catch (error) { console.log(error); throw error; } }
    export function overridden(text: string) { try { parse(text); } finally { return 1; } }
    export function key(name: string) { if (!name) throw new MissingKey(); return name; }
    export function even(n: number): boolean { return n === 0 || odd(n - 1); }
    export function odd(n: number): boolean { if (n < 0) throw new RangeError(); return n !== 0 && even(n - 1); }
    export function spin(n: number): number { return n > 0 ? spin(n - 1) : 0; }
    export function overloaded(a: string): string;
    export function overloaded(a: number): number;
    export function overloaded(a: unknown) { if (!a) throw new TypeError(); return a; }
    export class Parser {
      constructor(text = "") { if (text === "!") throw new TypeError(); }
      run(text: string) { return this.#step(text); }
      #step(text: string) { return parse(text); }
      field = (text: string) => parse(text);
      static of(text: string) { return key(text); }
    }
    export class Strict extends Parser {}
    export class Eager { data = parse(String(Date.now())); }
    export const tools = { parse, check(name: string) { key(name); } };
    export function now<T>(run: () => T): T { return run(); }
    export function nested(run: () => void) { [1].forEach(() => now(run)); }
    export async function locked<T>(run: () => Promise<T>) { return await run(); }
    export function guarded(run: () => void) { try { run(); } catch {} }
    export function deferred(run: () => void) { setTimeout(run); }
    export function makeParser() { return (text: string) => parse(text); }
    export function* lines(text: string) { yield parse(text); }
    export function assertNever(value: never): never { throw new Error(String(value)); }
    export function label(kind: "a" | "b") { switch (kind) { case "a": return 1; case "b": return 2; default: throw new Error(); } }
    export function tag(parts: TemplateStringsArray) { return parse(parts.join()); }
    export const store: Store = { put() {}, get: () => String(parse(String(Date.now()))) };
    export interface Store { /** @throws {QuotaError} when full */ put(): void; get(): string }
  `,
  "vendor.d.ts": `
    export function plain(): void;
    export function plainLater(): Promise<void>;
    export function acquire<T>(run: () => Promise<T>): Promise<T>;
    export class Client { close(): void }
  `,
};

const sync = (code) => `function run(): Result<unknown, unknown> { ${code}; return ok(1); }`;
const async = (code) => `async function run(): Promise<Result<unknown, unknown>> { ${code}; return ok(1); }`;
const told = (wrap) => (code, message) => ({ code: wrap(code), message });
const [throwing, rejecting] = [told(sync), told(async)];

testRule(wrapThrowingCall, {
  header,
  files,
  compilerOptions: { lib: ["es2023", "dom", "esnext.disposable"], types: ["node"] },
  packages: { "@types/node": "@types/node" },
  valid: [
    `declare function look(id: string): Promise<Result<number, string>>; async function first() { const tries = texts.map((id) => look(id).then((r) => (r.ok ? r : Promise.reject(new Error())))); try { return await Promise.any(tries); } catch { return undefined; } }`,
    `import { fromResponse } from "resultwise/http"; const run = () => fromResponse(fetch(text));`,
    `/** @throws {RangeError} if odd */ declare function half(n: number): Result<number, RangeError>;
/** @throws if odd */ function third(n: number) { return half(n); }
const run = () => (half(1).ok ? third(1) : third(2));`,
    // No Result is promised.
    `function run() { return JSON.parse(text); } JSON.parse(text);`,
    `import { some } from "resultwise"; some(text).map((each) => JSON.parse(each));`,
    `named.match({ ok: (each) => JSON.parse(each), err: () => null });`,
    `import * as maybe from "true-myth/maybe"; maybe.map((each: string) => JSON.parse(each));`,
    // It is handled.
    sync(`try { load(text); } catch {}`),
    sync(
      `Result.try(() => load(text)); Result.wrap(load); named.tryMap(load); named.tryAndThen((each) => ok(load(each)))`,
    ),
    sync(`lib.safely(text); lib.lenient(text); lib.overridden(text); lib.guarded(() => load(text))`),
    sync(`try { named.map((each) => JSON.parse(each)); named.map(load); } catch {}`),
    async(`try { await fetch(text); } catch {}`),
    async(
      `await fetch(text).catch(() => null); await fetch(text).then((each) => each.json(), () => null).catch(() => 1)`,
    ),
    async(`await Promise.allSettled([fetch(text)]); await Result.tryAsync(fetch(text))`),
    async(`const pending = fetch(text); try { await pending; } catch {}`),
    `const run = () => Promise.resolve(text).then((each) => ok(JSON.parse(each))).catch((error) => err(error));`,
    // It does not run here, or nobody here waits for it.
    sync(
      `setTimeout(() => load(text)); lib.deferred(() => load(text)); const unused = () => load(text); lib.lines(text)`,
    ),
    async(`void fetch(text); texts.forEach(async (each) => load(each)); await texts.map((each) => fetch(each))`),
    async(`const waiting = []; await new Promise((resolve, reject) => waiting.push({ resolve, reject }))`),
    // It cannot fail as written.
    sync(`lib.spin(3); lib.label("a"); new Array(3); lib.key("a"); new Parser()`),
    `const run = () => vendor.acquire(async () => ok(load(text))).catch((error) => err(error));`,
    `function run(kind: "a"): Result<1, never> { if (kind === "a") return ok(1); return lib.assertNever(kind); }`,
    // A name alone is not a built-in.
    sync(`const JSON = { parse: (text: string) => text }; JSON.parse(text); const fetch = () => 1; fetch()`),
    // These are other rules' findings.
    sync(`named.unwrap(); named.orThrow(); if (flag) throw new Error()`),
    async(`await Promise.reject(new Error())`),
    {
      code: sync(`load(text); decodeURI(text); fs.statSync(text); (null! as Parser).run(text)`),
      settings: {
        nonThrowing: [
          { module: "./lib.ts", name: "parse" },
          { name: "decodeURI" },
          { module: "node:fs", name: "statSync" },
        ],
      },
    },
    { code: sync(`vendor.plain()`), settings: { throwing: [{ module: "./lib", name: "plain" }, { name: "plain" }] } },
    {
      code: `function run() { try { JSON.parse(text); } catch {} Result.try(() => load(text)); }`,
      options: { everywhere: true },
    },
    `/** @throws {TypeError} */ function stale() { return named; } const run = () => stale();`,
    `function retry<T>(work: () => T): T { let last; for (const _ of texts) try { return work(); } catch (error) { last = error; } throw last; } const run = () => retry(() => named);`,
    `async function handle() { if (!(await fetch(text)).ok) return new Response(); return await later; }`,
    `declare const safe: Result<1, never>; const value = () => safe.unwrapOr(0) && safe.tapErr(() => { throw new Error(); }).ok; const run = () => ok(value());`,
  ],
  invalid: [
    throwing(`«load(text)»`, "load → parse → JSON.parse throws SyntaxError"),
    throwing(`«loadDefault(text)»; «lib.load(text)»; «lib["load"](text)»; «load.call(null, text)»; «load?.(text)»`),
    throwing(
      `const { parse } = JSON, bound = load.bind(null), made = lib.makeParser(); «parse(text)»; «bound(text)»; «made(text)»`,
    ),
    throwing(`«lib.store.get()»`, "store.get → parse"),
    throwing(`«lib.even(text.length)»`, "lib.even → odd throws RangeError"),
    throwing(`«lib.overloaded(text)»; «lib.tools.parse(text)»; «lib.tools.check(text)»; «lib.tag\`a\`»`),
    throwing(
      `const parser = null! as Parser; «parser.run(text)»; «parser.field(text)»; «Parser.of(text)»`,
      "parser.run → #step → parse",
    ),
    throwing(`«new Parser(text)»; «new lib.Strict(text)»; «new lib.Eager()»`, "new Parser throws TypeError"),
    throwing(`«lib.logged(text)»`, "lib.logged → parse → JSON.parse throws SyntaxError"),
    throwing(`«lib.picky(text)»`, "throws SyntaxError"),
    throwing(`for (const line of «lib.lines(text)») console.log(line)`),
    throwing(`try { «load(text)»; } finally { console.log(1); }`),
    throwing(`try { load(text); } catch { «load(text)»; }`),
    // Callbacks that run at once.
    throwing(`«texts.map((each) => JSON.parse(each))»`, "texts.map → JSON.parse throws SyntaxError"),
    throwing(
      `«texts.forEach(load)»; «Array.from(texts, load)»; «(() => load(text))()»`,
      "texts.forEach → load → parse",
    ),
    throwing(`«lib.now(() => load(text))»; «lib.nested(() => load(text))»`),
    rejecting(`await «lib.locked(() => fetch(text))»`, "lib.locked → fetch rejects with TypeError"),
    rejecting(`await «Promise.all(texts.map(async (each) => load(each)))»`, "Promise.all → load"),
    rejecting(`await «new Promise((_, reject) => reject(new RangeError()))»`, "new Promise rejects with RangeError"),
    rejecting(`await «fetch(text).catch((error) => { throw new RangeError(error); })»`, "throws RangeError"),
    // Rejections.
    rejecting(
      `await «lib.loadLater(text)»`,
      "lib.loadLater → load → parse → JSON.parse throws SyntaxError, which would",
    ),
    rejecting(`await «fetch(text)».then((response) => response.json()).finally(() => {})`),
    rejecting(`const response = await «fetch(text)»; await «response.json()»; await «response.text()»`),
    rejecting(`const pending = «fetch(text)»; await pending; await Promise.all([«readFile(text)», 1])`),
    rejecting(`await «fs.promises.stat(text)»; await «import(text)»`),
    {
      code: `async function run(): Promise<Result<1, unknown>> { try { return «fetch(text)».then(() => ok(1)); } catch { return ok(1); } }`,
    },
    {
      code: `/** @throws {TypeError} */ declare function half(): Result<number, RangeError>; const run = () => «half()»;`,
    },
    { code: `const run = () => «ResultAsync.from(fetch(text).then(ok))»;` },
    throwing(`«fs.readFileSync(text)»`, "fs.readFileSync throws Error"),
    throwing(`vendor.acquire(async () => ok(«load(text)»))`),
    // Settings.
    {
      code: async(
        `«vendor.plain()»; await «vendor.plainLater()»; «(null! as vendor.Client).close()»; «parseInt(text)»`,
      ),
      message: "vendor.plain throws VendorError",
      settings: {
        throwing: [
          { module: "./vendor", name: "plain", error: "VendorError" },
          { module: "./vendor", name: "plainLater" },
          { module: "./vendor", name: "Client.close" },
          { name: "parseInt" },
        ],
      },
    },
    // Where a Result is promised.
    { code: `const run = () => ok(«load(text)»);`, messageId: "escapes" },
    { code: `class A { run(value = «load(text)») { return okAsync(value); } }` },
    {
      code: `named.map((each) => «load(each)»).tap((each) => { «load(text)»; }); later.andThen(async (each) => ok(await «fetch(each)»));`,
    },
    { code: `Result.gen(function* () { return ok(«load(yield* named)»); });` },
    { code: `named.map(«JSON.parse»);`, messageId: "callback", message: "JSON.parse throws SyntaxError" },
    {
      code: `function run() { return flag ? { ok: false as const, error: 1 } : { ok: true as const, value: «load(text)» }; }`,
    },
    { code: `import * as task from "true-myth/task"; task.resolve(text).map((each) => «load(each)»);` },
    {
      code: `import { safeTry, ok as done } from "neverthrow"; safeTry(async function* () { return done(await «fetch(text)»); });`,
    },
    // One mistake gets one finding.
    {
      code: `const inner = () => ok(«load(text)»); const outer = () => inner(); const step = () => named.map(«load»);`,
    },
    { code: sync(`texts.map((each) => ok(«load(each)»))`) },
    {
      code: `function run() { «load(text)»; «texts.map((each) => load(each))»; setTimeout(() => «load(text)»); }`,
      options: { everywhere: true },
      messageId: "uncaught",
    },
    { code: sync(`«texts.forEach»((each) => {\nload(each);\n})`) },
    ...suggestions,
    `function retry() { let last; for (const each of texts) try { return JSON.parse(each); } catch (error) { last = error; } throw last; } const run = () => ok(«retry()»);`,
    `import * as neverthrow from "neverthrow"; const run = () => «neverthrow.ResultAsync.fromSafePromise(fetch(text))»;`,
    {
      code: `declare const table: Record<string, (n: unknown) => 1>; const run = () => ok(table[text]!(«JSON.parse(text)»));`,
      fixes: {},
    },
  ],
});
