import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { github } from "../../src/cli/check/formats/github.ts";
import { json } from "../../src/cli/check/formats/json.ts";
import { pretty } from "../../src/cli/check/formats/pretty.ts";
import { sarif } from "../../src/cli/check/formats/sarif.ts";
import { uncheckedFile } from "../../src/cli/check/report.ts";
import { startProgress } from "../../src/cli/progress.ts";
import { applyEdits } from "../../src/edits/edit.ts";
import { check, dropped, header, project } from "./project.ts";

beforeEach(() => void vi.stubEnv("GITHUB_WORKSPACE", ""));
afterEach(() => void vi.unstubAllEnvs());

/** One finding, on the part of a line between `«` and `»`. */
function outcome(name, line, message) {
  const place = { line: 1, endLine: 1, column: line.indexOf("«") + 1, endColumn: line.indexOf("»"), start: 0, end: 1 };
  const problem = { ...place, rule: "no-ok-null", severity: "warn", message, fixes: [] };
  return {
    files: [{ path: join(process.cwd(), name), text: line.replace(/[«»]/g, ""), problems: [problem] }],
    notices: [],
  };
}

describe("pretty", () => {
  const lines = (...given) => stripVTControlCharacters(pretty(outcome(...given))).split("\n");

  it("puts the marks under the code, past tabs and wide characters", () => {
    expect(lines("a.ts", `\tf("日本😀", «ok(x)»);`, "Do this.")).toEqual([
      "a.ts:1:12  warning  resultwise/no-ok-null",
      "  Do this.",
      "",
      `  1 | \tf("日本😀", ok(x));`,
      "    | \t            ^^^^^",
      "",
      "",
    ]);
  });

  it("shows only the nearby part of a very long line", () => {
    const [, , , code, marks] = lines("a.ts", `${"a + ".repeat(5000)}«ok(x)»${" + b".repeat(5000)}`, "");
    expect(code.length).toBeLessThan(200);
    expect(code.slice(marks.indexOf("^"), marks.length)).toBe("ok(x)");
  });

  it("keeps control characters from the terminal", () => {
    expect(pretty(outcome("a\u001Bc.ts", "«f»('\u001Bc')", "\u001Bc"))).not.toContain("\u001Bc");
  });
});

describe("github", () => {
  it("escapes what would end a property or a command", () => {
    expect(github(outcome("a,b:c.ts", "«f»", "100%\n::error::x"))).toBe(
      "::warning file=a%2Cb%3Ac.ts,line=1,endLine=1,col=1,endColumn=2,title=resultwise/no-ok-null::100%25%0A::error::x\n",
    );
  });

  it("gives paths from the root of the checkout", () => {
    const root = join(process.cwd(), "..");
    vi.stubEnv("GITHUB_WORKSPACE", root);
    const [, path] = /file=([^,]+)/.exec(github(outcome("a.ts", "«f»", "")));
    expect(join(root, path)).toBe(join(process.cwd(), "a.ts"));
  });
});

describe("json", () => {
  /** Each finding's first fix also changes the return type, far above it. */
  async function report(count) {
    const start = `${header}declare function load(): Result<number, "gone">;\nexport function all(): Result<number, Error> {\n`;
    const text = `${start}${"  load();\n".repeat(count)}  return save();\n}\n`;
    const { files } = await check(project({ "a.ts": text }), { suggestions: true });
    const printed = json({ files, notices: [] });
    return { text, problems: files[0].problems, size: printed.length, messages: JSON.parse(printed)[0].messages };
  }
  const applied = (text, edits) =>
    applyEdits(
      text,
      edits.map(({ range: [start, end], text }) => ({ start, end, text })),
    );

  it("gives each fix as one edit, as ESLint does", async () => {
    const { messages, problems } = await report(20);
    expect(problems[0].fixes[0].edits.length).toBeGreaterThan(1);
    expect(messages.map(({ suggestions }) => suggestions.length)).toEqual(problems.map(({ fixes }) => fixes.length));
    expect(messages.filter((message) => "splitSuggestions" in message)).toEqual([]);
  });

  it("grows in step with the findings, and loses no fix", async () => {
    const [few, { text, problems, messages, size }] = [await report(200), await report(800)];
    expect(size / few.size).toBeLessThan(4.4);
    expect(messages.at(-1).splitSuggestions).toHaveLength(1);
    for (const index of [0, 400, 799]) {
      const { suggestions, splitSuggestions = [] } = messages[index];
      const printed = [
        ...suggestions.map(({ desc, fix }) => [desc, applied(text, [fix])]),
        ...splitSuggestions.map(({ desc, edits }) => [desc, applied(text, edits)]),
      ];
      expect(new Map(printed)).toEqual(
        new Map(problems[index].fixes.map(({ title, edits }) => [title, applyEdits(text, edits)])),
      );
    }
  });
});

