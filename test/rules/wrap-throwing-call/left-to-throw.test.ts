import { describe } from "vitest";
import { wrapThrowingCall } from "../../../src/rules/wrap-throwing-call/rule.ts";
import { testMarkedFiles } from "../../support/marked.ts";
import { testRule } from "../../support/rule-tester.ts";

const header = `
  import { err, ok, Result } from "resultwise";
  import * as own from "./own.ts";
  type R = Promise<Result<unknown, unknown>>;
  declare const text: string, row: { slug: string; json: string }, body: unknown;
`;

const files = {
  "own.ts": `
    import { err, type Result } from "resultwise";
    export class Refused extends Error { refused = true }
    const taken = new Set<string>();
    declare const Slug: { safeParse(value: unknown): { success: boolean } };

    export function toSlug(text: string) { if (!/^\\w+$/.test(text.trim())) throw new Refused(); return text; }
    export function toPage(value: { slug: unknown }) { const seen = Slug.safeParse(value); if (!seen.success) throw new Refused(); }
    export function claim(slug: string) { if (taken.has(slug)) throw new Refused(); }
    export function allow(user: { slug: string }) { if (!user.slug) throw new Refused(); }
    export function within(text: string, limit: string) { if (text > limit) throw new Refused(); }

    export function area(shape: object) {
      if (shape instanceof Date) return 1;
      if (shape instanceof Map) return 2;
      throw new Refused();
    }

    export class Failure<E> { constructor(readonly error: E) {} isOk() { return false; } unwrap(): unknown { throw this.error; } }
    export const latest = (rows: { slug: string }[]) =>
      [rows[0].slug].reduce((last, next) => (BigInt(next) > BigInt(last) ? next : last));

    const toOrder = (row: { json: string }) => JSON.parse(row.json);
    export const findOrder = (row: { json: string }) => toOrder(row);
    const parse = (text: string) => JSON.parse(text);
    export const read = (text: string) => parse(text);

    type Task = () => Promise<Result<unknown, unknown>>;
    export async function guarded({ task }: { task: Task }) { try { return await task(); } catch { return null; } }
    const start = (job: { run: Task }) => job.run();
    export async function route({ run }: { run: Task }) { try { return await start({ run }); } catch { return null; } }
    export async function timed(options: { work: Task }) { const { work } = options; return await work(); }
    export interface Tool { execute: Task }
    export async function use(tool: Tool) { try { await tool.execute(); } catch {} }
    class HttpException extends Error {}
    class Unauthorized extends HttpException {}
    export function signedIn() { if (!taken.size) throw new Unauthorized(); }
    export class Runner {
      one(task: Task): ReturnType<Task> { return this.all([task]); }
      async all([task]: Task[]): ReturnType<Task> { try { return await task(); } catch (error) { return err(error); } }
    }
    export const logger = { info(line: string) { if (taken.has(line)) throw new Refused(); } };
    export function fail(error: unknown): never { throw error; }
  `,
};

const options = { defects: false };
const unmarked = (code) => code.replace(/[«»]/g, "");
const step = (code, name = "step") => `export async function ${name}(): R { ${code}; return ok(1); }`;
const request = `await «fetch(text)»`;
const habit = `${step(request)} ${step(request, "other")}`;

const leftToThrow = [
  // The callers catch: directly, through a type that the function implements, or some calls away.
  `own.guarded({ task: async () => ok(«JSON.parse(text)») });`,
  `own.route({ run: async () => ok(«JSON.parse(text)») });`,
  `export const tool: own.Tool = { async execute() { return ok(${request}); } };`,
  `${step(request)} async function middle() { await step(); } export async function top() { try { await middle(); } catch {} }`,
  `${step(`«own.claim(text)»`)} export const top = () => Result.tryAsync(() => own.timed({ work: () => step() }));`,
  // The callers throw an error as well.
  `${step(request)} export async function top() { (await step()).orThrow(); }`,
  `${step(request)} export async function top() { const done = await step(); if (!done.ok) own.fail(done.error); }`,
  // A framework answers it.
  `declare const route: any; @route export class Api { @route async find(): R { return ok(${request}); } }`,
  step(`«own.signedIn()»`),
  // The file lets such rejections pass as a rule.
  `${habit} export const top = async () => (await step()).ok && (await other()).ok;`,
];

