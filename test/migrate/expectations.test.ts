import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import * as resultwise from "../../src/runtime/index.ts";
import { sourceProject } from "../support/project.ts";
import { migrated } from "./migrated.ts";

const source = `export class Missing extends Error {}
export class Broken extends Error {}
function assertSound(id: string): asserts id {
  if (id === "broken") throw new Broken("The store is broken");
}
export async function find(id: string, hook = () => {}): Promise<string> {
  assertSound(id);
  hook();
  if (!id) throw new Missing(\`There is no user called "\${id}"\`);
  if (id === "cracked") throw new Broken("The record is cracked");
  return id;
}
export function parse(text: string): string {
  if (!text) throw new Missing("Nothing to parse");
  return text;
}
await find(parse("a"));`;

const globals = `declare const expect: (value: unknown) => any;
declare function it(title: string, test: () => unknown): void;`;

const rejecting = (matcher, call = `find("")`) => `await expect(${call}).rejects.${matcher};`;
const onError = (check) => `const result = await find(""); expect(result.unwrapErr()${check};`;
const inTest = (code, title = "works") => `await it("${title}", async () => { ${code} });`;
const bridged = ".then((result) => result.orThrow())).rejects";

/** Each is a test's code, and a part of what it becomes. Without that, it stays as it is. */
const cases = [
  [rejecting("toThrow(Missing)"), onError(").toBeInstanceOf(Missing)")],
  [rejecting("toThrow(Missing)", `() => find("")`), onError(").toBeInstanceOf(Missing)")],
  [rejecting(`toThrow("no user called")`), onError(`.message).toContain("no user called")`)],
  [rejecting("toThrow(/no user/)"), onError(".message).toMatch(/no user/)")],
  [rejecting(`toThrow(new Missing('There is no user called ""'))`), onError(").toEqual(new Missing(").slice(0, -1)],
  [rejecting(`toMatchObject({ message: 'There is no user called ""' })`), "expect(result.unwrapErr()).toMatchObject("],
  [`expect(() => parse("")).toThrow(Missing);`, `const result = parse(""); expect(result.unwrapErr()).toBeInstanceOf(`],
  [`expect(() => { parse("a"); }).not.toThrow();`, `const result = parse("a"); expect(result.ok).toBe(true);`],
  [`await expect(find("a")).resolves.toBe("a");`, `const result = await find("a"); expect(result).toEqual(ok("a"));`],
  [inTest(`const id = await find("a"); expect(id).toBe("a");`), `await find("a"); expect(id).toEqual(ok("a"));`],
  [inTest(`const id = parse("a"); expect(id).toHaveLength(1);`), `parse("a"); expect(id.orThrow()).toHaveLength(1);`],
  [inTest(`expect(await find("a")).not.toBe("b");`), `await find("a"); expect(result.orThrow()).not.toBe("b");`],
  [inTest(`expect(parse("a")).toBe(await find("a"));`), `toEqual(ok((await find("a")).orThrow()));`],
  [inTest(`const id = parse("a"); expect(1).toBe(1); expect(id).toBe("a");`), `expect(id).toEqual(ok("a"));`],
  [inTest(`const id = parse("a"); void 0; expect(id).toBe("a");`), `const id = parse("a").orThrow();`],
  [inTest(`const id = parse("a"); expect(id).toBe(id);`), `const id = parse("a").orThrow();`],
  [
    inTest(`await find("a"); expect(1).toBe(1);`, "find"),
    `const result = await find("a"); expect(result.ok).toBe(true);`,
  ],
  [inTest(`await find("a"); expect(1).toBe(1);`, "another function"), `(await find("a")).orThrow();`],
  [rejecting("toThrow(Missing)") + rejecting("toThrow(Missing)"), "const secondResult = await"],
  [rejecting("toThrow(TypeError)", `find("a", () => { throw new TypeError(); })`)],
  [rejecting(`toThrow("a hook")`, `find("a", () => { throw new Error("a hook"); })`)],
  [rejecting("toThrow()"), bridged],
  [rejecting(`toThrow(new Missing("a hook"))`, `find("a", () => { throw new Error("a hook"); })`), bridged],
  [rejecting("toThrow(Broken)", `find("broken")`), bridged],
  [rejecting(`toThrow("store is broken")`, `find("broken")`), bridged],
  [rejecting("toThrow(Missing)", `find("a", () => { throw new Missing(); })`), bridged],
];

const snapshots = [
  ['`"Nothing to parse"`', "expect(result.unwrapErr().message).toMatchInlineSnapshot("],
  ["`[Error: Nothing to parse]`", "expect(result.unwrapErr()).toMatchInlineSnapshot("],
].map(([text, expected]) => [`expect(() => parse("")).toThrowErrorMatchingInlineSnapshot(${text});`, expected]);

const titles = [
  ["throws a Missing error if it is empty", "returns a Missing error if it is empty"],
  ["should throw when it is empty", "should fail when it is empty"],
  ["is empty and so throws", "is empty and so throws"],
].map(([title, expected]) => [`it("${title}", async () => { ${rejecting("toThrow(Missing)")} });`, `it("${expected}"`]);

describe("a test that expects a throw", () => {
  const all = [...cases, ...snapshots, ...titles];
  const testOf = (code) => `import { Broken, find, Missing, parse } from "./users.ts";\n{ ${code} }\n`;
  let folder, migration;
  const textOf = (index) => migration.texts.get(`${folder}/${index}.test.ts`);
  beforeAll(async () => {
    const tests = Object.fromEntries(all.map(([code], index) => [`${index}.test.ts`, testOf(code)]));
    folder = sourceProject({ "globals.d.ts": globals, "users.ts": source, ...tests });
    migration = await migrated(folder, "7", { functions: true });
  }, 240_000);

  it.each(all.map(([code, expected], index) => [code, expected, index]))("%s", (_code, expected, index) => {
    if (expected) expect(textOf(index)).toContain(expected);
    else expect(textOf(index)).toBeUndefined();
  });

  it("still passes", async () => {
    const compilerOptions = { target: ts.ScriptTarget.ES2022 };
    const bare = (text) =>
      ts.transpileModule(text.replace(/^import .*|^export /gm, ""), { compilerOptions }).outputText;
    const tests = cases.map(([code], index) => textOf(index) ?? testOf(code));
    const program = bare([migration.texts.get(`${folder}/users.ts`), ...tests].join("\n"));
    await new Function("expect", "it", "{ ok, err }", `return (async () => { ${program} })()`)(
      expect,
      (_title, run) => run(),
      resultwise,
    );
  });

  it("lists only the bridges that are left", () => {
    const count = all.filter(([, expected]) => expected?.includes("orThrow")).length;
    expect(migration.bridges.filter(({ reason }) => reason === "test")).toHaveLength(count);
  });
});
