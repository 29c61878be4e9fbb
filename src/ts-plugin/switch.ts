/** How an editor that runs `resultwise lsp` turns the plugin off and on. The VS Code extension imports this file. */

/**
 * What to give tsserver's `configurePlugin`, which puts it in the place of the tsconfig's entry. The plugin of release
 * 0.1.0 has no switch. It complains of any key that it does not know, but passes over `global` and obeys `diagnostics`.
 */
export const pluginSwitch = { off: { global: "off", diagnostics: false }, on: { global: "on" } } as const;

export function switchedTo(entry: unknown): "on" | "off" | undefined {
  const position = (entry as { global?: unknown } | null)?.global;
  return position === "on" || position === "off" ? position : undefined;
}
