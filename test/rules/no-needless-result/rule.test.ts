import { noNeedlessResult } from "../../../src/rules/no-needless-result/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

testRule(noNeedlessResult, {
  header: `
    import { err, ok, okAsync, Result, type ResultAsync } from "resultwise";
    declare function save(): Result<void, Error>;
  `,
  valid: [
    `function half(n: number) { return n % 2 ? err("odd") : ok(n / 2); } half(1);`,
    `function run(n: number) { if (n) return ok(); return save(); } run(1);`,
    `function run() { return ok().andThen(save); } run();`,
    `export function one() { return ok(1); } export const two = () => ok(2);`,
    `function one() { return ok(1); } export { one };`,
    `function one() { return ok(1); } save().andThen(one);`,
    `function one() { return ok(1); } export const steps = { one };`,
    `type Step = () => Result<number, Error>; const one: Step = () => ok(1); one(); const two = (() => ok(2)) satisfies Step;`,
    `save().andThen(() => ok(1)); const steps = { one() { return ok(1); } };`,
    `class Store { get() { return ok(1); } protected peek() { return ok(1); } }`,
    `class Store { private get() { return ok(1); } all() { return [1].map(this.get); } }`,
    `function get(a: 1): Result<number, Error>; function get(a: number): Result<number, Error> { return ok(a); } get(1);`,
    `function maybe(n: number) { if (n) return ok(n); } maybe(1);`,
    `function parse(text: string) { return ok(JSON.parse(text)); } parse("");`,
    `function check(n: number) { if (n < 0) throw new RangeError(); return ok(n); } check(1);`,
    `function run() { save(); return ok(); } function force() { return ok(save().unwrap()); } function hide() { return ok(save()); }`,
    `function* each() { return ok(1); } each();`,
  ],
  invalid: [
    ...inEveryLibrary("", ({ ok }) => ({
      code: `function «one»(): Res<number, Error> { return ${ok("1")}; } export function a(): Res<number, Error> { return one(); }`,
      message: "`one` cannot fail",
      fixes: {
        "return-value": `function one(): number { return 1; } export function a(): Res<number, Error> { return ${ok("one()")}; }`,
      },
    })),
    {
      code: `const «point» = (x: number) => ok({ x }); point(1).unwrap(); Result.gen(function* () { return ok(yield* point(2)); });`,
      fixes: {
        "return-value": `const point = (x: number) => ({ x }); point(1); Result.gen(function* () { return ok(point(2)); });`,
      },
    },
    {
      code: `async function «one»(): Promise<Result<number, Error>> { return Date.now() ? ok(1) : ok(2); } (await one()).orThrow();`,
      fixes: { "return-value": `async function one(): Promise<number> { return Date.now() ? 1 : 2; } (await one());` },
    },
    {
      code: `function «one»(): Result<number, Error> { return ok(1); } const r = one(); if (!r.ok) throw r.error;`,
      fixes: {},
    },
    {
      code: `function «one»(): ResultAsync<number, Error> { return okAsync(1).map((n) => n + 1); } await one();`,
      fixes: {},
    },
    { code: `function «tried»() { return ok(save().unwrapOr(0)); } tried();` },
    { code: `export function outer() { function «done»() { const result = ok(); return result; } return done(); }` },
    {
      code: `class Store { private «get»() { return ok(1); } «#peek» = () => ok(2); all() { return [this.get(), this.#peek()]; } }`,
    },
    {
      code: `function «size»(text: string) { try { return ok(JSON.parse(text)); } catch { return ok(0); } } size("");`,
    },
  ],
});
