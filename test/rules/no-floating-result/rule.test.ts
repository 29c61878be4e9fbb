import { noFloatingResult } from "../../../src/rules/no-floating-result/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { everyRelease, inEveryLibrary } from "../peer-libraries.ts";

const declarations = `declare function save(id?: number): Result<number, "full">;
declare function later(id?: number): Promise<Result<number, "late">>;
declare const ids: number[], flag: boolean;
declare function use(value: unknown): void;`;

const header = `import { err, ok, Option, Result, type ResultAsync } from "resultwise";
${declarations}
declare function send(): ResultAsync<void, "offline">;
declare const console: { error(value: unknown): void };`;

const everyPath = (code, more) => ({ code, options: { everyPath: true }, ...more });
const bestEffort = (code, more) => ({ code, options: { allowBestEffort: true }, ...more });
const loud = `function loud() { if (flag) { console.error("full"); return err("full"); } return ok(); }`;
const partly = `function partly() { if (flag) return err("refused"); try { return ok(use(1)); } catch { console.error("full"); return err("full"); } }`;
const store = `interface Store { put(): Result<unknown, string> } class Memory implements Store { put() { return ok(); } }
  function tick(store: Store) { store.put(); }`;
const neverthrow = `import { err, errAsync, ok, type Result, ResultAsync, safeTry } from "neverthrow";\n${declarations}`;
const byethrow = `import { R } from "@praha/byethrow";\ndeclare function save(): R.Result<number, "full">;`;
const plain = `type Outcome<T> = { success: true; data: T } | { success: false; error: Error };\ndeclare function parse(): Outcome<number>;`;
const described = { results: [{ module: "./either.ts", type: "Either", value: "right", error: "left" }] };

