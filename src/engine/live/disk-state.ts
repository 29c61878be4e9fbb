/**
 * Notices that the files behind a program have changed. Many editors watch no files for a server, so this looks for
 * itself, which takes a few microseconds a file.
 */
import { readdirSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Program, Texts } from "../../compiler/program.ts";

export class DiskState {
  readonly #since = Date.now();
  readonly #files = new Map<string, string | undefined>();
  readonly #folders = new Map<string, string>();

  /** Starts to watch what the program is made of. Make the state before the program, and call this after. */
  cover(program: Program, configFiles: readonly string[]): void {
    for (const path of configFiles) this.#coverFile(path);
    for (const path of program.paths()) {
      if (this.#files.has(path) || path.includes("/node_modules/")) continue;
      this.#coverFile(path);
      // A new file may match the tsconfig's patterns, or an import that did not resolve.
      for (const folder of foldersAbove(path)) {
        this.#coverFolder(folder);
        if (!folder.startsWith(`${program.folder}/`)) break;
      }
    }
    // An installation changes these, which spares a look at each file of each package.
    for (const folder of [program.folder, ...foldersAbove(program.folder)]) {
      for (const name of ["package.json", "node_modules"]) this.#coverFile(`${folder}/${name}`);
    }
  }

  /** Starts to watch packages that are not built, by their manifests. A build adds a folder to them. */
  coverPackages(manifests: readonly string[]): void {
    for (const path of manifests) {
      this.#coverFile(path);
      this.#coverFolder(dirname(path));
    }
  }

  /** What the disk holds for an open buffer does not matter. */
  hasChanged(buffers: Texts): boolean {
    for (const [path, stamp] of this.#files) if (!buffers.has(path) && stampOf(statOf(path)) !== stamp) return true;
    for (const [folder, listing] of this.#folders) if (listingOf(folder) !== listing) return true;
    return false;
  }

  #coverFile(path: string): void {
    if (this.#files.has(path)) return;
    const stats = statOf(path);
    // The compiler may have read a file before a change that came while it was loading.
    const isInDoubt = stats !== undefined && this.#since < stats.ctimeMs - 1 && stats.ctimeMs <= Date.now();
    this.#files.set(path, isInDoubt ? undefined : stampOf(stats));
  }

  #coverFolder(folder: string): void {
    if (!this.#folders.has(folder)) this.#folders.set(folder, listingOf(folder));
  }
}

function* foldersAbove(path: string): Generator<string> {
  for (let folder = dirname(path); folder !== path; path = folder, folder = dirname(folder)) yield folder;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // To the compiler, what cannot be reached is missing.
    return undefined;
  }
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : "";
}

/** Without the swap and backup files that an editor makes at every save. */
function listingOf(folder: string): string {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith(".") && (!entry.isFile() || /\.([cm]?[jt]sx?|json)$/.test(entry.name)))
      .map(({ name }) => name)
      .join("/");
  } catch {
    return "";
  }
}
