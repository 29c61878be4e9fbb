import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { readBaseline, writeBaseline } from "../../src/cli/check/baseline-file.ts";
import { compare, updated } from "../../src/cli/check/baseline.ts";
import { temporaryFolder, writeFiles } from "../support/folder.ts";
import { check, dropped, header, project } from "./project.ts";

const old = `function first() {\n  save("a");\n}\nfunction second() {\n  save("b");\n}\n`;
const reports = async (folder, paths = []) => (await check(folder, { anchors: true, paths })).files;

describe("a baseline", () => {
  it("excuses old findings however they move, and no others", async () => {
    /** Each file's new text, and the lines that are new findings, counted after the header. */
    const changes = {
      "moved.ts": [`\n\nfunction second() {\n  save("b");\n}\nfunction first() {\n\n  save("a");\n}\n`, []],
      "formatted.ts": [old.replace(`save("a");`, `save(\r\n    'a', // why\r\n  )`), []],
      "renamed-function.ts": [old.replace("first", "initial"), []],
      "added.ts": [old.replace(`save("a");`, `save("c");\n  save("a");`), [2]],
      "copied.ts": [`function zeroth() {\n  save("a");\n}\n${old}`, [2]],
      "twice.ts": [old.replace(`save("a");`, `save("a");\n  save("a");`), [3]],
      "traded.ts": [`function first() {}\nfunction second() {\n  save("b");\n  save("a");\n}\n`, [4]],
    };
    const names = Object.keys(changes);
    const folder = project({ ...Object.fromEntries(names.map((name) => [name, header + old])), "before.ts": dropped });
    const entries = updated(await reports(folder), []);
    rmSync(join(folder, "before.ts"));
    writeFiles(folder, {
      ...Object.fromEntries(names.map((name) => [name, header + changes[name][0]])),
      "after.ts": dropped,
    });

    const { files, known, resolved } = compare(await reports(folder), entries);
    expect(
      Object.fromEntries(files.map(({ path, problems }) => [basename(path), problems.map(({ line }) => line - 2)])),
    ).toEqual({
      ...Object.fromEntries(names.map((name) => [name, changes[name][1]])),
      "after.ts": [],
    });
    expect({ known, resolved }).toEqual({ known: 14, resolved: 1 });
  });

  it("keeps the entries of files that a run did not check or could not parse", async () => {
    const folder = project({ "a.ts": dropped, "b.ts": dropped, "c.ts": dropped, "d.ts": dropped });
    const entries = updated(await reports(folder), []);
    writeFiles(folder, { "a.ts": "", "c.ts": "function (" });
    rmSync(join(folder, "d.ts"));
    const now = await reports(folder, ["a.ts", "c.ts"]);
    expect(updated(now, entries).map(({ file }) => basename(file))).toEqual(["b.ts", "c.ts"]);
    expect(compare(now, entries).files.map(({ problems }) => problems.length)).toEqual([0, 1]);
  });
});

describe("the baseline file", () => {
  const stored = `{
  "version": 1,
  "findings": [
    { "file": "src/a.ts", "rule": "no-ok-null", "within": "", "code": "ok(\\"é\\")" },
    { "file": "src/b.ts", "rule": "no-floating-result", "within": "Shop.buy", "code": "save()" }
  ]
}
`;
  const read = (content) => readBaseline(join(temporaryFolder({ "b.json": content }), "b.json"));

  it("reads version 1, also as Windows saves it, and writes it back sorted", () => {
    const folder = temporaryFolder({ "b.json": Buffer.from(`\uFEFF${stored.replaceAll("\n", "\r\n")}`, "utf16le") });
    const entries = readBaseline(join(folder, "b.json"));
    expect(entries[0]).toEqual({ file: join(folder, "src/a.ts"), rule: "no-ok-null", within: "", code: `ok("é")` });
    writeBaseline(join(folder, "b.json"), entries.reverse());
    expect(readFileSync(join(folder, "b.json"), "utf8")).toBe(stored);
  });

  it("forgives a comment, and the comma that deleting the last entry leaves", () => {
    expect(read(stored.replace(/\{ "file": "src\/b.*/, "// fixed"))).toHaveLength(1);
  });

  it.each([
    [stored.replace(`"version": 1`, `"version": 2`), /newer version 2. Upgrade/],
    [stored.slice(0, 40), /not valid JSON on line 4/],
    [`<<<<<<< HEAD\n${stored}`, /merge conflicts/],
    [Buffer.from(stored, "latin1"), /not valid UTF-8/],
    ["null", /lacks "version"/],
    [stored.replace(`"rule": "no-ok-null", `, ""), /no text for "rule" in findings\[0\]/],
  ])("names what is wrong with a bad one (%#)", (content, cause) => {
    expect(() => read(content)).toThrow(cause);
  });
});
