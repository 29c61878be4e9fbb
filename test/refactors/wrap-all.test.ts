import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { leakingCalls } from "../../src/analysis/throws/leaks.ts";
import { applyEdits } from "../../src/edits/edit.ts";
import { wrapAllFix } from "../../src/refactors/wrap/all.ts";
import { enclosingFunction } from "../../src/syntax/functions.ts";
import { writeFiles } from "../support/folder.ts";
import { contextFor, dedent, openProgram, sourceProject } from "../support/project.ts";

const runtime = join(import.meta.dirname, "../../src/runtime/index.ts");
const header = `import { err, ok, Result } from "resultwise";
const later = async (text: string) => JSON.parse(text) as number;
`;

/** Each `run` gives 3 for "1" and "2". `after` is null where no fix is offered. */
const cases = [
  {
    title: "takes the statements from the first call to the last use of what they declare, with their comments",
    before: `
      export function run(a: string, b: string): Result<number, unknown> {
        if (a === "") return err("empty");
        let sum = 0;
        // @ts-expect-error It takes no third argument.
        const first = JSON.parse(a, undefined, 1);
        sum += JSON.parse(b);

        sum += first; // last
        return ok(sum);
      }`,
    after: `
      export function run(a: string, b: string): Result<number, unknown> {
        if (a === "") return err("empty");
        let sum = 0;
        try {
          // @ts-expect-error It takes no third argument.
          const first = JSON.parse(a, undefined, 1);
          sum += JSON.parse(b);

          sum += first; // last
        } catch (cause) {
          return err(cause);
        }
        return ok(sum);
      }`,
  },
  {
    title: "gives an arrow function a block",
    before: `export const run = (a: string, b: string): Result<number, unknown> => ok(JSON.parse(a) + JSON.parse(b));`,
    after: `
      export const run = (a: string, b: string): Result<number, unknown> => {
        try {
          return ok(JSON.parse(a) + JSON.parse(b));
        } catch (cause) {
          return err(cause);
        }
      };`,
  },
  ...Object.entries({
    "awaits a promise that is returned": `
      export async function run(a: string, b: string): Promise<Result<number, Error>> {
        const first = await later(a);
        return later(b).then((second) => ok(first + second));
      }`,
    "reaches the await of a stored promise": `
      export async function run(a: string, b: string): Promise<Result<number, string>> {
        let sum = JSON.parse(a);
        const pending = later(b);
        sum += await pending;
        return ok(sum);
      }`,
    "leaves yield* and a returned error as they are": `
      export const run = (a: string, b: string) => Result.gen(function* () {
        const first: number = JSON.parse(a);
        if (first < 0) return err("negative");
        return ok((yield* ok(first)) + JSON.parse(b));
      });`,
    "takes in an earlier closure, a type and a hoisted function": `
      export function run(a: string, b: string): Result<number, unknown> {
        const total = (): Sum => add(first, second);
        const first = JSON.parse(a);
        type Sum = number;
        const second = JSON.parse(b);
        return ok(total());
        function add(x: number, y: number) { return x + y; }
      }`,
    "stays inside a loop": `
      export function run(a: string, b: string): Result<number, unknown> {
        let sum = 0;
        for (const text of [a, b, ""]) {
          if (text === "") break;
          if (JSON.parse(text) < 0) continue;
          sum += JSON.parse(text);
        }
        return ok(sum);
      }`,
  }).map(([title, before]) => ({ title, before })),
  ...Object.entries({
    "not for one call": `function run(a: string): Result<number, unknown> { return ok(JSON.parse(a)); }`,
    "not around the function's own throw": `function run(a: string): Result<number, unknown> { if (JSON.parse(a)) throw new Error(); return ok(JSON.parse(a)); }`,
    "not for a returned promise that cannot be awaited": `function run(a: string): Promise<Result<number, unknown>> { JSON.parse(a); return later(a).then((n) => ok(n)); }`,
    "not in a finally block": `function run(a: string): Result<1, unknown> { try { return ok(1); } finally { JSON.parse(a); JSON.parse(a); } }`,
  }).map(([title, before]) => ({ title, before, after: null })),
].map((each, index) => ({ ...each, path: `case${index}.ts`, text: header + dedent(each.before) }));

let folder, program;
beforeAll(async () => {
  folder = sourceProject(Object.fromEntries(cases.map(({ path, text }) => [path, text])));
  const before = await openProgram(folder, "7");
  for (const each of cases) {
    const context = contextFor(before, each.path);
    const calls = [...leakingCalls(context, false).keys()];
    const fix = wrapAllFix(context, enclosingFunction(calls[0]), calls);
    each.output = fix ? applyEdits(each.text, fix.edits) : null;
  }
  program = before.withTexts(new Map(cases.map(({ path, text, output }) => [join(folder, path), output ?? text])));
});

describe("one wrap for all the calls of a function", () => {
  it.each(cases)("$title", async ({ path, output, after }) => {
    if (after !== undefined) expect(output).toBe(after && header + dedent(after));
    if (after === null) return;
    expect(program.errors([join(folder, path)]).map(({ message }) => `${message}\n${output}`)).toEqual([]);
    expect(leakingCalls(contextFor(program, path), false).size).toBe(0);

    const { outputText } = ts.transpileModule(output, { compilerOptions: { target: "es2022", module: "esnext" } });
    writeFiles(folder, { [`${path}.js`]: outputText.replaceAll('"resultwise"', JSON.stringify(runtime)) });
    const { run } = await import(join(folder, `${path}.js`));
    expect((await run("1", "2")).value).toBe(3);
    for (const result of [await run("{", "2"), await run("1", "{")])
      expect(String(result.error)).toMatch(/^SyntaxError/);
  });
});
