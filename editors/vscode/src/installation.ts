/** Which copy of resultwise serves a file. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const entry = "dist/cli/main.mjs";

export interface Installation {
  /** The real path of the command's script, so that the packages of a monorepo that link to one copy share a server. */
  readonly script: string;
  readonly isBundled: boolean;
}

export function installationFor(file: string): Installation {
  const installed = nearest(file, `resultwise/${entry}`);
  return { script: installed ?? join(__dirname, "resultwise", entry), isBundled: installed === undefined };
}

/** Changes when resultwise or TypeScript is installed, replaced or removed for a file. A server must then start anew. */
export function stampFor(file: string): string {
  const paths = [nearest(file, `resultwise/${entry}`), nearest(file, "typescript/package.json")];
  return JSON.stringify(paths.map((path) => [path, path && statSync(path, { throwIfNoEntry: false })?.mtimeMs]));
}

function nearest(file: string, name: string): string | undefined {
  for (let folder = dirname(file), last = file; folder !== last; last = folder, folder = dirname(folder)) {
    const path = join(folder, "node_modules", name);
    try {
      if (existsSync(path)) return realpathSync.native(path);
    } catch {
      // A package manager is replacing it just now.
    }
  }
  return undefined;
}

/** How to run the command on VS Code's own Node, so that none need be on the PATH. */
export function commandOf({ script }: Installation, ...args: string[]): Command {
  return { command: process.execPath, args: [script, ...args], env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
}

interface Command {
  readonly command: string;
  readonly args: string[];
  readonly env: NodeJS.ProcessEnv;
}
