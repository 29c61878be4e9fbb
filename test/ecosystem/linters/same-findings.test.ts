import { beforeAll, describe, expect, it } from "vitest";
import { rules } from "../../../src/rules/index.ts";
import { resultwise } from "../../support/installed.ts";
import { documented, examples, findingsOf, oxlintFindings, project, run } from "./project.ts";

const awkward = `import { ok, type Result } from "resultwise";
declare function load(name: string): Result<string, { kind: "é" } | { kind: "日本" }>;
/* 😀 */ load("😀");
export const value = ["é😀", load("\u2028").unwrap(), ok(null as string | null)];
// eslint-disable-next-line resultwise/no-floating-result
load("quiet");
export const same = <T,>(value: T) => value;
`;

const sources = {
  ...examples,
  "src/plain.ts": awkward,
  "src/my café.ts": `\uFEFF${awkward.replaceAll("\n", "\r\n")}`,
  "src/first-line.ts": `\uFEFFimport { err } from "resultwise"; /* é */ err(new Error());`,
  "src/script.mts": `#!/usr/bin/env node\n${awkward}`,
  // Some presets turn the rule of that comment off in a test, and ESLint would report the comment as unused.
  "src/a.test.ts": `${awkward.replace(/.*eslint-disable.*\n/, "")}export const always = load("a") ? 1 : 2;\n`,
  "src/view.tsx": `import { err } from "resultwise";\nexport const view = <p>é😀 {String(() => { err(new Error()); })}</p>;`,
};

describe.each([
  ["strict", ["typescript-5.4", "typescript", "typescript-7"]],
  ["migration", ["typescript-7"]],
])("under %s", (preset, compilers) => {
  const inPreset = (config) => config.replace("recommended", preset);
  const eslintFindings = (cwd) => findingsOf(cwd, run(cwd, "node_modules/eslint/bin/eslint.js", "src", "-f", "json"));
  let expected;

  beforeAll(() => {
    const cwd = project(sources, "typescript-7", {}, { preset });
    expected = findingsOf(cwd, resultwise(cwd, ["check", "--format", "json"]).stdout);
  });

  it("check has findings of every rule, and in every awkward file", () => {
    const all = expected.join("\n");
    for (const { name } of rules.filter((rule) => rule.preset === preset))
      expect(all).toContain(` resultwise/${name} `);
    expect(all).toContain("src/my café.ts 3:10-3:20 resultwise/no-floating-result");
    for (const name of Object.keys(sources).filter((each) => !examples[each])) expect(all).toContain(name);
  });

  it.each(compilers)("oxlint has the same on %s", (typescript) => {
    const cwd = project({ ...sources, ".oxlintrc.json": inPreset(documented("oxlint", "json")) }, typescript);
    expect(oxlintFindings(cwd)).toEqual(expected);
  });

  it("ESLint has the same with Babel's parser on TypeScript 7", () => {
    const config = inPreset(documented("TypeScript 7", "js"));
    const cwd = project({ ...sources, "eslint.config.mjs": config }, "typescript-7", { eslint: "eslint-9" });
    expect(eslintFindings(cwd)).toEqual(expected);
  });

  it.each(["true", "false"])("ESLint has the same with typescript-eslint, and projectService: %s", (service) => {
    const config = inPreset(documented("With typescript-eslint", "js"))
      .replace("{ts,tsx}", "{ts,tsx,mts}")
      .replace("projectService: true", `projectService: ${service}`);
    const packages = { eslint: "eslint", "typescript-eslint": "typescript-eslint" };
    expect(eslintFindings(project({ ...sources, "eslint.config.mjs": config }, "typescript", packages))).toEqual(
      expected,
    );
  });
});

it("check obeys oxlint's comments as oxlint does", () => {
  const code = `import { err } from "resultwise";
const fail = () => err(new Error());
fail(); // oxlint-disable-line resultwise/no-floating-result -- a reason
// oxlint-disable-next-line
fail();
fail(); // oxlint-disable-line no-console
// oxlint-disable resultwise/no-floating-result
fail();
/* oxlint-enable resultwise/no-floating-result */
fail();`;
  const cwd = project({ "src/a.ts": code, ".oxlintrc.json": documented("oxlint", "json") }, "typescript-7");
  const findings = oxlintFindings(cwd);
  expect(findings.map((each) => each.split(/[ :]/)[1])).toEqual(["10", "6"]);
  expect(findingsOf(cwd, resultwise(cwd, ["check", "--format", "json"]).stdout)).toEqual(findings);
});

it("oxlint runs the set-up that init writes, and names a file that is in no project", () => {
  const files = {
    ".git/HEAD": "",
    "tsconfig.json": { include: ["src/a.ts"] },
    "src/a.ts": sources["src/first-line.ts"],
    "src/b.ts": "export const b = 1;",
    "src/c.vue": `<script lang="ts">\nexport default {};\n</script>`,
  };
  const cwd = project(files, "typescript-7");
  expect(resultwise(cwd, ["init"]).stdout).toContain("Created .oxlintrc.json");
  expect(oxlintFindings(cwd)).toEqual([
    expect.stringMatching(/^src\/a.ts 1:43.* resultwise\/no-floating-result/),
    expect.stringMatching(/^src\/b.ts 1:1.* could not be checked. It is not part of/),
  ]);
});
