import { existsSync, readFileSync, realpathSync } from "node:fs";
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
    const installed = installationFor(dirname(tsconfigPath));
    return this.#byInstallation.get(installed.folder) ?? this.#keep(installed, await imported(installed));
  }

  /** For a lint rule, which cannot await. TypeScript 7 then needs a Node that can `require` an ES module. */
  forSync(tsconfigPath: string): Compiler {
    const installed = installationFor(dirname(tsconfigPath));
    return this.#byInstallation.get(installed.folder) ?? this.#keep(installed, required(installed));
  }

  close(): void {
    const compilers = [...this.#byInstallation.values()];
    this.#byInstallation.clear();
    for (const compiler of compilers) compiler.close();
  }

  #keep({ folder }: Installation, compiler: Compiler): Compiler {
    this.#byInstallation.set(folder, compiler);
    return compiler;
  }
}

/** Loads the TypeScript that code in `folder` would import. Where that is an alias, `name` gives its package name. */
export async function loadCompiler(folder: string, name = "typescript"): Promise<Compiler> {
  return imported(installationFor(folder, name));
}

/** Throws a `SetupError` for a version whose API we do not know. */
export function assertKnownVersion(version: string): void {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 4)) {
    throw new SetupError(`TypeScript ${version} is too old. Upgrade to 5.4 or later.`);
  }
  if (major === 7 && minor < 1) {
    throw new SetupError(`TypeScript ${version} has no stable API for tools. Upgrade to 7.1 or later.`);
  }
  if (major > 7) {
    throw new SetupError(
      `TypeScript ${version} is newer than this resultwise, which knows 5.4 to 7. Upgrade resultwise, or use TypeScript 7.`,
    );
  }
}

interface Installation {
  /** A real path. */
  readonly folder: string;
  readonly version: string;
  readonly isNative: boolean;
  /** The file behind the package's name, or behind a subpath such as `/sync`. */
  resolve(subpath: string): string;
}

function installationFor(project: string, name = "typescript"): Installation {
  const require = createRequire(
    join(process.versions["pnp"] ? nearestDependent(project, name) : project, "package.json"),
  );
  const resolve = (subpath: string): string => require.resolve(name + subpath);
  let folder, version: unknown;
  try {
    // Node remembers what it has resolved, and an editor outlives an upgrade. Only Yarn PnP needs the resolver.
    const inNodeModules = require.resolve.paths(name)?.map((each) => join(each, name, "package.json"));
    const manifest = inNodeModules?.find(existsSync) ?? resolve("/package.json");
    folder = realpathSync(dirname(manifest));
    ({ version } = JSON.parse(readFileSync(manifest, "utf8")) as { version?: unknown });
    if (typeof version !== "string" || !/^\d+\.\d/.test(version)) throw new Error("Its package.json has no version");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw unusable(`for ${project}`, error);
    throw new SetupError(`TypeScript is not installed in ${project}. Run "npm install --save-dev typescript" there.`);
  }
  assertKnownVersion(version);
  return { folder, version, isNative: version.startsWith("7."), resolve };
}

/** Under Yarn PnP a workspace package cannot import what only the root depends on, which is usual for TypeScript. */
function nearestDependent(project: string, name: string): string {
  for (let folder = project; folder !== dirname(folder); folder = dirname(folder)) {
    try {
      createRequire(join(folder, "package.json")).resolve(`${name}/package.json`);
      return folder;
    } catch {
      // Yarn throws for a package that is not a declared dependency.
    }
  }
  return project;
}

async function imported(installed: Installation): Promise<Compiler> {
  if (!installed.isNative) return required(installed);
  const load = (subpath: string): Promise<unknown> => import(pathToFileURL(installed.resolve(subpath)).href);
  try {
    return native(installed, await load("/sync"), await load("/ast"), await load("/fs"));
  } catch (error) {
    throw unusable(`${installed.version} in ${installed.folder}`, error);
  }
}

function required(installed: Installation): Compiler {
  const load = (subpath: string): unknown => createRequire(import.meta.url)(installed.resolve(subpath));
  try {
    if (installed.isNative) return native(installed, load("/sync"), load("/ast"), load("/fs"));
    return classicCompiler(having(load(""), "createProgram", "sys") as ClassicTypeScript);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_REQUIRE_ESM") {
      throw new SetupError(`A linter needs Node 20.19, 22.12 or later to load TypeScript 7. Upgrade Node.`);
    }
    throw unusable(`${installed.version} in ${installed.folder}`, error);
  }
}

function native({ version }: Installation, sync: unknown, ast: unknown, fs: unknown): Compiler {
  const typescript = { version, sync: having(sync, "API"), ast: having(ast, "SyntaxKind"), fs } as NativeTypeScript;
  having(typescript.sync.API.prototype, "createSnapshot", "parseConfigFile", "readConfigFile");
  return nativeCompiler(typescript);
}

function having(api: unknown, ...members: string[]): unknown {
  const missing = members.find((member) => !(member in Object(api)));
  if (missing) throw new Error(`Its API lacks ${missing}`);
  return api;
}

function unusable(which: string, cause: unknown): SetupError {
  const [reason = ""] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
  return new SetupError(
    `TypeScript ${which} cannot be used: ${reason.replace(/\.$/, "")}. Install it again with its optional dependencies, or upgrade resultwise.`,
    { cause },
  );
}
