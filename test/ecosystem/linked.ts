import { join } from "node:path";

/** Packages of this folder, in the form that `temporaryFolder` and `installedProject` link into a project. */
export function linked(...names) {
  return Object.fromEntries(names.map((name) => [name, join(import.meta.dirname, "node_modules", name)]));
}
