import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { applyEdits } from "../../src/edits/edit.ts";
import { fillMatch } from "../../src/refactors/fill-match.ts";
import { contextFor, openProgram, sourceProject, unmark } from "../support/project.ts";

const header = `import { matchError, type Option, type Result } from "resultwise";
declare const r: Result<number, "gone" | "not found">, option: Option<1>;
`;

const cases = [
  [
    "matchError(r, {«»});",
    `matchError(r, {
  gone: () => { throw new Error("Not handled: gone"); },
  "not found": () => { throw new Error("Not handled: not found"); },
});`,
  ],
  ["r.mat«»ch({ ok: String });", `r.match({ ok: String, err: () => { throw new Error("Not handled: err"); } });`],
  ["«option»;", "option.match({ some: () => {}, none: () => {} });"],
  [
    `if (!r.ok) swi«»tch (r.error) { case "gone": break; default: }`,
    `if (!r.ok) switch (r.error) { case "gone": break; case "not found": default: }`,
  ],
  ["r.match({ ok: Str«»ing, err: String });", undefined],
  ["r.map(() => { «»Math.random(); });", undefined],
  ["const held = «r»;", undefined],
].map(([marked, after], index) => ({ marked, after, name: `case${index}.ts`, ...unmark(header + marked) }));

describe.each(["5.4", "6", "7"])("fill-match on TypeScript %s", (version) => {
  let program;
  beforeAll(async () => {
    const files = cases.flatMap(({ name, code, after = "" }) => [
      [name, code],
      [`after-${name}`, header + after],
    ]);
    program = await openProgram(sourceProject(Object.fromEntries(files)), version);
  });

  it.each(cases)("$marked", ({ name, code, ranges, after }) => {
    const context = contextFor(program, name);
    const edits = fillMatch.offer(context, ranges[0])?.changes().get(context.file.fileName);
    expect(edits && applyEdits(code, edits).slice(header.length)).toBe(after);
    expect(program.errors([join(program.folder, `after-${name}`)])).toEqual([]);
  });
});
