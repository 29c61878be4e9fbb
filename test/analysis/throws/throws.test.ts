import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { describeThrowsAt } from "../../../src/analysis/throws/hover.ts";
import { classicProgram } from "../../../src/compiler/classic.ts";
import { runRule } from "../../../src/engine/run-rule.ts";
import { returnError } from "../../../src/refactors/return-error.ts";
import { wrapCall } from "../../../src/refactors/wrap-call.ts";
import { noThrowInResult } from "../../../src/rules/no-throw-in-result.ts";
import { wrapThrowingCall } from "../../../src/rules/wrap-throwing-call/rule.ts";
import { contextFor, openProgram, sourceProject } from "../../support/project.ts";

const library = `
export function parse(text: string) { return JSON.parse(text); }
export function check(text: string) { if (!text) throw new RangeError(); return parse(text); }
export function mixed(text: string) { check(text); return later(text); }
async function later(text: string) { if (text) throw "late"; }
export function vague(reason: unknown) { throw reason; }
export function quiet(text: string) { try { return parse(text); } catch { return null; } }
export class Store { constructor(readonly path: string) { parse(path); } read = () => parse(this.path); }
`;

const app = `
import { ok, Result } from "resultwise";
import { parse, Store } from "./library.ts";
declare const named: Result<string, RangeError>;
export function leaky(text: string) { return ok(parse(text)); }
export const viaStep = () => named.map((text) => decodeURI(text)).unwrapOr("");
export async function run(o: { text?: string }): Promise<Result<number, "a">> {
  if (!o.text) throw new Error("none");
  try { new Store(o.text).read(); } catch (error) { if (error instanceof TypeError) throw error; }
  for (const each of [o.text].map(parse)) await Promise.reject(each).then(() => named.orThrow());
  return Result.gen(function* () { return ok(o.text ? parse(\`a\${yield* named}\`) : 0); }).map(parse).mapErr(() => "a");
}
`;

const size = 10_000;
const each = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
const plain = `type R = { ok: true; value: unknown } | { ok: false; error: unknown };\n`;
const large = {
  "cycle.ts": `${plain}${each(size, (n) => `function f${n}(t: string): void { f${(n + 1) % size}(t); ${n === size - 1 ? "JSON.parse(t);" : ""} }\n`)}
    export function run(t: string): R { f0(t); return { ok: true, value: t }; }`,
  "fan.ts": `${plain}${each(4, (n) => `function g${n}(run: () => void) { ${each(100, () => `g${n + 1}(run); `)}}\n`)}
    function g4(run: () => void) { run(); }
    export function run(t: string): R { g0(() => decodeURI(t)); return { ok: true, value: t }; }`,
  "terms.ts": `${plain}export function run(t: string): R { return { ok: true, value: ${each(5000, () => "t.trim() + ")}decodeURI(t) }; }`,
  "nested.ts": `${plain}export function run(t: string): R { ${each(1000, () => "if (t) { ")}JSON.parse(t);${each(1000, () => " }")} return { ok: true, value: t }; }`,
};

let program;
beforeAll(async () => {
  program = await openProgram(sourceProject({ "library.ts": library, "app.ts": app, ...large }), "7");
}, 60_000);

function hover(source, name, word) {
  const context = contextFor(source, name);
  return describeThrowsAt(context, context.file.text.indexOf(word) + 1);
}

