/** Yarn Plug'n'Play, under which packages stay in archives and there is no node_modules. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { SetupError } from "../compiler/setup-error.ts";
import { foldersUp } from "./paths.ts";

/** What another package manager leaves, beside which a .pnp.cjs is a leftover. */
const otherInstalls = ["package-lock.json", "pnpm-lock.yaml", "bun.lock", "bun.lockb"];

/** The .pnp.cjs that says where a folder's packages are. */
export function plugAndPlayMap(start: string): string | undefined {
  for (const folder of foldersUp(start)) {
    const has = (name: string): boolean => existsSync(join(folder, name));
    if (otherInstalls.some(has)) return undefined;
    if (has(".pnp.cjs")) return join(folder, ".pnp.cjs");
    if (has("node_modules/typescript") || has(".git")) return undefined;
  }
  return undefined;
}

/** A package's manifest, where this process runs under Plug'n'Play and this folder or one above may import the package. */
export function plugAndPlayManifest(start: string, name: string): string | undefined {
  for (const folder of process.versions["pnp"] ? foldersUp(start) : []) {
    try {
      const issuer = join(folder, "package.json");
      const api = createRequire(issuer)("pnpapi") as { resolveToUnqualified(request: string, from: string): string };
      return api.resolveToUnqualified(`${name}/package.json`, issuer);
    } catch {
      // Yarn throws for a package that is not a declared dependency.
    }
  }
  return undefined;
}

/** Throws where TypeScript would find none of the project's packages, so that the rules would see no Result. */
export function requireReadablePackages(folder: string, typescriptVersion: string | undefined): void {
  const map = plugAndPlayMap(folder);
  if (!map) return;
  if (Number.parseInt(typescriptVersion ?? "", 10) >= 7) {
    throw new SetupError(
      `TypeScript ${typescriptVersion} cannot read the packages of Yarn Plug'n'Play (${map}), so no Result would be seen. Set "nodeLinker: node-modules" in .yarnrc.yml, or use TypeScript 6.`,
    );
  }
  if (!process.versions["pnp"]) {
    throw new SetupError(
      `This project uses Yarn Plug'n'Play (${map}), whose packages only Yarn can find. Run this as "yarn resultwise".`,
    );
  }
}
