import { wrapThrowingCall } from "../../../src/rules/wrap-throwing-call/rule.ts";
import { testRule } from "../../support/rule-tester.ts";

const header = `
  import { err, ok, rethrowing, Result } from "resultwise";
  import * as own from "./own.ts";
  import type * as stores from "./stores.ts";
  declare const text: string, size: number, flag: boolean;
  declare function load(): Result<string, own.Refused>;
`;

const files = {
  "own.ts": `
    import { type Result, Result as Results } from "resultwise";
    export class Refused extends Error { refused = true }
    export class Broken extends Error { broken = true }
    export enum Unit { Metre, Mile }
    export const limit = 10;
    declare const ask: () => Promise<{ fine: boolean }>, read: () => Result<1, Refused>, now: number;

    export function check(condition: unknown): asserts condition { if (!condition) throw new Broken(); }
    export function ensure(holds: boolean, why: string) { if (!holds) throw new Broken(why); }
    export function must<T>(value: T | undefined): T { if (value === undefined) throw new Broken(); return value; }
    export function plain(text: string) { if (text.includes("/")) throw new Error("The host is down"); }
    export function ranged(size: number) { if (size > now) throw new RangeError(); }
    export async function rejected(size: number) { if (size > now) return Promise.reject(new TypeError()); }
    export function stub(): number { throw new Error("Later"); }
    export function buried(text: string) { if (text) throw new Error(); }
    export function testedOnly(text: string) { if (text) throw new Error(); }
    export function main() { try { console.log(1); if (now) buried("" + now); console.log(2); console.log(3); stub(); } catch {} try { stub(); } catch {} }

    let settings: unknown;
    export function config() { if (settings === undefined) settings = JSON.parse(Date()); return settings; }
    export function logger() { return (settings ??= JSON.parse(Date())); }
    export function take<T, E>(result: Result<T, E>): T { if (!result.ok) throw result.error; return result.value; }
    export function traced<T>(run: () => T): T { try { return run(); } catch (error) { console.log(error); throw error; } }

    export function named(text: string) { if (!text) throw new Refused("This should never happen"); }
    export function shaped(value: unknown) { if (typeof value !== "string") throw new Refused(); }
    export function both(text: string) { plain(text); named(text); }
    export function wraps(run: () => void) { try { run(); } catch { throw new Error(); } }
    export async function judges() { const answer = await ask(); if (!answer.fine) throw new Error(); }
    export function unwraps() { const one = read(); if (!one.ok) throw new Error(one.error.message); }
    export function passes(failure?: Error) { if (failure?.message) throw failure; }
    /** @throws if it is long */
    export function tagged(text: string) { if (text.length > now) throw new Error(); }
    export function caught(text: string) { if (text) throw new Error(); }
    export function wrapped(text: string) { if (text) throw new Error(); }
    export class Reader { read(text: string) { if (text) throw new Error(); } }
    export const tried = () => Results.try(() => wrapped("" + now));
    export function bridged() { return read().orThrow(); }

    export class Bucket { constructor(size = 1) { if (size <= 0 || !Number.isInteger(size)) throw new Refused(); } }
    export class Pail extends Bucket {}
    export function fill(size: number) { return new Bucket(size); }
    export function open({ mode = "r" }: { mode?: string }, options: { size: number }) {
      if (!/^[rw]$/.test(mode)) throw new Refused();
      if (options.size > limit) throw new Refused();
    }
    export function convert(unit: Unit | number) { switch (unit) { case Unit.Metre: return 1; default: throw new Refused(); } }
    export function twice(size: number, text: string) { if (size < 0) throw new Refused(); if (!text) throw new Refused(); }
    export function shrinks(size: number) { size -= now; if (size < 0) throw new Refused(); }

    export function signIn(): never { throw Response.redirect("http://localhost/"); }
    export function suspend() { if (now) throw ask(); }
  `,
  "callers.ts": `
    import { caught, Reader } from "./own.ts";
    export function lenient(text: string) { try { caught(text); return new Reader().read(text); } catch {} }
  `,
  "stores.ts": `
    import { Refused } from "./own.ts";
    export interface Store<T> { save(value: T): Promise<void>; count(): number; peek: () => void; drop(): void }
    export interface Archive extends Store<string> { drop(): void }
    export class Disk implements Archive {
      async save(value: string) { if (value) throw new Refused(); }
      count() { return 1; }
      peek = () => {};
      drop() { if (Date.now()) throw new Refused(); }
    }
    export const memory = (): Store<string> => ({ async save() {}, count: () => 1, peek() { JSON.parse(Date()); }, drop() {} });
    export const quiet: Store<string> = { async save() {}, count: () => 1, peek() {}, drop() {} };
    export const forwarding = (inner: Store<string>): Store<string> => ({ save: inner.save, count: inner.count, peek: inner.peek, drop: () => inner.drop() });
    export class Stranger { count() { if (Date.now()) throw new Refused(); return 1; } }
    export abstract class Job { abstract run(): void; stop(): void { throw new Error(); } }
    export class Import extends Job { run() { JSON.parse(Date()); } stop() {} }
  `,
  "stores.test.ts": `
    import { Refused, testedOnly } from "./own.ts";
    import type { Store } from "./stores.ts";
    export const failing: Store<string> = { async save() {}, count() { throw new Refused(); }, peek() {}, drop() {} };
    try { testedOnly(Date()); } catch {}
  `,
};

