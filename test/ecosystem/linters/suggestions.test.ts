import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { applyEdits } from "../../../src/edits/edit.ts";
import { documented, examples, oxlint, oxlintFindings, project, run, typeErrors } from "./project.ts";

const repeated = (imports) => `import { ${imports} } from "resultwise";
declare function save(): Result<number, Error>;
export function all(text: string): Result<string, Error> {
  save(); // é😀
  save();
  save();
  JSON.parse(text);
  JSON.parse(text);
  console.log(save().unwrap(), JSON.parse(text));
  return ok(text);
}
export function other(): Result<number, Error> {
  save();
  save();
  return ok(1);
}
`;

const crowded = {
  "src/no-imports.ts": repeated("ok, type Result"),
  "src/idle-imports.ts": repeated("err, ok, Result"),
  "src/no-to-error.ts": `import { err, ok, Result } from "neverthrow";
export function first(text: string): Result<URL, Error> {
  return ok(new URL(text));
}
export function second(text: string): Result<unknown, Error> {
  return text === "" ? err(new Error("Empty")) : ok(JSON.parse(text));
}
export const made = Result;
`,
  "src/windows.ts": `\uFEFF${repeated("err, ok, Result")}export const made = [err, Result];\n`.replaceAll("\n", "\r\n"),
};

it("what oxlint --fix-suggestions writes compiles after every run, and the runs leave nothing to fix", () => {
  const extended = ["strict", "migration"].map((name) => `./node_modules/resultwise/dist/oxlint/${name}.json`);
  // Of oxlint's own rules, one that removes the imports that our fixes need.
  const own = {
    categories: { correctness: "off" },
    overrides: [{ files: ["**/idle-*"], rules: { "no-unused-vars": "warn" } }],
  };
  const sources = { ...examples, ...crowded };
  const cwd = project({ ...sources, ".oxlintrc.json": { extends: extended, ...own } }, "typescript-7", {
    neverthrow: "neverthrow",
  });
  const texts = () =>
    Object.keys(sources)
      .map((name) => readFileSync(join(cwd, name), "utf8"))
      .join();
  expect(typeErrors(cwd)).toBe("");
  for (let runs = 1, before; before !== texts(); runs++) {
    expect(runs).toBeLessThan(15);
    before = texts();
    oxlint(cwd, "--fix-suggestions");
    expect(typeErrors(cwd)).toBe("");
  }
  expect(oxlintFindings(cwd).filter((finding) => crowded[finding.split(" ")[0]])).toEqual([]);
  expect(readFileSync(join(cwd, "src/windows.ts"), "utf8")).toMatch(/^\uFEFF([^\r\n]*\r\n)+$/);
});

it("ESLint's suggestions compile together, whichever each finding takes", () => {
  const config = documented("TypeScript 7", "js").replace("recommended", "strict");
  const cwd = project({ ...examples, ...crowded, "eslint.config.mjs": config }, "typescript-7", {
    eslint: "eslint-9",
    neverthrow: "neverthrow",
  });
  const results = JSON.parse(run(cwd, "node_modules/eslint/bin/eslint.js", "src", "-f", "json"));
  const most = Math.max(
    ...results.flatMap(({ messages }) => messages.map(({ suggestions = [] }) => suggestions.length)),
  );
  expect(most).toBeGreaterThan(1);
  for (let choice = 0; choice < most; choice++) {
    for (const { filePath, source, messages } of results.filter((each) => each.source)) {
      const fixes = messages.flatMap(({ suggestions = [] }) => (suggestions[choice] ?? suggestions[0])?.fix ?? []);
      const taken = [];
      for (const { range, text } of fixes.sort((a, b) => a.range[0] - b.range[0])) {
        if (range[0] >= (taken.at(-1)?.end ?? 0)) taken.push({ start: range[0], end: range[1], text });
      }
      writeFileSync(filePath, applyEdits(source.replace(/^\uFEFF/, ""), taken));
    }
    expect(typeErrors(cwd), `with suggestion ${choice + 1}`).toBe("");
  }
});
