import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scanner } from "../../src/cli/check/scan.ts";
import { temporaryFolder, writeFiles } from "../support/folder.ts";
import { check, plain, small } from "./project.ts";

const result = `import type { Result } from "./result";\n`;
const ok = `return { ok: true, value: 1 };`;
const fault = `class Fault extends Error {}\n`;
const raise = `if (Math.random() > 0.5) throw new Fault();`;
const declares = (name, type) => `export declare function ${name}(): ${type};\n`;
const calls = (name, from) => `import { ${name} } from "${from}";\n${name}();\n`;
const tsconfigWith = (entry) => ({
  compilerOptions: {
    ...small,
    paths: { "@own/*": ["./src/*"] },
    plugins: [{ name: "resultwise/ts-plugin", ...entry }],
  },
});

const fixed = {
  "tsconfig.json": { extends: "./base.json", include: ["src"] },
  "src/result.ts": plain,
  "src/caller.ts": `${result}import { step } from "./middle";\nexport function run(): Result { step(); ${ok} }`,
  "src/middle.ts": `import { work } from "./callee";\nexport function step() { work(); }`,
  "src/store.ts": `export interface Store { persist(): void }`,
  "src/store-user.ts": `${result}import type { Store } from "./store";\nexport function keep(store: Store): Result { store.persist(); ${ok} }`,
  "src/disk.ts": `import type { Store } from "./store";\nimport { flush } from "./flush";\nexport const disk: Store = { persist() { flush(); } };`,
  "src/second.ts": `${result}export interface Second { record(): void }\nexport function use(second: Second): Result { second.record(); ${ok} }`,
  "src/constant.ts": `${result}declare function own(): Result;\nown();`,
  "src/throws.ts": `export function attempt(n: number) { if (n < 0) throw new Error("Negative"); }`,
  "src/tries.ts": `${result}import { attempt } from "./throws";\nexport function tried(n: number): Result { attempt(n); ${ok} }`,
  "src/uses-global.ts": `ambient();\nfromScript();\nexport {};`,
  "src/global.ts": `import type { Given } from "./given";\ndeclare global { function ambient(): Given }`,
  "src/shape.ts": `export interface Shape { name: string }\nexport declare const shape: Shape;`,
  "src/uses-shape.ts": `import { shape } from "./shape";\nshape.added();`,
  "src/uses-package.ts": calls("fetchIt", "pkg"),
  "src/uses-absent.ts": calls("later", "absent"),
  "src/uses-link.ts": calls("linked", "linked"),
  "src/uses-entry.ts": calls("entered", "entries"),
  "src/uses-back.ts": calls("back", "back"),
  "src/uses-shadowed.ts": calls("near", "../outside/near"),
  "outside/near/index.ts": declares("near", "void"),
  "node_modules/back/index.d.ts": `import type { Lent } from "@own/lent";\n${declares("back", "Lent")}`,
  "node_modules/entries/a.d.ts": declares("entered", "void"),
  "node_modules/entries/b.d.ts": plain + declares("entered", "Result"),
  "versions/0/index.d.ts": declares("linked", "void"),
  "versions/1/index.d.ts": plain + declares("linked", "Result"),
};

/** Each edit switches one file between two texts, and so changes what a cold run finds. Nothing means no file. */
const edits = {
  "src/leaf.ts": [`${result}declare function own(): Result;\n`, `${result}declare function own(): Result;\nown();`],
  "src/callee.ts": [`${fault}export function work() {}`, `${fault}export function work() { ${raise} }`],
  "src/flush.ts": [`${fault}export function flush() {}`, `${fault}export function flush() { ${raise} }`],
  "src/second-store.ts": [
    `import type { Second } from "./second";\n${fault}export declare const second: Second;`,
    `import type { Second } from "./second";\n${fault}export const second: Second = { record() { ${raise} } };`,
  ],
  "src/catcher.ts": [
    `import * as all from "./throws";\nexport const none = all;`,
    `import * as all from "./throws";\nexport function guarded(n: number) { try { return all.attempt(n); } catch { return undefined; } }`,
  ],
  "src/given.ts": [`${result}export type Given = void;`, `${result}export type Given = Result;`],
  "src/script.ts": [`export {};`, `declare function fromScript(): { ok: true; value: 1 } | { ok: false; error: 2 };`],
  "src/augment.ts": [
    `${result}export {};`,
    `${result}declare module "./shape" { interface Shape { added(): Result } }`,
  ],
  "src/lent.ts": [`${result}export type Lent = void;`, `${result}export type Lent = Result;`],
  "src/new-import.ts": [
    `export {};`,
    calls("later", "absent") + calls("own", "./new-import") + plain + declares("own", "Result"),
  ],
  "src/added.ts": [undefined, `${result}declare function own(): Result;\nown();`],
  "outside/near.ts": [undefined, plain + declares("near", "Result")],
  "node_modules/pkg/index.d.ts": [declares("fetchIt", "void"), plain + declares("fetchIt", "Result")],
  "node_modules/absent/index.d.ts": [undefined, plain + declares("later", "Result")],
  "node_modules/entries/package.json": [{ types: "a.d.ts" }, { types: "b.d.ts" }],
  "node_modules/linked": [{ linkTo: "versions/0" }, { linkTo: "versions/1" }],
  "base.json": [
    tsconfigWith({}),
    tsconfigWith({ rules: { "no-throw-in-result": "warn", "no-floating-result": "warn" } }),
  ],
};

