import { type Node, parseTree } from "jsonc-parser";
import type { Tsconfig } from "../../compiler/program.ts";
import { SetupError } from "../../compiler/setup-error.ts";
import { isPluginEntry, pluginName } from "../../engine/config.ts";
import type { PresetName } from "../../rules/rule.ts";
import { append } from "./jsonc.ts";

export function hasEntry({ plugins }: Tsconfig): boolean {
  return plugins.some(isPluginEntry);
}

export function entryFor(typescriptVersion: string, preset: PresetName): object {
  // tsserver 5.4 refuses a plugin name with a subpath.
  const name = typescriptVersion.startsWith("5.4.") ? "resultwise" : pluginName;
  return { name, ...(preset !== "recommended" && { preset }) };
}

/** The text of a tsconfig file with one more entry in its `plugins`. */
export function withEntry(text: string, tsconfig: Tsconfig, entry: object): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  // TypeScript accepts a file that is empty, or holds only comments.
  if (!root) return withEntry(`${text}${/(^|\n)$/.test(text) ? "" : "\n"}{}\n`, tsconfig, entry);
  const options = valueOf(root, "compilerOptions");
  const plugins = options && valueOf(options, "plugins");
  if (plugins?.type === "array") return append(text, plugins, [inline(entry)]);
  if (plugins || root.type !== "object" || (options && options.type !== "object")) {
    throw new SetupError(
      `${tsconfig.path} has no room for "plugins". Make "compilerOptions" an object and "plugins" a list.`,
    );
  }
  // A file's own `plugins` replaces those of the file that it extends.
  const property = `"plugins": [${[...tsconfig.plugins, entry].map(inline).join(", ")}]`;
  return options
    ? append(text, options, [property])
    : append(text, root, [`"compilerOptions": {`, `\t${property}`, "}"]);
}

/** Of two properties with one name, TypeScript reads the last. */
function valueOf(object: Node, name: string): Node | undefined {
  return object.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}

export function inline(value: unknown): string {
  return JSON.stringify(value, null, 1).replace(/\n */g, " ");
}