const defects = [
  step(`«own.toSlug(row.slug)»; «own.toSlug("a b")»; «own.toPage({ slug: row.slug })»`),
  step(`«own.findOrder(row)»; «own.area(row)»; «new own.Failure(1).unwrap()»`),
  `${step(`«JSON.parse(row.json)»`)} export const store = () => JSON.stringify(row.json);`,
  `function client(env: { API_KEY?: string }) { if (!env.API_KEY) throw new Error(); return 1; }
   declare const env: {}; export const tried = Result.try(() => client(env)); ${step("«client(env)»")}`,
  `export const tried = () => Result.try(() => 1, (cause) => «own.read(String(cause))»);`,
  step(`if (body) return err(«own.read(text)»)`),
  step(`«own.latest([row])»; «own.logger.info(text)»`),
  `export const handler = (limit: string) => async (page: number): R => ok([page, «BigInt(limit)»]);`,
];

/** The cases share a program, and each must have a client of its own, or together they would make a habit. */
function apart(cases, kind) {
  return cases.map((each, index) => {
    const { code, ...rest } = typeof each === "string" ? { code: each } : each;
    const client = `${kind}${index}Client`;
    return { ...rest, code: `export const ${client} = fetch; ${code.replaceAll("fetch(", `${client}(`)}` };
  });
}

testRule(wrapThrowingCall, {
  title: "failures that the code is built to meet as a throw",
  header,
  files,
  compilerOptions: { lib: ["es2023", "dom", "esnext.disposable"] },
  valid: apart(
    [
      ...leftToThrow.map((code) => ({ code: unmarked(code), options })),
      ...defects.map((code) => ({ code: unmarked(code), options: { ...options, leftToThrow: true } })),
      // A runner catches somewhere that we do not follow.
      `new own.Runner().one(async () => ok(await fetch(text)));`,
      // What another caller passes as an option does not fail this call.
      `try { await own.timed({ work: async () => { throw new own.Refused(); } }); } catch {}
     ${step(`await own.timed({ work: async () => ok(1) })`)}`,
    ],
    "valid",
  ),
  invalid: apart(
    [
      ...leftToThrow.map((code) => ({ code, options: { ...options, leftToThrow: true } })),
      leftToThrow.at(-1),
      {
        code: `function fail(error: own.Refused | URIError | DOMException) { throw error; } ${step("«fail(new URIError())»")}`,
        message: " or another error, which",
      },
      ...defects,
      ...[
        // One path has no handler, or the only one is around the whole program.
        `${step(request)} async function middle() { await step(); } export async function top() { try { await middle(); } catch {} void middle(); }`,
        `${step(request)} async function main() { await step(); } main().catch(console.error);`,
        `${step(request)} export const steps = [step]; export async function top() { try { await step(); } catch {} }`,
        // The type of a chain says that it never rejects.
        `const step = () => Result.gen(async function* () { return ok(${request}); });
       export async function top() { (await step()).orThrow(); }`,
        // A caller goes on after an error.
        `${step(request)} export async function top() { const done = await step(); if (!done.ok) return; }`,
        // Bad input is the sender's fault, and no handler further out can say so.
        `${step(`«JSON.parse(text)»; «own.toSlug(text)»`)} async function middle() { await step(); }
       export async function top() { try { await middle(); } catch {} }`,
        `${step(`await «(${request}).json()»`).replace("«fetch(text)»", "fetch(text)")} ${step("await fetch(text)", "other")} void step(); void other();`,
        // No habit: nothing calls these yet, or the function wraps its other calls.
        `${habit} void step();`,
        `${step(`Result.try(Date); ${request}`)} ${step("await fetch(text)", "other")} void step(); void other();`,
        // Raw input, and guards that are about more than its form.
        step(`«own.toSlug(text)»; «own.toPage({ slug: body })»; «own.read(text)»`),
        step(`«own.claim(row.slug)»; «own.allow(row)»; «own.within(row.slug, row.json)»`),
      ].map((code) => ({ code, options })),
    ],
    "invalid",
  ),
});

describe("a habit across files", () => {
  const using = (client, body) => `
    import { ok, Result } from "resultwise";
    import { ${client} } from "./clients.ts";
    export async function run(url: string): Promise<Result<unknown, unknown>> {
      ${body}
    }
    export const caller = async () => (await run("")).ok;`;
  const each = (count, client, role, body) =>
    Array.from({ length: count }, (_, index) => [`${client}-${role}${index}.ts`, using(client, body)]);
  const passing = (count, client, mark = "") =>
    each(count, client, "passes", `return ok(await ${client}(url)); ${mark}`);
  const guarding = (count, client) => each(count, client, "guards", `return Result.tryAsync(() => ${client}(url));`);

  testMarkedFiles({
    "clients.ts": `/// <reference lib="dom" />\nexport const usual = fetch, rare = fetch, disputed = fetch;`,
    ...Object.fromEntries([
      ...passing(3, "usual"),
      ...guarding(5, "usual"),
      ...passing(2, "rare", "// wrap-throwing-call"),
      ...passing(3, "disputed", "// wrap-throwing-call"),
      ...guarding(6, "disputed"),
    ]),
  });
});
