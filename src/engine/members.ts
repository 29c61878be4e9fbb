/** The packages that a workspace of npm, pnpm, Yarn or Bun lists. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { SetupError } from "../compiler/setup-error.ts";
import { realPath } from "./paths.ts";
import { readSource } from "./source-text.ts";
import { manifestIn } from "./surroundings.ts";

/** Their real folders, sorted. None where `root` is not the root of a workspace. */
export async function membersOf(root: string): Promise<string[]> {
  const patterns = await patternsIn(root);
  if (patterns.length === 0) return [];
  const { globSync } = await import("tinyglobby");
  const manifests = globSync(
    patterns.map((pattern) => `${pattern.replaceAll("\\", "/").replace(/\/+$/, "")}/package.json`),
    { cwd: root, absolute: true, expandDirectories: false, ignore: ["**/node_modules/**"] },
  );
  return [...new Set(manifests.map((manifest) => realPath(dirname(manifest))))].sort();
}

async function patternsIn(root: string): Promise<string[]> {
  const pnpm = join(root, "pnpm-workspace.yaml");
  if (existsSync(pnpm)) return listOf(await pnpmPackages(pnpm), `"packages" in ${pnpm}`);
  const { workspaces } = manifestIn(root);
  // Yarn 1 and Bun also take `{ "packages": [...] }`.
  const isObject = typeof workspaces === "object" && workspaces !== null && !Array.isArray(workspaces);
  const written = isObject ? (workspaces as { packages?: unknown }).packages : workspaces;
  return listOf(written, `"workspaces" in ${join(root, "package.json")}`);
}

async function pnpmPackages(path: string): Promise<unknown> {
  const { parse } = await import("yaml");
  const { text } = readSource(path);
  if (text.includes("\0")) throw new SetupError(`${path} is not UTF-8. Save it as UTF-8.`);
  try {
    return (parse(text.replace(/\r\n?/g, "\n"), { logLevel: "error" }) as { packages?: unknown } | null)?.packages;
  } catch (cause) {
    const reason = (cause as Error).message.replace(/:?\n[^]*/, "");
    throw new SetupError(`${path} is not valid YAML: ${reason}. Correct it, and run this again.`, { cause });
  }
}

function listOf(written: unknown, where: string): string[] {
  const list = written ?? [];
  if (Array.isArray(list) && list.every((each) => typeof each === "string")) return list.filter(Boolean);
  throw new SetupError(`${where} must be a list of folders, such as ["packages/*"].`);
}
