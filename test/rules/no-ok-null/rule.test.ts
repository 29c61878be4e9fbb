import { noOkNull } from "../../../src/rules/no-ok-null/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { everyRelease, inEveryLibrary } from "../peer-libraries.ts";

const declarations = `declare const name: string | undefined, r: Result<number, Error>, names: Map<number, string>;
declare function use(value: unknown): void;`;
const header = `import { ok, okAsync, Option, Result, some } from "resultwise";\n${declarations}`;
const neverthrow = (module, code, more) => ({
  header: `import { err, ok, type Result } from "${module}";\n${declarations}`,
  code,
  ...more,
});
const plain = "type Outcome<T> = { ok: true; value: T } | { ok: false; error: Error };";

testRule(noOkNull, {
  header,
  valid: [
    "use(ok()); use(ok(0)); use(some('')); use(ok({ name }));",
    "if (name) use(ok(name)); use(ok(name ?? ''));",
    "function f(): Result<void, Error> { return ok(undefined); }",
    "function f(): Result<void, Error> { return r.andThen(() => ok(undefined)); }",
    "function f(): Result<void, Error> { return r.map(() => undefined); }",
    "use(ok<void>(undefined)); use(ok(use(0))); use(r.map(use)); use(r.map(() => {}));",
    "function f<T>(a: T, b: unknown, c: any) { return [ok(a), ok(b), ok(c)]; }",
    "use([1].map(() => undefined));",
    "r.map((id) => names.get(id)).tapErr(use);",
    "function f(ok: (value: unknown) => void) { ok(null); }",
    { code: "function f(): Result<string | undefined, Error> { return ok(name); }", options: { allowDeclared: true } },
    {
      code: "async function f(): Promise<Result<string | undefined, Error>> { return r.map((id) => names.get(id)); }",
      options: { allowDeclared: true },
    },
    neverthrow("neverthrow-6", "use(ok(undefined));"),
    neverthrow("neverthrow-6", "const job: () => Result<any, Error> = () => ok(undefined);"),
    { header: plain, code: "const f = (): Outcome<void> => ({ ok: true, value: undefined });" },
    { header: plain, code: "const reply = { ok: true, value: null };" },
    `declare const nick: Result<{ nick?: string }, 1>; export const shown = nick.map((user) => user.nick).map((text) => text ?? "nobody");`,
    `declare const start: Result<1, 2>; export const next = (): Result<number, 2> => start.andThen(() => ok(null)).map(() => 1);`,
    `export const remove = (): Result<unknown, 2> => ok(null);`,
    `import * as myth from "true-myth/result"; export const unit = (): myth.Result<undefined, string> => myth.ok(undefined);`,

    {
      code: "const f = () => ok(undefined); use(ok(undefined)); use(r.map(() => undefined));",
      options: { allowUnit: true },
    },
  ],
  invalid: [
    {
      code: "const f = () => ok(«null»), g = () => (name ? ok(name) : ok(«undefined»)); use(some(«undefined»));",
      options: { allowUnit: true },
    },
    { code: "const f = (): Result<1 | undefined, 2> => ok(«undefined»);", options: { allowUnit: true } },

    { code: "use(ok(«name»)); use(okAsync(«name»)); use(ok(«names.get(1)»));", message: "may hold `undefined`" },
    { code: "declare const both: 1 | null | undefined; use(ok(«both»));", message: "`null` or `undefined`" },
    "function f<T extends string | null>(value: T) { return ok(«value»); }",
    "function f(): Result<string | undefined, Error> { return ok(«name»); }",
    { code: "function f() { return ok(«name»); }", options: { allowDeclared: true } },
    "declare function find(id: number): string | null; use(r.map(«find»));",
    "use(r.toAsync().map(async (id) => «names.get(id)»));",
    { code: "use(Option.from(1).map((id) => «names.get(id)»));", messageId: "nullableSome" },
    {
      code: "function f() { return ok(«undefined»); }",
      messageId: "empty",
      fixes: { "no-value": "function f() { return ok(); }", "from-nullable": null },
    },
    { code: "function f() { return name ? ok(name) : ok(«null»); }", fixes: {} },
    {
      code: `function f(): Result<string | undefined, "bad"> { return ok(«name»); }`,
      fixes: {
        "from-nullable": `function f(): Result<string | undefined, "bad" | Error> { return Result.fromNullable(name, () => new Error("No value")); }`,
      },
    },
    {
      code: "use(r.map((id) => «names.get(id)»));",
      fixes: {
        "from-nullable": `use(r.andThen((id) => Result.fromNullable(names.get(id), () => new Error("No value"))));`,
      },
    },
    { code: "const f = () => some(«name»);", fixes: { "option-from": "const f = () => Option.from(name);" } },
    { code: "const held = some(«name»); use(held.value);", fixes: {} },
    neverthrow("neverthrow", "const f = () => ok(«undefined»);", { fixes: { "no-value": "const f = () => ok();" } }),
    neverthrow("neverthrow", "const f = () => ok(«name»);", {
      fixes: { "from-nullable": `const f = () => name == null ? err(new Error("No value")) : ok(name);` },
    }),
    {
      header: `import { Some } from "oxide.ts";\ndeclare const name: string | null;`,
      code: "const f = () => Some(«name»);",
    },
    {
      header: `import { Some } from "ts-results-es";\ndeclare const name: string | null;`,
      code: "const f = () => Some(«name»);",
    },
    {
      header: `import { R } from "@praha/byethrow";\ndeclare const name: string | null;`,
      code: "R.pipe(R.succeed(1), R.map(() => «name»));",
    },
    neverthrow("neverthrow-6", "const f = (): Result<1 | undefined, Error> => ok(«undefined»);"),
    { header: plain, code: "const f = (): Outcome<1 | null> => ({ ok: true, value: «null» });" },
    { header: plain, code: "declare function ok<T>(value: T): Outcome<T>; const f = (id?: number) => ok(«id»);" },
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      ({ ok }) => ({ code: `function f(): Res<string | undefined, Error> { return ${ok("«name»")}; }` }),
      everyRelease,
    ),
    `declare const nick: Result<{ nick?: string }, 1>; export const shown = nick.map((user) => «user.nick»).map((text) => [text]);`,
    { code: `export const get = (): Result<string | null, 2> => ok(«null»);`, messageId: "nullable" },
    { code: `export const cursor = (text?: string) => (text ? ok(text) : ok(«null»));`, messageId: "nullable" },
  ],
});
