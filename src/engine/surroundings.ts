/** What a project already has: its packages, its package manager, and files in the folders above it. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, type ParseError } from "jsonc-parser";
import { SetupError } from "../compiler/setup-error.ts";
import { plugAndPlayManifest } from "./plug-and-play.ts";
import { readSource } from "./source-text.ts";

export interface Manifest {
  readonly version?: string;
  readonly workspaces?: unknown;
  readonly packageManager?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly eslintConfig?: unknown;
}

/** The first of these names in the folder, or in one above it as far as the root of its repository. */
export function findUp(folder: string, names: readonly string[]): string | undefined {
  const found = names.map((name) => join(folder, name)).find(existsSync);
  if (found || existsSync(join(folder, ".git")) || dirname(folder) === folder) return found;
  return findUp(dirname(folder), names);
}

/** Bun and TypeScript allow comments and trailing commas there. */
function readManifest(path: string | undefined): Manifest {
  if (!path) return {};
  const errors: ParseError[] = [];
  const manifest = parse(readSource(path).text, errors, { allowTrailingComma: true }) as Manifest | null;
  if (errors.length > 0) throw new SetupError(`${path} is not valid JSON. Correct it, and run this again.`);
  return manifest ?? {};
}

export function manifestIn(folder: string): Manifest {
  const path = join(folder, "package.json");
  return existsSync(path) ? readManifest(path) : {};
}

export function nearestManifest(folder: string): Manifest {
  return readManifest(findUp(folder, ["package.json"]));
}

export function installedVersion(folder: string, name: string): string | undefined {
  return readManifest(plugAndPlayManifest(folder, name) ?? findUp(folder, [join("node_modules", name, "package.json")]))
    .version;
}

/** Whether the nearest package.json depends on a package, under its own name or an alias. */
export function dependsOn(folder: string, name: string): boolean {
  const { dependencies, devDependencies, peerDependencies } = nearestManifest(folder);
  return Object.entries({ ...peerDependencies, ...devDependencies, ...dependencies }).some(
    ([key, range]) => key === name || String(range).startsWith(`npm:${name}@`),
  );
}

const lockfiles = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

export function installCommand(folder: string, names: readonly string[], as: "dev" | "production"): string {
  const lockfile = findUp(folder, Object.keys(lockfiles));
  const named = /^(pnpm|yarn|bun|npm)@/.exec(String(nearestManifest(folder).packageManager))?.[1];
  const tool = named ?? Object.entries(lockfiles).find(([name]) => lockfile?.endsWith(name))?.[1] ?? "npm";
  // At the root of a workspace pnpm wants to be told that the root is meant.
  const isRoot = tool === "pnpm" && existsSync(join(folder, "pnpm-workspace.yaml"));
  const flags = [...(isRoot ? ["-w"] : []), ...(as === "dev" ? ["-D"] : [])];
  return [tool, tool === "npm" ? "install" : "add", ...flags, ...names].join(" ");
}
