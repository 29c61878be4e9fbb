import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { applyEdits } from "../../src/edits/edit.ts";
import { parseConfig } from "../../src/engine/config.ts";
import { lintFile } from "../../src/engine/lint.ts";
import { dedent, openProgram, sourceProject } from "./project.ts";

/**
 * Tests that each line of some files gets, under `recommended`, the finding that its comment names and no other:
 * `// no-floating-result`, or with fixes that must be offered, `// no-floating-result propagate match`. The files must
 * compile, and so must the outcome of every fix. Returns a function that lints one of them under another entry.
 */
export function testMarkedFiles(files, { versions = ["7"], packages } = {}) {
  const texts = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, dedent(text)]));
  const folder = sourceProject(texts, {}, packages);
  const programs = {};
  beforeAll(async () => {
    for (const version of versions) programs[version] = await openProgram(folder, version);
  }, 240_000);

  const lint = (name, entry = {}, version = versions[0]) => {
    const file = programs[version].file(join(folder, name));
    const { findings, faults } = lintFile(programs[version], file, parseConfig(entry, "The test"));
    expect(faults).toEqual([]);
    return findings.map((each) => ({ ...each, line: file.getLineAndCharacterOfPosition(each.start).line }));
  };

  const cases = versions.flatMap((version) => Object.keys(files).map((name) => [name, version]));
  it.each(cases)("%s comes out as marked on TypeScript %s", (name, version) => {
    const lines = texts[name].split("\n");
    const marks = lines.map((text) => /\/\/ ([a-z -]+)$/.exec(text)?.[1].split(" ") ?? []);
    const found = lint(name, {}, version).map(({ line, rule, fixes }) => {
      const offered = fixes().map(({ id }) => id);
      return `${[rule, ...marks[line].slice(1).filter((id) => offered.includes(id))].join(" ")}: ${lines[line]}`;
    });
    expect(found).toEqual(marks.flatMap((mark, line) => (mark.length > 0 ? `${mark.join(" ")}: ${lines[line]}` : [])));
  });

  it("compiles the files, and the outcome of every fix", async () => {
    const fixed = Object.keys(files).flatMap((name) =>
      lint(name)
        .flatMap(({ fixes }) => fixes())
        .map(({ id, edits }, index) => [`${id}-${index}.${name}`, applyEdits(texts[name], edits)]),
    );
    const all = { ...texts, ...Object.fromEntries(fixed) };
    const program = await openProgram(sourceProject(all, {}, packages), "7");
    const errors = program.errors(Object.keys(all).map((name) => join(program.folder, name)));
    const lineAt = ({ path, start }) => /^.*/.exec(program.file(path).text.slice(start));
    expect(errors.map((error) => `${error.path}: ${error.message}\n${lineAt(error)}`)).toEqual([]);
  }, 240_000);

  return lint;
}
