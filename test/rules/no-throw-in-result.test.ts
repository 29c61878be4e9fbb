import { noThrowInResult } from "../../src/rules/no-throw-in-result.ts";
import { testRule } from "../support/rule-tester.ts";
import { inEveryLibrary } from "./peer-libraries.ts";

const header = `
  import { err, errAsync, ok, okAsync, Result, ResultAsync, toError } from "resultwise";
  declare const flag: boolean, named: Result<string, Error>, later: ResultAsync<string, Error>;
  class Gone extends Error { gone = true }
  type Shape = { kind: "dot" } | { kind: "line" };
`;

const sync = (code) => `function run(shape: Shape): Result<number, Error> { ${code} }`;
const async = (code) => `async function run(): Promise<Result<number, Error>> { ${code} }`;
const returns = (code, output) => ({ code, fixes: { "return-error": output } });
const bothCases = `case "dot": return ok(0); case "line": return ok(1);`;

testRule(noThrowInResult, {
  header,
  compilerOptions: { lib: ["es2023", "dom", "esnext.disposable"] },
  valid: [
    // A stub is a defect, and a thrown response or promise is control flow.
    { code: sync(`throw new Error("Later");`), options: { defects: false } },
    ...[
      `try { return ok(1); } catch (error) { if (error instanceof Gone) return err(error); throw error; }`,
      `if (!named.ok) { if (named.error instanceof Gone) return named; throw named.error; } return ok(1);`,
      `try { return ok(1); } catch (error) { console.log(error); throw error; }`,
    ].map((code) => ({ code: sync(code), options: { defects: false } })),
    ...[
      `function run(): Result<1, never> { if (flag) throw new Error(); return ok(1); }`,
      `${sync(`if (flag) throw new Gone(); return ok(1);`)} try { run({ kind: "dot" }); } catch {}`,
      `${async(`if (flag) throw new Error(); return ok(1);`)} const step = async () => await run(); export const top = () => step().catch(String);`,
      `declare const route: any; @route class Api { @route find(): Result<1, Gone> { if (flag) throw new Gone(); return ok(1); } }`,
      `function recast(failed: Result<1, Error>): Result<never, string> { if (failed.ok) throw new Error(); return err("no"); }`,
    ].map((code) => ({ code, options: { defects: false } })),
    sync(`if (flag) throw Response.redirect("http://localhost/"); if (shape) throw Promise.resolve(); return ok(1);`),
    // Here the throw is what rolls back.
    `declare function Transactional(): <T>(method: T, context: unknown) => T;
     class Orders { @Transactional() ${async(`if (flag) throw new Gone(); return ok(named.orThrow().length);`).replace("function ", "")} }`,
    `function run() { throw new Gone(); } const value = () => named.orThrow();`,
    `named.match({ ok: () => 1, err: (error) => { throw error; } }); named.unwrapOrElse((error) => { throw error; });`,
    `import { some } from "resultwise"; some(1).map(() => { throw new Gone(); });`,
    sync(`try { throw new Gone(); } catch { return ok(1); }`),
    sync(`const inner = () => { throw new Gone(); }; return ok(1);`),
    `Result.try(() => { if (flag) throw new Gone(); return ok(1); }); named.tryMap(() => { throw new Gone(); });`,
    async(`await Promise.reject(new Gone()).catch(() => {}); try { await later.orThrow(); } catch {} return ok(1);`),
    sync(`const Promise = { reject: ok }; return Promise.reject(1);`),
    sync(`ok(1).orThrow(); if (named.ok) named.orThrow(); return ok(1);`),
    // The types rule these out.
    sync(`switch (shape.kind) { ${bothCases} default: throw new Error("unreachable"); }`),
    sync(
      `switch (shape.kind) { ${bothCases} default: { const rest: never = shape; throw new Error("unreachable"); } }`,
    ),
    sync(`switch (shape.kind) { ${bothCases} } throw new Error("unreachable");`),
    sync(
      `if (shape.kind === "dot") return ok(0); if (shape.kind === "line") return ok(1); throw new Error("unreachable");`,
    ),
    sync(
      `if (shape.kind === "dot") return ok(0); else if (shape.kind === "line") return ok(1); else throw new Error();`,
    ),
    `function run(x: 1 | Gone): Result<1, never> { if (x === 1) return ok(1); if (x instanceof Gone) return ok(1); throw new Error(); }`,
    `function run(x: 1 | 2[]): Result<1, never> { if (x === 1 || Array.isArray(x)) return ok(1); throw new Error(\`\${x}\`); }`,
    `declare const ids: number[]; declare function look(id: number): Promise<Result<number, string>>; async function first() { const tries = ids.map((id) => look(id).then((r) => (r.ok ? r : Promise.reject(new Error())))); try { return await Promise.any(tries); } catch { return undefined; } }`,
    `declare const ids: number[]; declare function look(id: number): Promise<Result<number, string>>; Promise.allSettled(ids.map(async (id) => { if (id < 0) throw new Error(); return look(id); }));`,
    `declare const ids: number[]; declare function look(id: number): Promise<Result<number, string>>; Promise.allSettled(ids.map((id) => (id < 0 ? Promise.reject(new Error()) : look(id))));`,
  ],
  invalid: [
    sync(`«throw new Error("Later");»`),
    ...[
      sync(`try { return ok(1); } catch (error) { «throw error;» }`),
      `function run(): Result<1, never> { if (flag) «throw new Gone();» return ok(1); }`,
      `${async(`if (flag) «throw new Gone();» return ok(1);`)} const step = async () => await run(); export const top = () => step().catch(String);`,
    ].map((code) => ({ code, options: { defects: false } })),
    { code: sync(`if (!named.ok) «throw named.error;» return ok(1);`), options: { defects: false } },
    { code: sync(`«throw new Gone();»`), options: { defects: false } },
    { code: sync(`if (flag) «throw new Error();» return ok(1);`), options: { defects: false } },
    returns(
      sync(`if (flag) «throw new Gone();» return ok(1);`),
      sync(`if (flag) return err(new Gone()); return ok(1);`),
    ),
    returns(
      `function run(): Result<1, "a"> { «throw new Gone();» }`,
      `function run(): Result<1, "a" | Gone> { return err(new Gone()); }`,
    ),
    returns(`function run(): Result<1, "a"> { «throw new Gone();» } const kept: Result<1, "a"> = run();`, null),
    returns(
      `function run(): ResultAsync<1, Error> { «throw new Gone();» }`,
      `function run(): ResultAsync<1, Error> { return errAsync(new Gone()); }`,
    ),
    returns(
      sync(`try { return ok(1); } catch (error) { «throw error;» }`),
      sync(`try { return ok(1); } catch (error) { return err(toError(error)); }`),
    ),
    returns(sync(`try { return ok(1); } finally { «throw new Gone();» }`), null),
    returns(sync(`«throw /* why */ new Gone();»`), null),
    {
      ...returns(async(`return «Promise.reject(new Gone())»;`), async(`return err(new Gone());`)),
      messageId: "rejected",
    },
    returns(
      async(`try { return «Promise.reject(new Gone())»; } catch { return ok(1); }`),
      async(`try { return err(new Gone()); } catch { return ok(1); }`),
    ),
    returns(
      async(`if (flag) await «Promise.reject(new Gone())»; return ok(1);`),
      async(`if (flag) return err(new Gone()); return ok(1);`),
    ),
    returns(
      `const run = (): Promise<Result<1, Error>> => flag ? «Promise.reject(new Gone())» : Promise.resolve(ok(1));`,
      `const run = (): Promise<Result<1, Error>> => flag ? Promise.resolve(err(new Gone())) : Promise.resolve(ok(1));`,
    ),
    {
      code: sync(`return ok(«named.orThrow()».length);`),
      messageId: "orThrow",
      fixes: { propagate: sync(`if (!named.ok) return named; return ok(named.value.length);`) },
    },
    { code: async(`await «later.orThrow()»; return ok(1);`) },
    { code: sync(`switch (shape.kind) { case "dot": return ok(0); default: «throw new Gone();» }`) },
    { code: sync(`switch (shape.kind) { case "dot": return ok(0); case "line": default: «throw new Gone();» }`) },
    { code: sync(`if (shape.kind === "dot") return ok(0); «throw new Gone();»`) },
    returns(
      `Result.gen(function* () { if (yield* named) «throw new Gone();» return ok(1); });`,
      `Result.gen(function* () { if (yield* named) return err(new Gone()); return ok(1); });`,
    ),
    returns(
      `named.map((name) => { if (!name) «throw new Gone();» return name.length; });`,
      `named.andThen((name) => { if (!name) return err(new Gone()); return ok(name.length); });`,
    ),
    returns(`named.mapErr((error) => { «throw error;» });`, null),
    ...inEveryLibrary("declare const flag: boolean;", ({ ok, err }) =>
      returns(
        `function run(): Res<number, string> { if (flag) «throw "no";» return ${ok(1)}; }`,
        `function run(): Res<number, string> { if (flag) return ${err('"no"')}; return ${ok(1)}; }`,
      ),
    ),
    `declare const ids: number[]; declare function look(id: number): Promise<Result<number, string>>; Promise.all(ids.map(async (id) => { if (id < 0) «throw new Error();» return look(id); }));`,
  ],
});
