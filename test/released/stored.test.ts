import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { resultwise } from "../support/installed.ts";
import { startTsserver } from "../support/tsserver.ts";
import {
  check,
  findingAt,
  fixture,
  marksIn,
  optionsInEffect,
  projectWith,
  readJson,
  readText,
  reportsOnSettings,
  requirePacked,
  rulesThatReport,
  surface,
  underEverySetting,
} from "./project.ts";

it("a released baseline excuses each of its findings, and no other", () => {
  const folder = projectWith("stored/baseline", ".");
  const rulesOf = (findings) => findings.map(({ rule }) => rule).sort();
  expect(rulesOf(check(folder, "--no-baseline"))).toEqual(
    rulesOf(readJson(folder, "resultwise-baseline.json").findings),
  );

  writeFiles(folder, {
    "src/cart.ts": `export const added = () => { save("new"); };\n${readText(folder, "src/cart.ts")}`,
  });
  expect(check(folder)).toMatchObject([{ rule: "no-floating-result", line: 1 }]);
});

it("a released journal is reported, and then finished with the text that it holds", () => {
  const folder = projectWith("stored/interrupted", ".");
  const journal = join(folder, ".resultwise-migration.json");
  const { files } = readJson(journal);
  const written = () => files.map(({ path, after }) => readText(folder, path) === after);
  // version.ts has nothing to convert, so only the journal can change a file.
  const migrate = (...args) => resultwise(folder, ["migrate", "src/version.ts", ...args]).status;

  expect([migrate(), written()]).toEqual([2, [true, false, false]]);
  expect([migrate("--write"), written()]).toEqual([0, [true, true, true]]);
  expect(existsSync(journal)).toBe(false);
});

describe("a released tsconfig entry", () => {
  const entries = ["init.json", "init-5.4.json", "every-setting.json"];
  function place(folder, entry) {
    cpSync(fixture("stored/entries"), folder, { recursive: true });
    writeFiles(folder, {
      "tsconfig.json":
        entry === "every-setting.json" ? { extends: ["./init.json", `./${entry}`] } : readText(folder, entry),
    });
    return folder;
  }

  it("as init wrote it gives check its preset", () => {
    const findings = check(place(projectWith("rules"), "init-5.4.json"));
    expect(rulesThatReport(findings)).toEqual(surface.presets.strict);
    expect(optionsInEffect(findings)).toMatchObject({ everyPath: true, allowDefault: false });
    expect(reportsOnSettings(findings)).toEqual({
      ...{ results: null, operations: null, guarded: null, throwing: null },
      ...{ nonThrowing: "wrap-throwing-call", nonThrowingGlobal: "wrap-throwing-call" },
    });
  });

  it("gives check every setting", () => {
    const findings = check(place(projectWith("rules"), "every-setting.json"));
    const severities = (file, word) =>
      Object.fromEntries(
        marksIn(file).map((mark) => [mark.words[word], findingAt(findings, mark, mark.words[0])?.severity ?? 0]),
      );
    expect(severities("findings.ts", 0)).toMatchObject({
      "typed-errors": 2,
      "prefer-result": 2,
      "no-ok-null": 1,
      "no-floating-result": 1,
      "no-nested-result": 1,
      "preserve-cause": 0,
    });
    // A severity alone keeps the preset's `everyPath`.
    expect(severities("options.ts", 1)).toMatchObject({ allowDeclared: 0, everyPath: 1 });
    expect(reportsOnSettings(findings)).toEqual(underEverySetting);
    expect(findings.map(({ message }) => message).join()).toContain("EncodingError");
  });

  it("loads the editor plugin by either name, and can hide its findings", async () => {
    const folder = projectWith("rules", "src", "typescript");
    const server = startTsserver(folder);
    const showsFindings = {};
    try {
      for (const entry of entries) {
        const name = entry.replace(".json", "");
        cpSync(fixture("rules"), join(place(join(folder, name), entry), "src"), { recursive: true });
        await server.open(`${name}/src/findings.ts`);
        const diagnostics = await server.diagnostics(`${name}/src/findings.ts`);
        showsFindings[name] = diagnostics.some(({ source }) => source === "resultwise");
      }
    } finally {
      await server.stop();
    }
    expect(showsFindings).toEqual({ init: true, "init-5.4": true, "every-setting": false });
  });
});

describe("the released JSON of a Result", () => {
  const runtime = requirePacked("resultwise");
  const { classes, results } = requirePacked(fixture("stored/results.cjs"))(runtime);
  const stored = readJson(fixture("stored/results.json"));
  const read = (name) => runtime.Result.fromJSON(JSON.stringify(stored[name]), { errors: classes });
  const asJson = (result) => JSON.parse(JSON.stringify(result));

  it.each(Object.keys(stored))("with %s is read whole, and is still what is written", (name) => {
    expect(asJson(read(name))).toMatchObject(stored[name]);
    expect(asJson(results[name])).toMatchObject(stored[name]);
  });

  it("gives errors of their classes, at every depth", () => {
    const [OutOfStock] = classes;
    expect(read("own error").error).toBeInstanceOf(OutOfStock);
    expect(read("own error").error.cause).toBeInstanceOf(Error);
    expect(read("context").error.cause).toBeInstanceOf(runtime.NotFoundError);
    expect(read("errors in a list").error[0]).toBeInstanceOf(runtime.NotFoundError);
    expect(read("aggregate").error.errors[0]).toBeInstanceOf(Error);
    expect(read("plain object").error).not.toBeInstanceOf(Error);
  });
});
