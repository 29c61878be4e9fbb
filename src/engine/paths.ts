import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { withForwardSlashes } from "../compiler/program.ts";
import { isScriptPath } from "../syntax/file-kind.ts";

/** A script that is no declaration file. */
export function isSource(path: string): boolean {
  return isScriptPath(path) && !/\.d\.([cm]ts|([^./]+\.)?ts)$/.test(path);
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** With links followed. A path that leads nowhere stays as it is. */
export function realPath(path: string): string {
  try {
    return withForwardSlashes(realpathSync.native(path));
  } catch {
    return withForwardSlashes(path);
  }
}

/** A folder and those above it, nearest first. */
export function foldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // It is absent, or closed to us as a database's volume is. The compiler passes over such a folder too.
    return [];
  }
}
