/** The formatter that a project has installed and set up. None is bundled, since its version decides the output. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** Gives the text unchanged for a file that the formatter is told to ignore. */
export type Formatter = (text: string) => Promise<string>;

/** These read a text from their standard input. The nearest configuration file decides, and Prettier is the fallback. */
const commands = [
  {
    package: "@biomejs/biome",
    bin: "bin/biome",
    configs: ["biome.json", "biome.jsonc"],
    flags: ["format", "--stdin-file-path"],
  },
  { package: "oxfmt", bin: "bin/oxfmt", configs: [".oxfmtrc.json", ".oxfmtrc.jsonc"], flags: ["--stdin-filepath"] },
];

/** Those that may be in charge of a file. One that did not leave the file as it was is not. */
export function formattersFor(path: string): Formatter[] {
  const folders = foldersAround(path);
  const installed = (name: string): string | undefined =>
    folders.map((folder) => join(folder, "node_modules", name)).find((each) => existsSync(each));
  const configured = commands.flatMap((command) => {
    const cwd = folders.find((folder) => command.configs.some((name) => existsSync(join(folder, name))));
    const home = installed(command.package);
    return cwd && home ? [running([join(home, command.bin), ...command.flags, path], cwd)] : [];
  });
  const usesPrettier = installed("prettier") && folders.some(asksForPrettier);
  return [...configured, ...(usesPrettier ? [prettierFor(path, folders)] : [])];
}

function foldersAround(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAround(folder)];
}

/** Another package may have brought Prettier along. */
function asksForPrettier(folder: string): boolean {
  const manifest = join(folder, "package.json");
  return existsSync(manifest) && readFileSync(manifest, "utf8").includes('"prettier"');
}

function running(args: readonly string[], cwd: string): Formatter {
  return (input) => {
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
      cwd,
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (status === 0 && stdout !== "") return Promise.resolve(stdout);
    return Promise.reject(error ?? new Error(stderr.trim().split("\n")[0]));
  };
}

/** What versions 2 and 3 have in common. */
interface Prettier {
  resolveConfig(path: string, options: { editorconfig: boolean }): Promise<object | null>;
  getFileInfo(path: string, options: { ignorePath?: string }): Promise<{ ignored: boolean }>;
  format(text: string, options: object): string | Promise<string>;
}

function prettierFor(path: string, folders: readonly string[]): Formatter {
  return async (text) => {
    const loaded = (await import(pathToFileURL(createRequire(path).resolve("prettier")).href)) as { default: Prettier };
    const prettier = loaded.default;
    const ignorePath = folders.map((folder) => join(folder, ".prettierignore")).find((each) => existsSync(each));
    if ((await prettier.getFileInfo(path, ignorePath ? { ignorePath } : {})).ignored) return text;
    return prettier.format(text, { ...(await prettier.resolveConfig(path, { editorconfig: true })), filepath: path });
  };
}
