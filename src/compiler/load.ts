import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { classicCompiler, type ClassicTypeScript } from "./classic.ts";
import { nativeCompiler, type NativeTypeScript } from "./native.ts";
import type { Compiler } from "./program.ts";
import { SetupError } from "./setup-error.ts";

/** The compilers of a workspace. Projects that use one installation share one. */
export class Compilers {
  readonly #byInstallation = new Map<string, Compiler>();

  async for(tsconfigPath: string): Promise<Compiler> {
    const folders = createRequire(tsconfigPath).resolve.paths("typescript") ?? [];
    const installed = folders.map((folder) => join(folder, "typescript")).find(existsSync);
    const key = installed ? realpathSync.native(installed) : tsconfigPath;
    const compiler = this.#byInstallation.get(key) ?? (await loadCompiler(dirname(tsconfigPath)));
    this.#byInstallation.set(key, compiler);
    return compiler;
  }

  close(): void {
    const compilers = [...this.#byInstallation.values()];
    this.#byInstallation.clear();
    for (const compiler of compilers) compiler.close();
  }
}

/** Loads the TypeScript that code in `folder` would import. Where that is an alias, `name` gives its package name. */
export async function loadCompiler(folder: string, name = "typescript"): Promise<Compiler> {
  const require = createRequire(join(folder, "package.json"));
  const version = installedVersion(require, name);
  if (!version) {
    throw new SetupError(`TypeScript is not installed in ${folder}. Run "npm install --save-dev typescript" there.`);
  }
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 4)) {
    throw new SetupError(`TypeScript ${version} is too old. Upgrade to 5.4 or later.`);
  }
  if (major < 7) return classicCompiler(require(name) as ClassicTypeScript);
  if (major === 7 && minor < 1) {
    throw new SetupError(`TypeScript ${version} has no stable API for tools. Upgrade to 7.1 or later.`);
  }
  const load = (entry: string): Promise<unknown> => import(pathToFileURL(require.resolve(`${name}/${entry}`)).href);
  const [sync, ast] = await Promise.all([load("sync"), load("ast")]);
  return nativeCompiler({ version, sync, ast } as NativeTypeScript);
}

function installedVersion(require: NodeJS.Require, name: string): string | undefined {
  try {
    return (require(`${name}/package.json`) as { version: string }).version;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}
