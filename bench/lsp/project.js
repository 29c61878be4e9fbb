import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { repository, temporaryProject } from "../processes.js";

/** A language server looks for a file named tsconfig.json, so it gets a copy in which that is the only one. */
export function copyOfProject(tsconfig, typescript) {
  const original = dirname(tsconfig);
  const folder = temporaryProject({}, { typescript: typescript === "7" ? "typescript-7" : "typescript" });
  const installations = [];
  const filter = (path) => {
    const name = basename(path);
    if (name === "node_modules") installations.push(path);
    if (["node_modules", ".git", "tsconfig.json"].includes(name)) return false;
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() || /\.([cm]?[jt]sx?|json)$/.test(name);
  };
  cpSync(original, folder, { recursive: true, filter });
  for (const installation of installations) {
    const copy = join(folder, relative(original, installation));
    mkdirSync(copy, { recursive: true });
    for (const name of readdirSync(installation).filter((each) => each !== "typescript"))
      symlinkSync(join(installation, name), join(copy, name), "junction");
  }
  if (!existsSync(join(folder, "node_modules/resultwise")))
    symlinkSync(repository, join(folder, "node_modules/resultwise"), "junction");

  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  const merged = execFileSync(process.execPath, [tsc, "--showConfig", "-p", tsconfig], { encoding: "utf8" });
  writeFileSync(join(folder, "tsconfig.json"), merged);
  const { files = [] } = JSON.parse(merged);
  return { folder, sources: files.map((file) => resolve(folder, file)) };
}