testRule(noFloatingResult, {
  header,
  compilerOptions: { jsx: "preserve", lib: ["es2023", "dom", "esnext.disposable"] },
  files: {
    "late.ts": "export default class Late extends Error {}",
    "renamed.ts": `export type { Result as Outcome } from "neverthrow";
      import type { Result } from "neverthrow";
      export declare function store(id: number): Result<void, Error>;`,
    "either.ts": `export type Either<L, R> = { kind: "left"; left: L } | { kind: "right"; right: R };
      export declare function read(): Either<Error, string>;`,
  },
  valid: [
    bestEffort(`export const contract = () => it("saves", () => { save(); });`, { compiles: false }),
    bestEffort(`function fail() { if (flag) { save(); throw new Error(); } }`),
    bestEffort(
      `import { fromThrowable } from "neverthrow"; const free = fromThrowable(use, (cause) => cause); free(1);`,
      { header: neverthrow },
    ),
    bestEffort(`declare function warm(): Result<number, null>; warm();`),
    bestEffort(`${loud} async function soon() { return loud(); } function tick() { soon().catch(use); return true; }`),
    bestEffort(`${loud} ${store} class Disk implements Store { put() { return loud(); } }`),
    bestEffort(
      `async function all() {
         const sent = ids.map(async () => { const done = await later(); if (!done.ok) console.error(done.error); return done; });
         await Promise.all(sent);
         return ok();
       }`,
    ),
    bestEffort(
      `${loud} function relay() { return loud(); } function tick() { loud(); relay(); } ids.forEach(() => loud());`,
    ),
    bestEffort(
      `function sweep(): Result<void, "full"> { save().tapErr((error) => console.error(error)); return ok(); }
       function tick() { sweep(); return true; }`,
    ),
    bestEffort(
      `function seen() { const saved = save(); if (!saved.ok) console.error(saved.error); return saved; } function tick() { seen(); }`,
    ),
    "function f() { return save(); }",
    "use(save());",
    "declare function expect<T>(value: T): { not: { toBeErr(): T } }; expect(save()).not.toBeErr();",
    "const kept = { last: save() }; use(kept);",
    "const result = save(); use(() => result);",
    "export const result = save();",
    "const result = save(); export { result };",
    "const result = save(); use({ result });",
    "use(Result.gen(function* () { yield* save(); return ok(); }));",
    "if (!save().ok) use(0);",
    "save().match({ ok: use, err: use });",
    "save().unwrapOr(0); save().orThrow();",
    "ok(1); save().orElse(() => ok(0));",
    "save().tapErr(use); await send().tapErr(use);",
    "save().mapErr((error) => use(error));",
    "save().mapErr((error) => { use(error); return error; });",
    "save().tapErr(use).map(String).finally(() => {});",
    "save().orElse((error) => { use(error); return err(error); });",
    "Result.try(() => use(0), () => undefined);",
    `interface Stream<T> { pipe(step: (value: T) => unknown): Stream<T> }
    declare const stream: Stream<Result<1, 2>>;
    declare function first<T>(stream: Stream<T>): Promise<T>;
    declare function tap<T>(look: (value: T) => void): (value: T) => T;
    await first(stream.pipe((result) => result.ok && flag));
    use(stream.pipe(tap((result) => { result.map(use); })));`,
    "await Promise.all(ids.map(() => send().tapErr(use))); later().then((r) => r.mapErr(use)).finally(() => {});",
    "Option.from(ids[0]);",
    "void save(); void later();",
    "const _ignored = save();",
    "declare const anything: any; anything(); anything.map(use);",
    "declare const results: Result<number, 'full'>[]; results.pop(); results.sort(); results[0]; results.at(0);",
    "new Map<string, Result<number, 'full'>>().size; declare const cache: Map<string, Result<1, 2>>; cache.get('');",
    "function f() { const result = save(); result.map(use); return result; }",
    "function f() { const result = save(); Object.freeze(result); return result; }",
    "async function f() { const all = ids.map(later); await Promise.all(all); return all; }",
    "class Job { last = save(); run() { this.last.map(use); this.last = save(); } }",
    "use(ids.map((id) => save(id))); use(ids.map(save));",
    "ids.forEach((id) => void save(id));",
    "declare function test(run: () => unknown): void; test(() => save());",
    "later().then((result) => use(result));",
    "await fetch('/'); ids.values().next();",
    "interface Ok { ok: true; value: 1 } declare function mine(): Ok; mine();",
    "let result = save(); if (!result.ok) result = save(); use(result);",
    "let result = save(); result = result.andThen(save); use(result);",
    "let last: Result<number, string> = err('not tried'); last = save(); use(last);",
    "let result; if (flag) result = save(1); else result = save(2); use(result);",
    "function f() { let result = save(); const show = () => use(result); result = save(); return show; }",
    "function f() { let result = save(); try { use(0); result = save(); } finally { use(result); } }",
    "function f() { let result = save(); while (!result.ok) result = save(); }",
    "function f() { const result = save(); if (flag) return; use(result); }",
    "declare function pair(): { first: Result<1, 2>; other: 1 }; const { first, ...rest } = pair(); use(rest);",
    everyPath("function f() { const result = save(); if (flag) throw new Error(); use(result); }"),
    everyPath("function f() { const a = save(), b = save(); if (!a.ok) return a; return b; }"),
    everyPath("function f() { const a = save(), b = save(); if (a.isErr() || b.isErr()) return; }"),
    everyPath("function f() { const a = save(), b = save(); if (a.ok && b.ok) use(0); }"),
    everyPath("function f() { const result = save(); if (flag) return err('busy'); return result; }"),
    everyPath("function f() { const result = save(); try { use(0); } catch { return; } use(result); }"),
    everyPath("function f() { const result = save(); try { if (flag) return; } finally { use(result); } }"),
    everyPath("declare function stop(): never; function f() { const r = save(); if (flag) stop(); else use(r); }"),
    everyPath("function f(k: 1 | 2) { const r = save(); switch (k) { case 1: return r; case 2: return r; } }"),
    everyPath("function f(run?: typeof save) { const result = run?.(); if (run) use(result); }"),
    everyPath("function f() { const r = save(); for (;;) { if (flag) continue; return r; } }"),
    everyPath("function f() { const r = save(); a: for (const id of ids) { for (;;) continue a; } use(r); }"),
    { header: neverthrow, code: "save().orTee(use); save().match(use, use); save().map(use).mapErr(use);" },
    { header: neverthrow, code: "ResultAsync.fromPromise(later(), () => {});" },
    { header: byethrow, code: "R.pipe(save(), R.inspectError(() => {}), R.map(String));" },
    { header: `import { read } from "./either.ts";`, code: "read();" },
    { header: "type Reply = { ok: true } | { ok: false; status: number };", code: "declare function f(): Reply; f();" },
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      ({ isErr, ok }) => ({ code: `if (${isErr("save()")}) use(0); (${ok("1")}); use(await later());` }),
      everyRelease,
    ),
    `interface Reply { status(code: number): Reply; send(): Reply } declare const reply: Reply; const answer = () => save().mapErr(() => reply.status(500).send()); answer();`,
    `const pending = later(); const saved = await pending; use(pending);`,
    `const [, ...rest] = await Promise.all([1, later()]); use(rest);`,
    {
      code: `import { okAsync } from "resultwise"; export function f() { let sent: ResultAsync<void, "offline"> = okAsync(); if (flag) sent = send(); return sent; }`,
      options: { everyPath: true },
    },

    "void Promise.allSettled([later()]); use(await Promise.allSettled([later()])); await Promise.allSettled([fetch('/')]);",
    "await Promise.allSettled(ids.map(() => send().tapErr(use)));",
    "later().then((r) => r.tapErr(use)).catch(console.error).finally(() => {}); later().then(use);",
    "interface Step { run(): Result<number, 'full'> } class A implements Step { run() { return save(); } } class B { run() { return save(); } }",
    "interface Hook { run(): void } class A implements Hook { run() { return void save(); } other() { return save(); } static run() { return save(); } }",
    "use({ run() { return save(); } }); const step: { run(): unknown } = { run() { return save(); } }; use(step);",
    "declare const store: { save: typeof save }; declare function keep(run: typeof save): void; keep(store.save); use(store.save);",
    "const [n, error] = save().toTuple(); use([n, error]); const [, only] = save().toTuple(); use(only);",
    "const [n, _error] = save().toTuple(), [m] = save().tapErr(use).toTuple(), [...all] = save().toTuple(); use([n, m, all]);",
    "const kept = save(); const [n] = kept.toTuple(); use([n, kept]); export const [m, error] = save().toTuple();",
    "declare function write(): [string, Result<1, 2>]; const [, written] = write(), [first] = ids.map(save); use([written, first]);",
    "for (const saved of ids.map(save)) use(saved); for (const _ of ids.map(save)) use(0); for (const id of ids.map(String)) use(0);",
    "function f() { let last; for (const id of ids) { last = save(id); if (last.ok) break; } return last; }",
    "function f() { let last; for (const id of ids) if (id > 1) { last = save(id); break; } return last; }",
    "declare const bus: { off(name: string, run: () => void): void }; bus.off('', save);",
    "const [a] = save().toTuple(), [b] = save().toTuple(), [c = 0] = save().toTuple(); if (a) use([b ?? 0, c]);",
    "use(Option.from(1).map(save)); Option.from(1).map(String); Option.from(1).map((id) => save(id).tapErr(use));",
    "use(Result.fn(function* (id: number) { yield* save(id); return ok(); })); Result.fn(function* () { return save(); });",
    { header: plain, code: "function* steps(): Generator<unknown> { yield* parse() as any; }" },
    bestEffort("later().catch(() => {}); await later().catch(() => undefined).finally(() => use(0));"),
    bestEffort("ResultAsync.fromPromise(fetch('/'), (e) => e as Error); N.fromThrowable(() => 1, (e) => e)();", {
      header: `import { Result as N, ResultAsync } from "neverthrow";`,
    }),
    "save().tapErr(use).andThen(() => Result.try(() => 1, use));",
  ],
  invalid: [
    `${loud} function tick() { «loud()»; }`,
    bestEffort(`${partly} function tick() { «partly()»; return true; } function tock() { partly(); }`),
    // The caller goes on to report a success, one failure is silent, or the callee may be a stub.
    bestEffort(
      `${loud} ${store.replace("store.put()", "«$&»")}
       class Disk implements Store { put() { return loud(); } } class Mute implements Store { put() { return save(); } }`,
    ),
    bestEffort(`${loud} function half() { return flag ? loud() : save(); } function tick() { «half()»; }`),
    bestEffort(`function stub(): Result<void, "full"> { use(1); return ok(); } function tick() { «stub()»; }`),
    "«save().tapErr(use).andThen(() => save())»; «save().andThen(() => save().tapErr(use))»;",
    { code: `import type Late from "./late.ts"; declare function f(): Result<1, Late>; «f()»;`, message: "(Late)" },
    "await Promise.allSettled([«later()», fetch('/')]); await Promise.allSettled(«ids.map(later)»);",
    "«later().catch(console.error)»;",
    {
      code: "abstract class Job { abstract run(): void; stop() {} } class A extends Job { run() { return «save()»; } stop = () => «later()»; }",
      messageId: "voidMethod",
    },
    "interface Hook { run: () => void } class A implements Hook { async run(): Promise<Result<number, 'late'>> { return «later()»; } }",
    { code: "const hook: { run?(): void } = { run() { return «save()»; } }; use(hook);", messageId: "voidMethod" },
    `declare function soon(run: () => void): void; class Store { one() { return save(); } two = () => save(); }
function f(store: Store, given: () => Result<1, 2>) { soon(«store.one»); soon(«store.two»); soon(«store.one.bind(store)»); soon(«given»); }`,
    {
      code: "const «[n]» = save().toTuple(), «[m, error]» = await send().toTuple(); use([n, m]);",
      messageId: "skippedPart",
    },
    {
      header: `import type { Result } from "oxide.ts";\ndeclare function f(): Result<1, 2>;`,
      code: "export const «[, n]» = f().intoTuple(), [error] = f().intoTuple();",
    },
    {
      code: "declare function write(): Promise<[string, Result<1, 'io'>]>; const «[text]» = await write(); use(text);",
      message: '"io"',
    },
    { code: "for (const «saved» of ids.map(save)) use(0);", messageId: "neverRead" },
    "declare function pages(): AsyncIterable<Result<1, 2>>; for await (const «page» of pages()) use(0);",
    { code: "function f() { let last; for (const id of ids) «last» = save(id); return last; }", messageId: "repeated" },
    "Option.from(1).map(«save»); Option.from(1).map((id) => «save(id)»);",
    "function f() { const «saved» = save(); return null as typeof saved | typeof saved.ok | null; }",
    bestEffort("«later().catch((error) => use(error))»; «Result.try(() => 1, (cause) => new Error('', { cause }))»;"),
    {
      code: "use(Result.fn(function* (id: number) { «save(id)»; return ok(); }));",
      fixes: { discard: "use(Result.fn(function* (id: number) { void save(id); return ok(); }));" },
    },

    { code: "«save()»;", message: 'its failure ("full") is lost', messageId: "dropped" },
    { code: "«Result.allErrors([save()])»;", message: 'its failure ("full"[]) is lost' },
    `interface Reply<T> { ok: T; error: Error }
declare function make<T>(f: () => T): Promise<T[]>; declare function flagged<A, B>(a: A, b: B): Reply<A> | Reply<B>;
«make(save)»; «flagged(true as const, false as const)»;`,
    "await «later()»; «later()»; «send()»; await «send()»;",
    "declare const store: { save: typeof save } | undefined; «store?.save()»;",
    "flag && «save()»; flag || «save()»; flag ? «save(1)» : «save(2)»;",
    "«save(1)», «save(2)»; use((«save(3)», 0));",
    "(«save()» as Result<number, string>); «save()»!; «save()» satisfies unknown; («save()» as unknown);",
    "for («save()»; flag; «save()») {}",
    "«save().map(String)»; «save().mapErr((error) => new Error(error))»; «save().tap(use)»;",
    "«save().tapErr(use).andThen(save)»;",
    "«save().orElse((error) => { use(error); return save(); })»; «save().orElse((error) => err(error))»;",
    "later().then((result) => { «result.map(use)»; });",
    "«later().then((result) => result)»; «Promise.resolve(1).then(save)»; «later().finally(() => {})»;",
    "await «Promise.all(ids.map(later).map((pending) => pending.then((result) => result.map(use))))»;",
    "const hooks: { close(): void } = { close: «save» }, run: () => void = «save»; use([hooks, run, { save }]);",
    {
      code: "declare function Button(props: { onClick(): void }): null; use(<Button onClick={«save»} />);",
      extension: "tsx",
    },
    "const result = save(); «result.map(use)»;",
    "function f() { const result = save(); «result.andThen(save)»; return result; }",
    { code: "await «Promise.all([later(), later()])»; «ids.map((id) => save(id))»;", messageId: "droppedMany" },
    "const all = []; for (const id of ids) all.push(later(id)); await «Promise.all(all)»;",
    "«Result.all([save(), save()])»; «Result.try(() => 1)»;",
    "declare function maybe(): Result<1, Error> | void; «maybe()»;",
    "function f<R extends Result<unknown, Error>>(run: () => R) { «run()»; }",
    "«later()».then(() => use(0)); «later().catch(() => {})»;",
    { code: "ids.forEach((id) => «save(id)»); ids.forEach(«save»);", messageId: "ignoredCallback" },
    "setTimeout(«later»); use(save().tap(() => «save()»));",
    "declare function on(events: { close(): void }): void; on({ close: async () => { return «later()»; } });",
    { code: "function f() { const «result» = save(); }", messageId: "neverRead" },
    "async function f() { const «pending» = later(); await pending; }",
    "async function f() { const [first, «second»] = await Promise.all([later(), later()]); use(first); }",
    { code: "let «result» = save(1); result = save(2); use(result);", messageId: "overwritten" },
    { code: "function f() { let result = save(1); use(result); «result» = save(2); }", messageId: "neverRead" },
    { code: "void «save()»; function f() { const «_a» = save(); }", options: { allowVoid: false }, fixes: {} },
    everyPath("function f() { const «result» = save(); if (flag) return; use(result); }", { messageId: "skipped" }),
    everyPath("function f() { const «result» = save(); if (flag) use(result); }"),
    everyPath("for (const id of ids) { const «result» = save(id); if (id > 1) continue; use(result); }"),
    everyPath("function f(k: 1 | 2) { const «r» = save(); switch (k) { case 1: return r; } }"),
    {
      code: `
        function f(): Result<number, "full"> {
          «save()»; // first
          return ok(1);
        }`,
      fixes: {
        propagate: `
          function f(): Result<number, "full"> {
            const result = save(); // first
            if (!result.ok) return result;
            return ok(1);
          }`,
        match: `
          function f(): Result<number, "full"> {
            save().match({ ok: () => {}, err: (error) => { throw error; } }); // first
            return ok(1);
          }`,
        discard: `
          function f(): Result<number, "full"> {
            void save(); // first
            return ok(1);
          }`,
      },
    },
    {
      code: `
        async function f(result: number): Promise<Result<number, "full">> {
          if (flag) «send()»;
          return ok(result);
        }`,
      fixes: {
        propagate: `
          async function f(result: number): Promise<Result<number, "full" | "offline">> {
            if (flag) {
              const outcome = await send();
              if (!outcome.ok) return outcome;
            }
            return ok(result);
          }`,
      },
    },
    {
      code: `function f(): Result<1, "bad"> { «save()»; return ok(1); }\nconst g: Result<1, "bad"> = f(); use(g);`,
      fixes: { propagate: null },
    },
    {
      code: `function f(): Result<1, "full"> { try { return ok(1); } finally { «save()»; } }`,
      fixes: { propagate: null },
    },
    { code: "function f(n: number) { if (n > 0) «f(n - 1)»; return save(); }", fixes: { propagate: null } },
    { code: "function f() { «save()»; }", fixes: { propagate: null } },
    {
      code: "use(Result.gen(async function* () { «later()»; return ok(); }));",
      fixes: { propagate: "use(Result.gen(async function* () { yield* await later(); return ok(); }));" },
    },
    {
      code: `function f(): Result<1, "bad"> { if (flag) «err("bad")»; return ok(1); }`,
      messageId: "unreturned",
      fixes: { propagate: `function f(): Result<1, "bad"> { if (flag) return err("bad"); return ok(1); }` },
    },
    {
      header: neverthrow,
      code: `function f(): ResultAsync<1, "full"> {\n  «save()»;\n  throw 0;\n}`,
      fixes: {
        propagate: `function f(): ResultAsync<1, "full"> {\n  const result = save();\n  if (result.isErr()) return errAsync(result.error);\n  throw 0;\n}`,
        match: `function f(): ResultAsync<1, "full"> {\n  save().match(() => {}, (error) => console.error(error));\n  throw 0;\n}`,
      },
    },
    {
      header: neverthrow,
      code: "use(safeTry(function* () { «save()»; return ok(); }));",
      fixes: { propagate: "use(safeTry(function* () { yield* save(); return ok(); }));" },
    },
    {
      header: `import { store as put, type Outcome } from "./renamed.ts";`,
      code: "type Mine = Outcome<1, 2>; declare function f(): Mine; «f()»; [1].forEach(«put»);",
    },
    {
      header: `import type { Result as Old } from "neverthrow-6";\nimport type { Result } from "neverthrow";`,
      code: "declare function a(): Old<1, 2>; declare function b(): Result<1, 2>; «a()»; «b()»;",
    },
    {
      header: `import type { Task } from "true-myth/task";`,
      code: "declare function f(): Task<1, 2>; «f()»; await «f()»;",
    },
    {
      header: `import type { Result } from "oxide.ts";\ndeclare function f(): Result<number[], Error>;`,
      code: "function* all() { yield* «f()»; }",
      messageId: "iterated",
    },
    { header: byethrow, code: "«R.pipe(save(), R.map(String))»;" },
    { header: plain, code: "«parse()»; function f(): Outcome<string> { «parse()»; throw 0; }" },
    { header: `import { read } from "./either.ts";`, code: "«read()»;", settings: described },
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      () => ({
        code: `«save()»; function f(): Res<1, "bad"> { «save()»; throw 0; }
      async function g(): Promise<Res<1, "late">> { await «later()»; const «r» = save(); throw 0; }`,
      }),
      everyRelease,
    ),
    `const pending = later(); const «saved» = await pending;`,
    `const [, second] = await Promise.all([«later(1)», later(2), «later(3)»]); use(second);`,
    `declare class Reply { json(): Promise<unknown>; status: number } «save().mapErr(() => new Reply())»;`,
  ],
});
