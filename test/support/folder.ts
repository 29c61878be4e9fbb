import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";
import { repository } from "./repository.ts";

const created = [];
afterAll(() => {
  for (const folder of created.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Writes files under a folder. A value is text, bytes, or an object to write as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  }
}

/**
 * A folder outside the checkout, removed when the test file ends. `packages` maps a name in its node_modules to one of
 * our development dependencies, as in `{ typescript: "typescript-7" }`, or to a package's absolute path.
 */
export function temporaryFolder(files = {}, packages = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "resultwise-")));
  created.push(folder);
  writeFiles(folder, files);
  for (const [name, installedAs] of Object.entries(packages)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(repository, "node_modules", installedAs), link, "junction");
  }
  return folder;
}
