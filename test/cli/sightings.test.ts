import { cpSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { coverage } from "../../src/cli/check/summary.ts";
import { writeFiles } from "../support/folder.ts";
import { repository } from "../support/repository.ts";
import { check, configured, header, project } from "./project.ts";

describe("what a run has seen", () => {
  it.each([
    ["a library", { "a.ts": header }, ", with Results from neverthrow."],
    [
      "a library behind a dependency",
      { "a.ts": `import type { Result } from "core";`, "node_modules/core/index.d.ts": `export * from "neverthrow";` },
      ", with Results from neverthrow.",
    ],
    [
      "a plain union that is only tested",
      { "a.ts": `declare const r: { ok: true; value: 1 } | { ok: false; error: 2 };\nexport const b = r.ok;` },
      ", with Results from { ok } unions.",
    ],
    [
      "types that only have a Result's name",
      {
        "a.ts": `import type { Result, Either, Outcome } from "look-alike";\nexport const b = (r: { ok: boolean }) => r.ok;`,
        "node_modules/look-alike/package.json": { name: "look-alike" },
        "node_modules/look-alike/index.d.ts": `export interface Result<Row> { rows: Row[]; error?: Error }
export type Either<A, B> = { first: A } | { second: B };
export interface Outcome<T, E> { data?: T; error?: E; isError: boolean; isLoading: boolean }`,
      },
      ". Saw no Result at all, so the rules had nothing to check.",
    ],
  ])("%s", async (_name, files, rest) => {
    const run = await check(project(files));
    expect([coverage(run), run.notices]).toEqual([`Checked 1 project${rest}\n`, []]);
  });
});

describe("a Result library that has no row", () => {
  const uses = (from) =>
    `import type { Result } from "${from}";\ndeclare function save(): Result<number, Error>;\nsave();\n`;
  const declaring = (types) => (folder) =>
    writeFiles(folder, { "package.json": { name: "stranger" }, "index.d.ts": types });
  const renamed = (name) => (folder) => {
    cpSync(realpathSync(join(repository, "node_modules", name)), folder, { recursive: true });
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    writeFiles(folder, { "package.json": { ...manifest, name: "stranger" } });
  };

  it.each([
    ["oxide.ts", renamed("oxide.ts")],
    [
      "tagged sides",
      declaring(`export type Result<A, B> = { tag: "Right"; right: A } | { tag: "Left"; left: B };
export declare function isLeft<A, B>(result: Result<A, B>): boolean;`),
    ],
    [
      "a class behind conditions",
      declaring(`declare class Box<T, E> { get value(): T | undefined; get error(): E | undefined; isOk(): boolean }
export type Result<T, E> = [T] extends [never] ? Box<never, E> : Box<T, E>; export {};`),
    ],
  ])("with the form of %s is named, with a setting that works when pasted", async (_name, install) => {
    const folder = project({ "a.ts": uses("stranger") });
    install(join(folder, "node_modules/stranger"));
    const before = await check(folder);
    expect(coverage(before)).toBe("Checked 1 project. The Results of stranger went unchecked.\n");
    expect(before.files[0].problems).toEqual([]);

    const [setting] = /"results": .*/.exec(before.notices.join("\n"));
    writeFiles(folder, { "tsconfig.json": configured(JSON.parse(`{ ${setting} }`)) });
    const after = await check(folder);
    expect(after).toMatchObject({ notices: [], unknownLibraries: [] });
    expect(after.files[0].problems).toMatchObject([{ rule: "no-floating-result", line: 3 }]);
  });

  it("is named without a setting where none would work", async () => {
    const folder = project({ "a.ts": uses("stranger") });
    declaring(`export type Result<T, E> = readonly ["ok", T] | readonly ["err", E];`)(
      join(folder, "node_modules/stranger"),
    );
    expect((await check(folder)).notices).toEqual([expect.stringMatching(/^"stranger" is a .* No setting can/)]);
  });
});
