import { expect, it } from "vitest";
import { advice } from "../../src/cli/check/advice.ts";
import { writeFiles } from "../support/folder.ts";
import { check, configured, project } from "./project.ts";

const helpers = `export class Refused extends Error {}
export class Ids { static parse(text: string) { if (!text) throw new Refused(); return text; } }
export const read = (text: string) => Ids.parse(text);
export function must(holds: unknown): asserts holds { if (!holds) throw new Error(); }
`;
const uses = (count) => `import { ok } from "neverthrow";
import { must, read } from "./helpers";
export const checked = (text: string) => { must(text); must(text.trim()); return ok(1); };
${Array.from({ length: count }, (_, index) => `export const use${index} = (text: string) => ok(read(text));`).join("\n")}
`;

it("counts the defects, and names a setting that accepts the findings of one origin", async () => {
  const folder = project({ "helpers.ts": helpers, "uses.ts": uses(10) });
  const { files } = await check(folder);
  const [defects, shared, more] = advice(files);
  expect(defects).toMatch(/^Not listed: 2 defects.*--preset strict/);
  expect(shared).toMatch(/^10 findings come from `Ids.parse`/);
  expect(more).toBeUndefined();

  const [first] = files.flatMap(({ problems }) => problems);
  expect(first.related.map(({ line, message }) => `${line} ${message}`)).toEqual([
    "3 It comes through Ids.parse.",
    "2 This throws Refused.",
  ]);

  const pasted = JSON.parse(`{${shared.split("entry: ")[1]}}`);
  writeFiles(folder, { "tsconfig.json": configured({ ...pasted, preset: "strict" }) });
  const after = await check(folder);
  expect(after.files.flatMap(({ problems }) => problems.map(({ message }) => message.split(",")[0]))).toEqual([
    "must throws Error",
    "must throws Error",
  ]);
  expect(advice(after.files)).toEqual([]);
});

it("names no setting for a few findings", async () => {
  const { files } = await check(project({ "helpers.ts": helpers, "uses.ts": uses(3) }));
  expect(advice(files)).toEqual([expect.stringContaining("2 defects")]);
});

it("counts what is left to a handler further out, and names the options that list it", async () => {
  const caught = `import { use0 } from "./uses";\ntry { use0("").mapErr(String); } catch {}\n`;
  const folder = project({ "helpers.ts": helpers, "uses.ts": uses(1), "main.ts": caught });
  const leaks = ({ files }) =>
    files.flatMap(({ problems }) => problems).filter(({ rule }) => rule === "wrap-throwing-call");
  const before = await check(folder);
  const [defects, left] = advice(before.files);
  expect(defects).toContain("2 defects");
  expect(left).toMatch(/^Not listed: 1 failing call that/);
  expect(leaks(before)).toEqual([]);

  const options = JSON.parse(/\{.*\}/.exec(left)[0]);
  writeFiles(folder, { "tsconfig.json": configured({ rules: { "wrap-throwing-call": ["error", options] } }) });
  const after = await check(folder);
  expect(leaks(after).map(({ message }) => message.split(",")[0])).toEqual(["read → Ids.parse throws Refused"]);
  expect(advice(after.files)).toEqual([defects]);
});
