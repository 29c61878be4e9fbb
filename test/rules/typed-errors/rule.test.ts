import { typedErrors } from "../../../src/rules/typed-errors/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

const twins = `class Late extends Error {} class Lost extends Error {}`;

testRule(typedErrors, {
  header: `
    import { err, NotFoundError, ok, Result, type ResultAsync, TimeoutError } from "resultwise";
    declare function find(): Result<number, Error>;
    declare const text: string;
  `,
  valid: [
    `declare function a(): Result<string, "missing" | "late">; declare function b(): Result<any, unknown>;`,
    `declare function a(): Result<number, NotFoundError | TimeoutError | TypeError | RangeError>;`,
    `type Code = string & { brand: "code" }; declare function a(): Result<number, Code | \`E\${number}\`>;`,
    `declare function log(result: Result<unknown, string>, make: () => Result<number, any>): void;`,
    `type Anything = Result<any, any>; type Value<R> = R extends () => Result<infer T, any> ? T : never;`,
    `declare function table(): Map<number, string>; type Reply = { error: string };`,
    `export const a = () => err("missing");`,
    `export const a = () => find().mapErr((error) => error.message).mapErr((message) => new Error(message));`,
    `export function a(): Result<number, Error> { try { return find(); } catch (error: any) { return err(error); } }`,
    `declare function expectResult(expected: Result<number, unknown>): void; expectResult(err(text));`,
    `class Late extends Error { readonly _tag = "Late"; } class Lost extends Error { readonly _tag = "Lost"; } declare function a(): Result<1, Late | Lost>;`,
    `class Late extends Error { #late = 1; } class Lost extends Error { #late = 1; } declare function a(): Result<1, Late | Lost>;`,
    `${twins} export const a = () => err(new Late()), b = () => err(new Lost());`,
    `class Box<T> { item?: T } declare function a(): Result<1, Box<1> | Box<2>>;`,
    {
      code: `import { type Missing, missing } from "./missing"; declare function a(): Result<1, Missing>; export const b = () => err(missing);`,
      compiles: false,
    },
  ],
  invalid: [
    {
      code: "export const a = (id: number) => (id ? err(«`No user ${id}`») : err(«`No ${text}`»));",
      messageId: "string",
    },
    "export const a = find().«mapErr»((error) => `Failed: ${error.message}`);",

    ...inEveryLibrary(`declare function find(): Res<number, Error>;`, ({ err, mapErr }) =>
      [
        {
          code: `function a(why: string): Res<string, «string»> { return ${err("why")}; } declare function b(): Promise<Res<1, «any»>>;`,
          messageId: ["string", "any"],
        },
        { code: `${twins} declare function a(): Res<1, «Late | Lost»>;`, messageId: "lookAlike" },
        mapErr && { code: `export const a = (why: string) => ${err("«why»")};`, messageId: "string" },
        mapErr && {
          code: `export const a = ${mapErr("find()", "(error) => error.message").replace(/mapErr\w*/, "«$&»")};`,
        },
      ].filter(Boolean),
    ),
    { code: `interface Store { get(): ResultAsync<number, «Error | string»>; all: () => Result<number, «string»>[] }` },
    {
      code: `type Outcome<T> = Result<T, «string»>; declare function a(): Outcome<string>; declare function b(): Outcome<1>;`,
    },
    { code: `type Outcome<T, E = «string»> = Result<T, E>; declare function a(): Outcome<number>;` },
    { code: `type Outcome = { ok: true; value: string } | { ok: false; error: «string» };` },
    { code: `interface Good { ok: true } interface Bad { ok: false; error: string } type «Outcome» = Good | Bad;` },
    { code: `export const a = () => (text ? ok(1) : err(«\`No \${text}\`.trim()»));` },
    { code: `export const a = () => find().«mapErr»((error) => error as any);`, messageId: "any" },
    { code: `export const a = () => Result.«try»(() => 1, String);` },
    {
      code: `export function a() { try { return ok(1); } catch (error: any) { return err(«error»); } }`,
      messageId: "any",
    },
    {
      code: `declare function a(): Result<1, «string»>; export function b() { const r = a(); return r.ok ? r : err(r.error); }`,
    },
    {
      header: `import { Err } from "ts-results-es";`,
      code: `export const a = () => Err(«"missing"»);`,
      fixes: { "keep-literal": `export const a = () => Err("missing" as const);` },
    },
    {
      code: `
        class Late extends Error {}
        class Lost extends Error {
          constructor() {
            super("lost");
          }
        }
        export function a(late: boolean) {
          return late ? err(new Late()) : err(«new Lost()»);
        }
      `,
      message: "`Late` and `Lost` have the same members",
      fixes: {
        "tag-classes": `
          class Late extends Error {
            readonly _tag = "Late";
          }
          class Lost extends Error {
            readonly _tag = "Lost";
            constructor() {
              super("lost");
            }
          }
          export function a(late: boolean) {
            return late ? err(new Late()) : err(new Lost());
          }
        `,
      },
    },
    { code: `${twins} declare function a(): Result<1, «Late | Lost»>; declare function b(): Result<2, Lost | Late>;` },
    { code: `${twins} declare const a: Result<1, Late>, b: Result<2, Lost>; export const c = a.«andThen»(() => b);` },
    {
      code: `${twins} declare const a: Result<1, Late>; export function b() { if (text) return err(new Lost()); return «a»; }`,
    },
    {
      code: `class Late extends Error {} class Later extends Late {} declare function a(): Result<1, «Late | Later»>;`,
      fixes: {},
    },
    {
      code: `class A extends Error {} class B extends Error {} export function f(error: Error): Result<1, «A | B»> { return err(error); }`,
      fixes: {},
    },
  ],
});
