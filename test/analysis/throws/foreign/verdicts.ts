import { beforeAll, describe, expect, it } from "vitest";
import { compilers, openProgram, sourceProject } from "../../../support/project.ts";
import { failuresByFunction } from "./failures.ts";

/**
 * Checks what the analysis says of statements, on every compiler. `groups` has, under each title, statements by their
 * verdict: `expected`, `defect` or `safe`. A statement in a pair is followed by its failures, as `"throws TypeError"`.
 */
export function testVerdicts(
  { header, parameters, files, compilerOptions, packages, file = "cases.ts", versions = Object.keys(compilers) },
  groups,
) {
  const cases = Object.entries(groups)
    .flatMap(([title, byVerdict]) =>
      Object.entries(byVerdict).flatMap(([verdict, all]) => all.map((each) => [title, verdict, each].flat())),
    )
    .map(([title, verdict, code, told], index) => ({ title, verdict, code, told, name: `case${index}` }));
  const functions = cases.map(({ name, code }) => `export async function ${name}(${parameters}) { ${code}; }`);
  let answers, errors;

  beforeAll(async () => {
    const folder = sourceProject({ ...files, [file]: [header, ...functions].join("\n") }, compilerOptions, packages);
    answers = [];
    for (const version of versions) {
      const program = await openProgram(folder, version);
      answers.push(failuresByFunction(program, file));
      if (version === "7") errors = program.errors([`${folder}/${file}`]);
    }
  }, 240_000);

  it(`has cases that compile, in ${file}`, () => expect(errors.map(({ message }) => message)).toEqual([]));

  describe.each(Object.keys(groups))("%s", (group) => {
    it.each(cases.filter(({ title }) => title === group))("$verdict: $code", ({ verdict, told, name }) => {
      const [failures, ...others] = answers.map((answer) => answer[name]);
      for (const other of others) expect(other).toEqual(failures);
      expect([...new Set(failures.map(({ kind }) => kind))]).toEqual(verdict === "safe" ? [] : [verdict]);
      if (told)
        expect(failures.map(({ origin, error }) => [origin, error ?? []].flat().join(" ")).join(", ")).toBe(told);
    });
  });
}
