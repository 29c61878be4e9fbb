/** What VS Code and other editors need beyond the tsconfig entry. */
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative } from "node:path";
import { type ParseError, parseTree } from "jsonc-parser";
import { withForwardSlashes } from "../../compiler/program.ts";
import { readSource } from "../../engine/source-text.ts";
import { findUp } from "../../engine/surroundings.ts";
import { printable, shortPath } from "../terminal.ts";
import { append } from "./jsonc.ts";
import type { Change, Plan } from "./plan.ts";

const extension = `In VS Code, install the extension, which needs no settings. In a clone of resultwise, run:

  npm ci && npm run build:vscode && code --install-extension resultwise.vsix`;

const manual = "node_modules/resultwise/docs/editor.md";
const choose = `run "TypeScript: Select TypeScript Version" in a TypeScript file, and choose "Use Workspace Version"`;

/** Settings are written only where a `.vscode` folder shows that the project uses VS Code. */
export function planEditorSettings(tsconfig: string, typescriptVersion: string): Plan {
  const advise = (...advice: string[]): Plan => ({ changes: [], advice: [extension, ...advice] });
  if (Number.parseInt(typescriptVersion, 10) >= 7) {
    return advise(`In another editor, start "npx resultwise lsp" beside TypeScript's server, as ${manual} shows.`);
  }
  const found = findUp(dirname(tsconfig), [".vscode"]);
  // The one in the home folder holds the user's extensions.
  const folder = found && dirname(found) !== homedir() ? found : undefined;
  const settings = settingsFor(folder ? dirname(folder) : process.cwd(), tsconfig);
  const path = join(folder ?? ".vscode", "settings.json");
  const change = folder && withSettings(path, settings);
  if (!change) {
    const lines = settings.map(({ line }) => `  ${printable(line)}`).join(",\n");
    return advise(`Or use the plugin alone: add these to ${printable(shortPath(path))}, then ${choose}.\n\n${lines}`);
  }
  return {
    ...advise(`Or use the plugin alone: ${choose}.`),
    changes: change.after === change.before ? [] : [change],
  };
}

interface Setting {
  /** The current name, and the deprecated one. */
  readonly names: readonly string[];
  readonly line: string;
}

/** tsserver looks for plugins beside itself, so VS Code must run the project's. */
function settingsFor(workspace: string, tsconfig: string): Setting[] {
  const lib = findUp(dirname(tsconfig), ["node_modules/typescript/lib"]);
  const tsdk = lib ? withForwardSlashes(relative(workspace, lib)) : "node_modules/typescript/lib";
  const setting = (name: string, deprecated: string, value: unknown): Setting => ({
    names: [name, deprecated],
    line: `"${name}": ${JSON.stringify(value)}`,
  });
  return [
    setting("js/ts.tsdk.path", "typescript.tsdk", tsdk),
    setting("js/ts.tsdk.promptToUseWorkspaceVersion", "typescript.enablePromptUseWorkspaceTsdk", true),
  ];
}

/** What the user has set, under either name, stays. Nothing for a file that is not one JSON object. */
function withSettings(path: string, settings: readonly Setting[]): Change | undefined {
  const before = existsSync(path) ? readSource(path).text : undefined;
  let after = before?.trim() ? before : "{}\n";
  for (const { names, line } of settings) {
    const errors: ParseError[] = [];
    const root = parseTree(after, errors, { allowTrailingComma: true });
    if (root?.type !== "object" || errors.length > 0) return undefined;
    const isSet = root.children?.some(({ children }) => names.includes(String(children?.[0]?.value)));
    if (!isSet) after = append(after, root, [line]);
  }
  return { path, before, after };
}
