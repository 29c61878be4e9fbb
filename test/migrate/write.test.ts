import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { findJournal, finishMigration, writeMigration } from "../../src/migrate/write.ts";
import { temporaryFolder } from "../support/folder.ts";

// A disk cannot be filled from a test, so the writes that `disk.fails` picks are cut short as a full disk cuts them.
const disk = vi.hoisted(() => ({ writes: 0, fails: () => false }));
vi.mock("node:fs", async (original) => {
  const real = await original();
  const writeFileSync = (path, content, options) => {
    if (!disk.fails(disk.writes++)) return real.writeFileSync(path, content, options);
    real.writeFileSync(path, content.slice(0, 2), options);
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
  };
  return { ...real, writeFileSync };
});
afterEach(() => void (disk.fails = () => false));

const names = ["a.ts", "b.ts", "c.ts"];

function prepared(fails = () => false) {
  const folder = temporaryFolder(Object.fromEntries(names.map((name) => [name, `old ${name}`])));
  Object.assign(disk, { writes: 0, fails });
  const files = names.map((name) => ({ path: join(folder, name), before: `old ${name}`, after: `new ${name}` }));
  const contents = () =>
    fs
      .readdirSync(folder)
      .sort()
      .map((name) => fs.readFileSync(join(folder, name), "utf8"));
  return { folder, files, contents };
}

const all = (age) => names.map((name) => `${age} ${name}`);

it("writes every file and leaves no journal", () => {
  const { folder, files, contents } = prepared();
  writeMigration(folder, files);
  expect(contents()).toEqual(all("new"));
});

it("writes nothing when one file has changed meanwhile", () => {
  const { folder, files, contents } = prepared();
  fs.writeFileSync(files[2].path, "edited");
  expect(() => writeMigration(folder, files)).toThrow(/c\.ts changed during the run.*No file was changed/);
  expect(contents()).toEqual(["old a.ts", "old b.ts", "edited"]);
});

it.each([0, 1, 2, 3])("restores every file when write %i fails", (failing) => {
  const { folder, files, contents } = prepared((write) => write === failing);
  expect(() => writeMigration(folder, files)).toThrow(/disk is full.*No file was changed/);
  expect(contents()).toEqual(all("old"));
});

it("keeps the journal when it can neither go on nor go back, and finishes from it later", () => {
  const { folder, files, contents } = prepared((write) => write >= 2);
  expect(() => writeMigration(folder, files)).toThrow(/Some files are migrated/);
  expect(contents().slice(1)).toEqual(["new a.ts", "old b.ts", "old c.ts"]);

  disk.fails = () => false;
  expect(finishMigration(findJournal(folder))).toEqual([files[1].path, files[2].path]);
  expect(contents()).toEqual(all("new"));
});

it("does not finish over a file that was edited after the interruption", () => {
  const { folder, files, contents } = prepared((write) => write >= 2);
  expect(() => writeMigration(folder, files)).toThrow();
  disk.fails = () => false;
  fs.writeFileSync(files[2].path, "edited");
  expect(() => finishMigration(findJournal(folder))).toThrow(/c\.ts has been edited since/);
  expect(contents().slice(1)).toEqual(["new a.ts", "old b.ts", "edited"]);
});

it.each(["", "null", '{"version":2,"files":[]}', '{"version":1,"files":[{}]}'])("refuses the journal %j", (text) => {
  const folder = temporaryFolder({ ".resultwise-migration.json": text });
  expect(() => finishMigration(findJournal(folder))).toThrow(/not a journal that this version can read/);
});