describe("the hover line", () => {
  it.each([
    ["library.ts", "parse(text: ", "Can throw SyntaxError (parse → JSON.parse)."],
    ["library.ts", "parse(text); }", "Can throw SyntaxError."],
    ["library.ts", "check", "Can throw RangeError and SyntaxError (check → parse → JSON.parse)."],
    [
      "library.ts",
      "mixed",
      "Can throw RangeError (mixed → check) and SyntaxError (mixed → check → parse → JSON.parse). Can reject with string (mixed → later).",
    ],
    ["library.ts", "vague", "Can throw an unknown error."],
    ["library.ts", "quiet", undefined],
    ["library.ts", "text", undefined],
    ["library.ts", "export", undefined],
    ["app.ts", "parse, ", "Can throw SyntaxError (parse → JSON.parse)."],
    ["app.ts", "Store(", "Can throw SyntaxError (Store → parse → JSON.parse)."],
    ["app.ts", "read(", "Can throw SyntaxError (read → parse → JSON.parse)."],
    ["app.ts", "leaky", "Can throw SyntaxError (leaky → parse → JSON.parse)."],
    ["app.ts", "viaStep", "Can throw URIError (viaStep → named.map → decodeURI)."],
    ["app.ts", "orThrow", "Can throw RangeError."],
  ])("in %s at %s", (name, word, line) => {
    expect(hover(program, name, word)).toBe(line);
  });

  it("follows an edit in another file", () => {
    const edited = program.withTexts(
      new Map([[join(program.folder, "library.ts"), library.replace("JSON.parse", "decodeURI")]]),
    );
    expect(hover(edited, "app.ts", "leaky")).toBe("Can throw URIError (leaky → parse → decodeURI).");
    expect(hover(program, "app.ts", "leaky")).toContain("SyntaxError");
    edited.dispose();
  });
});

it("forgets what lay around a statement that an editor's parser has reused", () => {
  const path = join(process.cwd(), "edited.ts");
  const code = `function go() {} function fail() { throw 1; }\nfunction run() { if (1) { go(); go(); fail(); } catch {} }`;
  const options = { noLib: true, types: [] };
  const lineFor = (file) => {
    const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
    const context = contextFor(classicProgram(ts, ts.createProgram([path], options, host)), "edited.ts");
    return describeThrowsAt(context, file.text.indexOf("run"));
  };
  const before = ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true);
  const failing = (file) => file.statements[2].body.statements[0];
  const call = failing(before).thenStatement.statements[2];
  expect(lineFor(before)).toBe("Can throw an unknown error (run → fail).");

  const span = ts.createTextSpan(code.indexOf("if (1)"), "if (1)".length);
  const after = ts.updateSourceFile(
    before,
    code.replace("if (1)", "try"),
    ts.createTextChangeRange(span, "try".length),
  );
  expect(failing(after).tryBlock.statements[2]).toBe(call);
  expect(lineFor(after)).toBeUndefined();
});

describe("large code", () => {
  it.each([
    ["cycle.ts", `f0 → f1 → f2 → f3 → … → f${size - 1} → JSON.parse throws SyntaxError`],
    ["fan.ts", "g0 → decodeURI throws URIError"],
    ["terms.ts", "decodeURI throws URIError"],
    ["nested.ts", "JSON.parse throws SyntaxError"],
  ])("%s gets its finding", { timeout: 120_000 }, (name, why) => {
    const findings = runRule(wrapThrowingCall, contextFor(program, name));
    expect(findings.map(({ data }) => data.why)).toEqual([why]);
    expect(() => findings[0].fixes()).not.toThrow();
  });
});

it("answers for code that is half typed", { timeout: 120_000 }, async () => {
  const cuts = fc.sample(fc.tuple(fc.nat(app.length), fc.oneof(fc.nat(12), fc.constant(app.length))), {
    seed: 3,
    numRuns: 60,
  });
  const files = Object.fromEntries(
    cuts.map(([at, length], index) => [`cut${index}.ts`, app.slice(0, at) + app.slice(at + length)]),
  );
  const cut = await openProgram(sourceProject({ ...files, "library.ts": library }), "7");
  const findings = cuts.flatMap(([at], index) => {
    const context = contextFor(cut, `cut${index}.ts`);
    for (const position of [at, Math.max(0, at - 5)]) {
      describeThrowsAt(context, position);
      for (const refactor of [wrapCall, returnError])
        refactor.offer(context, { start: position, end: position })?.changes();
    }
    return [wrapThrowingCall, noThrowInResult].flatMap((rule) => runRule(rule, context));
  });
  expect(findings.flatMap((finding) => finding.fixes()).length).toBeGreaterThan(cuts.length / 2);
});