const options = { defects: false };
const body = (code) => `async function run(): Promise<Result<unknown, unknown>> { ${code}; return ok(1); }`;
const recommended = (code, more = {}) => ({ code: body(code), options, ...more });
const unmarked = (code) => code.replace(/[«»]/g, "");
const store = `const store = null! as stores.Store<string>, job = null! as stores.Job`;

const defects = [
  `«own.check(flag)»; «own.ensure(flag, "why")»; «own.must([text][size])»`,
  `«own.plain(text)»; «own.ranged(size)»; await «own.rejected(size)»; «own.stub()»`,
  // What is made once at start-up, an unwrap of the project's own, and a rethrow of nothing that can be seen.
  `«own.config()»; «own.logger()»; «own.take(load())»; «own.traced(() => 1)»`,
  // Neither a catch-all nor a test shows that a failure is expected.
  `«own.buried(text)»; «own.testedOnly(text)»`,
];

testRule(wrapThrowingCall, {
  title: "expected failures, defects and control flow",
  header,
  files,
  compilerOptions: { lib: ["es2023", "dom", "esnext.disposable"] },
  valid: [
    ...defects.map((code) => recommended(unmarked(code))),
    {
      // The throw is what rolls the caller's transaction back.
      code: `declare function Transactional(): <T>(method: T, context: unknown) => T;
        ${body("own.named(text)")} class Orders { @Transactional() async place() { await run(); } }`,
      options,
    },
    // Constant arguments settle the guard, whatever the option says.
    body(`new own.Bucket(5); new own.Bucket(); new own.Bucket(own.limit); const n = 2; own.fill(n * 3)`),
    body(`own.open({}, { size: 1 }); own.open({ mode: "w" }, { size: own.limit }); own.convert(own.Unit.Metre)`),
    body(`own.twice(1, "a"); own.plain("ab"); own.check(true); new own.Pail(2)`),
    // Every caller catches.
    recommended(`const step = async () => ok(JSON.parse(text)); try { await step(); } catch {}`),
    // Control flow is no failure.
    body(`if (flag) own.signIn(); own.suspend()`),
    `Result.try(own.signIn, rethrowing((thrown) => thrown instanceof Response));`,
    `Result.try(own.signIn, (thrown) => { if (thrown instanceof Response) throw thrown; return 1; });`,
    `Result.try(() => own.signIn()).orThrow(); const seen = Result.try(own.suspend); if (!seen.ok) throw seen.error;`,
    `Result.try(() => { try { own.signIn(); } catch {} }); Result.try(() => own.named(text));`,
    // No implementation outside the tests can fail, or the one at hand cannot.
    body(`${store}; store.count(); job.stop()`),
    `import { quiet } from "./stores.ts"; ${body(`await quiet.save(text)`)}`,
    // The wrapper catches, or the generator is a stream.
    `function guard<T>(body: () => Generator<unknown, T>): Result<T, unknown> { try { return ok(body().next().value as T); } catch (error) { return err(error); } }
     guard(function* () { return JSON.parse(yield* load()); }); guard(function* () { return ok(JSON.parse(yield* load())); });`,
    `function* lines() { yield* [1]; yield load(); return ok(JSON.parse(text)); }`,
  ],
  invalid: [
    ...defects.map(body),
    recommended(`const step = async () => ok(«JSON.parse(text)»); try { await step(); } catch {} await step()`),
    recommended(`const step = async () => ok(«JSON.parse(text)»); try { return step(); } catch {}`),
    recommended(`«own.named(text)»; «own.shaped(text)»`, { message: "own.named throws Refused" }),
    recommended(`«own.both(text)»`, { message: "own.both → named throws Refused" }),
    recommended(`«own.wraps(() => {})»; await «own.judges()»; «own.unwraps()»; «own.passes(new Error())»`),
    recommended(`«own.tagged(text)»; «own.caught(text)»; «own.wrapped(text)»; «new own.Reader().read(text)»`),
    recommended(`«own.traced(() => ok(JSON.parse(text)))»`, { message: "own.traced → JSON.parse throws SyntaxError" }),
    recommended(`«own.bridged()»`, { messageId: "bridge", message: "Convert `own.bridged` to return it", fixes: {} }),
    recommended(`«new own.Bucket(size)»; «new own.Bucket(0)»; «new own.Bucket(1.5)»; «own.fill(-1)»; «own.fill(size)»`),
    recommended(`«own.open({ mode: "x" }, { size: 1 })»; «own.open({}, { size })»; «own.convert(own.Unit.Mile)»`),
    recommended(`«own.twice(1, text)»; «own.shrinks(5)»; «own.fill(...([0] as [number]))»`),
    recommended(`${store}; await «store.save("")»; «store.peek()»; «store.drop()»; «job.run()»`, {
      message: "store.save throws Refused",
    }),
    {
      code: `Result.«try»(() => text || own.signIn()); Result.«try»(own.suspend, String); Result.«tryAsync»(async () => own.signIn());`,
      options,
      messageId: "swallowed",
      message: "own.signIn throws Response",
    },
    {
      code: `declare function route(body: () => Generator<unknown, Result<unknown, unknown>>): void;
        route(function* () { return ok(«JSON.parse(yield* load())»); });`,
      options,
    },
    {
      code: `function steps<T>(body: () => Generator<unknown, T>): Result<T, unknown> { const step = body().next(); return step.done ? ok(step.value) : err(step.value); }
        steps(function* () { return «JSON.parse(yield* load())»; });`,
      options,
    },
  ],
});