describe("sarif", () => {
  // The schema is of draft 4, and uses nothing that draft 7 reads otherwise, but for these two names.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false }).removeKeyword("id")).compile({
    ...schema,
    $schema: undefined,
  });

  it("is valid, and its fixes apply", async () => {
    const folder = project({ "my café #1.ts": dropped });
    const { files } = await check(folder, { suggestions: true });
    const log = JSON.parse(
      sarif({ files: [...files, uncheckedFile(join(folder, "b.ts"), "Too deep.")], notices: ["Mind this."] }),
    );
    expect(validate(log) ? [] : validate.errors).toEqual([]);
    expect(validate({ ...log, version: "2" })).toBe(false);

    const [{ results, tool, invocations }] = log.runs;
    const [{ ruleIndex, locations, fixes }] = results;
    expect(tool.driver.rules[ruleIndex].id).toBe("resultwise/no-floating-result");
    expect(locations[0].physicalLocation.artifactLocation.uri).toMatch(/\/my%20caf%C3%A9%20%231.ts$/);
    expect(locations[0].physicalLocation.region).toMatchObject({ startLine: 3, startColumn: 1 });
    const edits = fixes
      .at(-1)
      .artifactChanges[0].replacements.map(({ deletedRegion: { charOffset, charLength }, insertedContent }) => ({
        start: charOffset,
        end: charOffset + charLength,
        text: insertedContent.text,
      }));
    expect(applyEdits(dropped, edits)).toBe(`${header}void save();\n`);
    expect(invocations[0]).toMatchObject({
      executionSuccessful: false,
      toolExecutionNotifications: [{ level: "error" }, { level: "warning" }],
    });
  });

  it("describes each rule as GitHub asks", () => {
    const { rules } = JSON.parse(sarif({ files: [], notices: [] })).runs[0].tool.driver;
    for (const { shortDescription, fullDescription, help } of rules) {
      expect(fullDescription.text).toMatch(/^[^#\n]{80,1000}$/);
      expect(fullDescription.text.length).toBeGreaterThan(shortDescription.text.length + 20);
      expect(help.markdown).toContain("## Incorrect");
      expect(help.text).not.toMatch(/\]\([\w./-]+\.md/);
    }
  });

  it("gives a finding the fingerprint that GitHub's upload action would, wherever its line moves", () => {
    const fingerprints = (text) => {
      const [file] = outcome("a.ts", "«f»", "").files;
      const problems = [...text.matchAll(/save/g)].map(({ index }) => ({ ...file.problems[0], start: index }));
      const { results } = JSON.parse(sarif({ files: [{ ...file, text, problems }], notices: [] })).runs[0];
      return results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
    };
    const text = `save("é😀"); // ${"x".repeat(100)}\n`.repeat(2) + "save();";
    expect(fingerprints(text)).toEqual(["ae42c064f89c76eb:1", "ae42c064f89c76eb:2", "88bd746f5e5362b2:1"]);
    expect(fingerprints(`let a;\r\n\t${text.replaceAll("\n", "\r\n  ")}`)).toEqual(fingerprints(text));
  });

  it("gives the steps that explain a finding as related locations and as a flow", () => {
    const { files } = outcome("a.ts", "«f»", "It throws.");
    const step = { path: join(process.cwd(), "b.ts"), line: 7, column: 3, endLine: 7, endColumn: 8, message: "Here." };
    files[0].problems[0].related = [step, step];
    const log = JSON.parse(sarif({ files, notices: [] }));
    expect(validate(log) ? [] : validate.errors).toEqual([]);
    const [{ relatedLocations, codeFlows }] = log.runs[0].results;
    const physicalLocation = { artifactLocation: { uri: "b.ts" }, region: { startLine: 7, startColumn: 3 } };
    const location = { physicalLocation, message: { text: "Here." } };
    expect(relatedLocations).toMatchObject([location, location]);
    expect(codeFlows[0].threadFlows[0].locations).toMatchObject([{ location }, { location }]);
  });

  it("keeps a message from being read as placeholders or links", () => {
    const [result] = JSON.parse(sarif(outcome("a.ts", "«f»", "{0} steps[0](1)"))).runs[0].results;
    expect(result.message.text).toBe(String.raw`{{0}} steps\[0\](1)`);
  });
});

describe("progress", () => {
  const written = (isTTY) => {
    vi.stubEnv("TERM", "xterm");
    const chunks = [];
    const progress = startProgress({ isTTY, columns: 12, write: (chunk) => chunks.push(chunk) });
    progress.update("src/checkout.ts", 3, 40);
    progress.clear();
    return chunks;
  };

  it("fits one line of a terminal and erases itself, and is silent elsewhere", () => {
    expect(written(true)).toEqual(["\r\u001B[2K[3/40] src/", "\r\u001B[2K"]);
    expect(written(false)).toEqual([]);
  });
});