function editable(typescript) {
  const folder = temporaryFolder(fixed, { typescript });
  const state = {};
  const flip = (name) => {
    const content = edits[name][(state[name] = state[name] === 0 ? 1 : 0)];
    rmSync(join(folder, name), { force: true });
    if (content?.linkTo) symlinkSync(join(folder, content.linkTo), join(folder, name), "junction");
    else if (content !== undefined) writeFiles(folder, { [name]: content });
  };
  Object.keys(edits).forEach(flip);
  const cache = temporaryFolder();

  /** The outcome, and the files that were checked for it. */
  const cached = async (job = {}, during = () => {}) => {
    const checked = [];
    const counting = (given, tell) =>
      scanner(given, (step) => {
        if (step.total) checked.push(basename(step.path));
        during(step);
        tell(step);
      });
    return { run: await check(folder, { cache, ...job }, counting), checked };
  };
  return { folder, cache, flip, cached, cold: (job) => check(folder, job) };
}

const seed = Number(process.env.SEED ?? 16);
const names = Object.keys(edits);

describe.each([
  ["typescript-7", 10],
  ["typescript", 0],
])("on %s", (typescript, mixed) => {
  it("a cached run finds what a cold one finds, after any edits", { timeout: 600_000 }, async () => {
    const { flip, cached, cold } = editable(typescript);
    const [eachOnce] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed, numRuns: 1 });
    const numRuns = Number(process.env.EDITS ?? mixed);
    const several = numRuns > 0 ? fc.sample(fc.subarray(names, { minLength: 1, maxLength: 3 }), { seed, numRuns }) : [];
    let last = (await cached()).run;
    for (const step of [...eachOnce.map((name) => [name]), ...several]) {
      step.forEach(flip);
      const expected = await cold();
      // An edit that changes no finding would test nothing.
      if (!several.includes(step)) expect(expected.files, `${step}`).not.toEqual(last.files);
      expect((await cached()).run, `${step}`).toEqual(expected);
      last = expected;
    }
  });
});

describe("the cache", () => {
  const { folder, cache, flip, cached, cold } = editable("typescript-7");
  const entryPath = () => join(cache, readdirSync(cache)[0]);

  it("spares every file when nothing has changed, and all but those that an edit reaches", async () => {
    const first = await cached();
    utimesSync(join(folder, "src/leaf.ts"), 1, 1);
    expect(await cached()).toEqual({ run: first.run, checked: [] });
    flip("src/leaf.ts");
    expect((await cached()).checked).toEqual(["leaf.ts"]);
    flip("src/callee.ts");
    expect((await cached()).checked).toEqual(["callee.ts", "caller.ts", "middle.ts"]);
  });

  it("spares a file whose function's name an edit only has inside another word", async () => {
    writeFiles(folder, { "src/leaf.ts": `export const attempts = 3;` });
    expect((await cached()).checked).toEqual(["leaf.ts"]);
  });

  it("sees an edit that keeps a file's size and time", async () => {
    const path = join(folder, "src/constant.ts");
    const { atime, mtime } = statSync(path);
    writeFileSync(path, readFileSync(path, "utf8").replace("\nown();", "\n//own;"));
    utimesSync(path, atime, mtime);
    expect((await cached()).run).toEqual(await cold());
  });

  it("keeps nothing from a run during which a file changed, even if it changed back", async () => {
    flip("src/leaf.ts");
    const twice = ({ kind }) => kind === "report" && ["src/flush.ts", "src/flush.ts"].forEach(flip);
    await cached({}, twice);
    expect((await cached()).checked).toContain("leaf.ts");
  });

  it.each([
    ["cut short", (text) => text.slice(0, 500)],
    ["valid JSON with other findings", (text) => text.replaceAll(`"severity":"error"`, `"severity":"warn"`)],
  ])("costs only time when it is %s", async (_name, damage) => {
    const { run } = await cached();
    writeFileSync(entryPath(), damage(readFileSync(entryPath(), "utf8")));
    const again = await cached();
    expect([again.run, again.checked.length]).toEqual([run, run.files.length]);
  });

  it("serves a selection, and keeps presets apart", async () => {
    const paths = ["src/caller.ts"];
    expect(await cached({ paths })).toEqual({ run: await cold({ paths }), checked: [] });
    expect((await cached({ preset: "strict", paths })).checked).toEqual(["caller.ts"]);
    expect((await cached()).checked).toEqual([]);
  });

  it("warns where it cannot be written", async () => {
    const { run } = await cached({ cache: join(folder, "base.json/cache"), paths: ["src/leaf.ts"] });
    expect(run.notices).toContainEqual(expect.stringMatching(/^The cache was not saved/));
  });
});
