/** The tsserver plugin does what the server does, so with both on everything would show twice. */
import * as vscode from "vscode";
import { pluginSwitch } from "../../../src/ts-plugin/switch.ts";

interface TypeScriptExtension {
  getAPI?(version: 0): { configurePlugin(name: string, configuration: object): void } | undefined;
}

/** VS Code keeps the position, and tells each tsserver that it starts. */
export async function switchPlugin(position: keyof typeof pluginSwitch): Promise<void> {
  const extension = vscode.extensions.getExtension<TypeScriptExtension>("vscode.typescript-language-features");
  const api = (await extension?.activate())?.getAPI?.(0);
  for (const name of ["resultwise/ts-plugin", "resultwise"]) api?.configurePlugin(name, pluginSwitch[position]);
}
