import { relative } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { analyse } from "../../src/analysis/results/analysis.ts";
import { parseSettings } from "../../src/analysis/results/settings.ts";
import { planProject } from "../../src/migrate/plan.ts";
import { dedent, openProgram, sourceProject } from "../support/project.ts";

/** Plans the migration of a project's own files, or of those that `selects` accepts. `texts` stand in for the disk. */
export async function migrated(folder, version, { functions = false, all = false, texts, selects = () => true } = {}) {
  const onDisk = await openProgram(folder, version);
  const program = texts ? onDisk.withTexts(texts) : onDisk;
  const own = program.paths().filter((path) => path.startsWith(`${folder}/`) && !path.includes("/node_modules/"));
  const paths = own.filter((path) => selects(relative(folder, path)));
  const migration = planProject(analyse(program, parseSettings({}, "")), paths, { functions, all });
  const after = new Map([...(texts ?? []), ...migration.files.map(({ path, after }) => [path, after])]);
  return { ...migration, program, own, texts: after };
}

/**
 * Migrates cases in one project. A case is `[title, before, after]`, where `after` leaves out the import that is added,
 * or `[title, before, { skipped }]` with the reason. Every case must compile, and a second run must find nothing.
 */
export function testMigration(
  title,
  { cases, files = {}, compilerOptions, packages, functions, all, versions = ["7"] },
) {
  describe.each(versions)(`${title} on TypeScript %s`, (version) => {
    let folder, migration;
    beforeAll(async () => {
      const sources = Object.fromEntries(cases.map(([, before], index) => [`case${index}.ts`, `${dedent(before)}\n`]));
      folder = sourceProject({ ...files, ...sources }, compilerOptions, packages);
      migration = await migrated(folder, version, { functions, all });
    }, 240_000);

    it.each(cases.map((each, index) => [each[0], each[2], index]))("%s", async (_title, expected, index) => {
      const path = `${folder}/case${index}.ts`;
      const skipped = [...migration.skipped, ...migration.boundaries.filter(({ kind }) => kind === "try")].filter(
        (each) => each.path === path,
      );
      if (typeof expected !== "string") {
        expect(migration.texts.get(path)).toBeUndefined();
        return expect(skipped.map(({ reason }) => reason)).toEqual([expected.skipped].flat());
      }
      const text = migration.texts.get(path) ?? skipped.map(({ message }) => message).join();
      const shown = expected.includes('from "resultwise"')
        ? text
        : text.replace(/^import .* from .resultwise.;?\s+/, "");
      expect(shown).toBe(`${dedent(expected)}\n`);
    });

    it("starts from code that compiles", () => {
      expect(migration.program.errors(migration.own)).toEqual([]);
    });

    if (version !== "7") return;
    it("finds nothing to do in a second run", async () => {
      expect((await migrated(folder, version, { functions, all, texts: migration.texts })).files).toEqual([]);
    });
  });
}
