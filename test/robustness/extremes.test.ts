import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { openProgram, sourceProject } from "../support/project.ts";
import { exercise } from "./exercise.ts";
import { extremes } from "./extremes.ts";

// TypeScript 7 grows its stack as needed, so that any overflow here is ours.
describe("extreme code", () => {
  const cases = Object.entries(extremes).map(([name, extreme], index) => ({ name, path: `${index}.ts`, ...extreme }));
  let program;
  beforeAll(async () => {
    program = await openProgram(sourceProject(Object.fromEntries(cases.map(({ path, code }) => [path, code]))), "7");
  });

  it.each(cases)("gets its findings and fixes in $name", ({ path, code, findings }) => {
    const positions = [code.length >> 1, code.lastIndexOf("save()"), code.lastIndexOf("(")];
    const outcome = exercise(program, join(program.folder, path), { positions, mostFixed: 5 });
    expect(outcome.faults).toEqual([]);
    expect(outcome.findings).toMatchObject(findings);
  });
});
