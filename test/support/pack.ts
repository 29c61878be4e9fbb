import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { repository } from "./repository.ts";

/** Builds and packs a copy of the checkout once, so that the tests in test/packed use what a user would download. */
export default function pack({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "resultwise-pack-")));
  const checkout = join(folder, "checkout");
  const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(relative(repository, path)));
  cpSync(repository, checkout, { recursive: true, filter });
  symlinkSync(join(repository, "node_modules"), join(checkout, "node_modules"), "junction");
  execFileSync("npm", ["pack", "--pack-destination", folder], { cwd: checkout, stdio: "pipe" });
  const tarball = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
  execFileSync("tar", ["-xzf", tarball], { cwd: folder });
  provide("packed", { tarball, unpacked: join(folder, "package") });
  return () => rmSync(folder, { recursive: true, force: true });
}
