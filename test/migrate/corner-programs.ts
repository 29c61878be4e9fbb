/** Programs in which a careless rewrite changes what happens. Each is a main module, or several modules by name. */
export const corners = {
  "a live binding is read before the call": {
    lex: `
    export let pos = 0; export function next(): number { if (pos < 0) throw new Fault(); return ++pos; }`,
    main: `
    import { next, pos } from "./lex.ts";
    function token(bad: boolean) { if (bad) throw new Fault(); return { start: pos, value: next() }; }
    log(token(false));`,
  },
  "recursion shares an outer variable": `
    let depth = 0;
    function walk(n: number): number[] { if (n < 0) throw new Fault(); if (n === 0) return []; depth++; return [depth, ...walk(n - 1)]; }
    log(walk(3));`,
  "two calls share an outer variable across an await": `
    let total = 0;
    async function price(n: number) { await null; if (n < 0) throw new Fault(); return n; }
    async function add(n: number) { if (n > 9) throw new Fault(); total += await price(n); }
    export async function main() { await Promise.all([add(1), add(2)]); log(total); }`,
  "a template reads an object before the call": `
    const stack = [1, 2];
    function pop(): number { if (stack.length === 0) throw new Fault(); return stack.pop() ?? 0; }
    function show(bad: boolean) { if (bad) throw new Fault(); return \`\${stack} \${pop()}\`; }
    log(show(false));`,
  "an argument replaces the callee": `
    class Machine {
     handler = (n: number) => \`old \${n}\`;
     #advance(n: number): number { if (n < 0) throw new Fault(); this.handler = () => "new"; return n; }
     #step(n: number) { if (n > 9) throw new Fault(); return this.handler(this.#advance(n)); }
     run() { return this.#step(1); }
    }
    log(new Machine().run());`,
  "a re-exported namespace is used as a value": {
    checks: `
    export function positive(n: number) { if (n < 0) throw new Fault(); }`,
    index: `
    export * as checks from "./checks.ts";`,
    main: `
    import { checks as all } from "./index.ts";
    all.positive(1);
    export function main() { for (const check of Object.values(all)) check(-1); }`,
  },
  "a namespace is used as a value": `
    namespace Checks { export function even(n: number) { if (n % 2) throw new Fault(); } }
    Checks.even(2);
    export function main() { for (const check of Object.values(Checks)) check(1); }`,
  "a module is loaded by a template": {
    lib: `
    export function one(n: number) { if (n < 0) throw new Fault(); return 1; }
    one(1);`,
    main: `
    const name: string = "lib";
    export async function main() { log((await import(\`./\${name}.ts\`)).one(1)); }`,
  },
  "an instance is returned as a library's type": `
    class Trap { has(_: object, key: string) { if (key === "") throw new Fault(); return false; } }
    const handler = (): ProxyHandler<object> => new Trap();
    new Trap().has({}, "a");
    log("a" in new Proxy({}, handler()));`,
  "an instance stands in for an object literal": `
    class Loud { emit(text: string) { if (!text) throw new Fault(); } }
    new Loud().emit("a");
    let sink = { emit: (_: string) => {} };
    export function main() { sink = new Loud(); sink.emit(""); }`,
  "a class stands in for an object literal": `
    class Rules { static verify(n: number) { if (n < 0) throw new Fault(); } }
    Rules.verify(1);
    const lax = { verify: (_: number) => {} };
    export function main() { for (const each of [lax, Rules]) each.verify(-1); }`,
  "the caller of a Result catches a chain": `
    import { ok, type Result } from "resultwise";
    function read(n: number): number { if (n < 0) throw new Fault(); return n; }
    async function load(n: number): Promise<Result<number, Error>> { const value = read(n); return ok(value); }
    export async function main() { log(await load(-1).then(() => "loaded").catch(() => "recovered")); }`,
  "the caller of a Result catches a kept promise": `
    import { ok, type Result } from "resultwise";
    function read(n: number): number { if (n < 0) throw new Fault(); return n; }
    async function load(n: number): Promise<Result<number, Error>> { const value = read(n); return ok(value); }
    export async function main() { const pending = load(-1); try { await pending; } catch { log("recovered"); } }`,
  "the caller of a Result drops a list": `
    import { ok, type Result } from "resultwise";
    function read(n: number): number { if (n < 0) throw new Fault(); return n; }
    async function load(n: number): Promise<Result<number, Error>> { const value = read(n); return ok(value); }
    export async function main() { await Promise.all([load(-1)]); }`,
  "the caller of a Result drops an operand": `
    import { ok, type Result } from "resultwise";
    function read(n: number): number { if (n < 0) throw new Fault(); return n; }
    async function load(n: number): Promise<Result<number, Error>> { const value = read(n); return ok(value); }
    export async function main() { read(1) && await load(-1); }`,
  "a Result is asked for through an interface": `
    import { ok, type Result } from "resultwise";
    function read(n: number): number { if (n < 0) throw new Fault(); return n; }
    interface Store { persist(): Result<number, Error> }
    class Disk implements Store { persist(): Result<number, Error> { const n = read(-1); return ok(n); } }
    const store: Store = new Disk();
    export function main() { store.persist(); }`,
  "an async generator awaits what it returns": `
    async function* pages() { try { const last = Promise.reject<number>(new Fault()); return last; } catch { return -1; } }
    export async function main() { log(await pages().next()); }`,
  "a fallback is not yet initialised": `
    log(parse("1"));
    const fallback = 0;
    function parse(text: string) { try { return JSON.parse(text); } catch { return fallback; } }`,
  "recursion overflows the stack": `
    function sum(n: number): number { if (n < 0) throw new Fault(); if (n === 0) return 0; return n + sum(n - 1); }
    export function main() { try { log(sum(1)); } catch {} try { return sum(1e6); } catch { return -1; } }`,
  "a catch clause declares an abstract class": `
    class Shape { static kind = "outer"; }
    export function main() { try { return JSON.parse(""); } catch { abstract class Shape { static kind = "inner"; } log(Shape.kind); } log(Shape.kind); }`,
  "the caught value is called": `
    export function main() { try { throw function (this: unknown) { log(this === undefined); }; } catch (thrown) { (thrown as () => void)(); } }`,
  "a constructor freezes its object": `
    class Box { value = 0; constructor() { Object.freeze(this); try { this.value = JSON.parse("1"); } catch { log("frozen"); } } }
    new Box();`,
  "a catch clause calls eval": `
    export function main() { try { JSON.parse(""); } catch (error) { log(eval("error.name")); } }`,
  "a catch clause declares its variable again": `
    export function main() { try { return JSON.parse(""); } catch (error: any) { var error: any = 2; } return error; }`,
  "a computed key awaits": `
    export async function main() { try { log(Object.keys({ [await "key"]() {} })); } catch {} }`,
  "comments stand beside a call": `
    function save(n: number): number { if (n < 0) throw new Fault(); return n; }
    function both(n: number) {
      if (n > 9) throw new Fault();
      save(n) /* flush first */;
      return (
        // the second gives the id
        save(n)
      );
    }
    log(both(1));`,
  "a caller further up catches": `
    import { ok, type Result } from "resultwise";
    function check(n: number): number { if (n < 0) throw new Fault(); return n; }
    function save(n: number): Result<number, Error> { const value = check(n); return ok(value); }
    function service() { return save(-1); }
    try { log(service().ok); } catch { log("rollback"); }`,
  "a callback's runner catches": `
    import { ok, type Result } from "resultwise";
    function check(n: number): number { if (n < 0) throw new Fault(); return n; }
    function save(n: number): Result<number, Error> { const value = check(n); return ok(value); }
    function transaction(work: () => unknown) { try { work(); log("commit"); } catch { log("rollback"); } }
    transaction(() => { const saved = save(-1); return saved; });`,
  "a named callback's runner catches": `
    import { ok, type Result } from "resultwise";
    function check(n: number): number { if (n < 0) throw new Fault(); return n; }
    function save(n: number): Result<number, Error> { const value = check(n); return ok(value); }
    function transaction(work: () => unknown) { try { work(); log("commit"); } catch { log("rollback"); } }
    const work = () => save(-1);
    transaction(work);`,
  "a finally block tells how it was reached": `
    import { ok, type Result } from "resultwise";
    function check(n: number): number { if (n < 0) throw new Fault(); return n; }
    function save(n: number): Result<number, Error> { const value = check(n); return ok(value); }
    export function main() { let done = false; try { const saved = save(-1); done = true; return saved.ok; } finally { log(done); } }`,
  "a class decorator catches": `
    function guarded(type: Function, _: unknown) {
     const [, key = ""] = Object.getOwnPropertyNames(type.prototype);
     const method = type.prototype[key];
     type.prototype[key] = (n: number) => { try { method(n); } catch { log("rollback"); } };
    }
    @guarded class Till { pay(n: number) { if (n < 0) throw new Fault(); } }
    export function main() { new Till().pay(-1); }`,
  "a double is cast into place": `
    class Users { constructor(private names: string[]) {} byId(id: number) { if (id < 0) throw new Fault(); return this.names[id]; } }
    class FakeUsers { known = ["ann"]; byId(id: number) { return this.known[id]; } }
    const users = new FakeUsers() as unknown as Users;
    log(users.byId(0));`,
  "a bigint is divided by zero": `
    function rest(a: bigint, b: bigint) { if (a < 0n) throw new Fault(); return a % b; }
    export function main() { try { return rest(5n, 0n) > 0n; } catch { return "caught"; } }`,
  "a promise is returned from a loop": `
    function* rows() { try { yield 1; } finally { log("closed"); } }
    async function store(n: number) { await null; log("stored"); return n; }
    async function first() { for (const row of rows()) return store(row); throw new Fault(); }
    export async function main() { log(await first()); }`,
  "an argument replaces a computed callee": `
    const routes: Record<string, (n: number) => string> = { a: () => "old" };
    function install(key: string): number { if (!key) throw new Fault(); routes[key] = () => "new"; return 1; }
    function route(key: string) { if (key === "z") throw new Fault(); return routes[key]!(install(key)); }
    log(route("a"));`,
};
