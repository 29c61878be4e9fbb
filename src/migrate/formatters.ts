/** The formatter that a project has installed and set up. None is bundled, since its version decides the output. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "jsonc-parser";

/** Gives the text unchanged for a file that the formatter is told to ignore. */
export type Formatter = (text: string) => Promise<string>;

/** Those that may be in charge of a file. One that did not leave the file as it was is not. */
export function formattersFor(path: string): Formatter[] {
  const folders = foldersAround(path);
  const nearest = (...names: string[]): string | undefined =>
    folders.flatMap((folder) => names.map((name) => join(folder, name))).find((each) => existsSync(each));
  const [biome, biomeConfig] = [nearest("node_modules/@biomejs/biome"), nearest("biome.json", "biome.jsonc")];
  const oxfmtConfig = nearest("node_modules/oxfmt") && nearest(".oxfmtrc.json", ".oxfmtrc.jsonc");
  const usesPrettier = nearest("node_modules/prettier") && folders.some(asksForPrettier);
  return [
    ...(biome && biomeConfig ? [biomeFor(path, realpathSync(biome), dirname(biomeConfig))] : []),
    ...(oxfmtConfig ? [oxfmtFor(path, oxfmtConfig)] : []),
    ...(usesPrettier ? [prettierFor(path, nearest(".prettierignore"))] : []),
  ];
}

function foldersAround(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAround(folder)];
}

/** Another package may have brought Prettier along. */
function asksForPrettier(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) return false;
  const isConfig = (name: string): boolean => /^(\.prettierrc|prettier\.config\.)/.test(name);
  return readFileSync(manifest, "utf8").includes('"prettier"') || readdirSync(folder).some(isConfig);
}

/** Biome runs twice for each file, and its launcher would start Node each time. */
function biomeFor(path: string, home: string, cwd: string): Formatter {
  const { platform, arch, execPath } = process;
  const binary = join(dirname(home), `cli-${platform}-${arch}`, platform === "win32" ? "biome.exe" : "biome");
  const flags = ["format", "--stdin-file-path", path];
  return (input) => {
    const options = { cwd, input, encoding: "utf8", maxBuffer: Infinity } as const;
    const direct = spawnSync(binary, flags, options);
    const { status, stdout, stderr, error } = direct.error
      ? spawnSync(execPath, [join(home, "bin/biome"), ...flags], options)
      : direct;
    if (status === 0 && stdout !== "") return Promise.resolve(stdout);
    return Promise.reject(error ?? new Error(stderr.trim().split("\n")[0]));
  };
}

interface Oxfmt {
  format(path: string, text: string, options: unknown): Promise<{ code: string; errors: { message: string }[] }>;
}

function oxfmtFor(path: string, config: string): Formatter {
  return async (text) => {
    const oxfmt = (await load("oxfmt", path)) as Oxfmt;
    const { code, errors } = await oxfmt.format(path, text, parse(readFileSync(config, "utf8")));
    if (errors[0]) throw new Error(errors[0].message);
    return code;
  };
}

function load(name: string, from: string): Promise<unknown> {
  return import(pathToFileURL(createRequire(from).resolve(name)).href);
}

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  getFileInfo(path: string, options: { ignorePath?: string }): Promise<{ ignored: boolean }>;
  format(text: string, options: object): string | Promise<string>;
}

function prettierFor(path: string, ignorePath: string | undefined): Formatter {
  return async (text) => {
    const { default: prettier } = (await load("prettier", path)) as { default: Prettier };
    if ((await prettier.getFileInfo(path, ignorePath ? { ignorePath } : {})).ignored) return text;
    return prettier.format(text, { ...(await prettier.resolveConfig(path, { editorconfig: true })), filepath: path });
  };
}
