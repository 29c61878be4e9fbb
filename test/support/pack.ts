import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repository } from "./repository.ts";

/** Builds and packs a copy of the checkout once, so that the tests in test/packed use what a user would download. */
export default function pack({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "resultwise-pack-")));
  const checkout = join(folder, "checkout");
  for (const name of readdirSync(repository)) {
    if ([".git", "node_modules", "dist"].includes(name)) continue;
    cpSync(join(repository, name), join(checkout, name), { recursive: true });
  }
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
