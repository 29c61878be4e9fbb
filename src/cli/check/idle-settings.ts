/** Settings that name a module or a type which is not there, and so silently do nothing. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { hasWord } from "../../analysis/project/mentions.ts";
import { isInModule } from "../../analysis/project/modules.ts";
import type { Settings } from "../../analysis/results/settings.ts";
import type { Program } from "../../compiler/program.ts";
import { shortPath } from "../terminal.ts";

const extensions = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", ".mjs", ".cjs"];

export function idleSettings(
  program: Program,
  tsconfig: string,
  { results, throwing, nonThrowing }: Settings,
): string[] {
  const entries = [
    ...results.map(({ module, type }, index) => ({ place: `results[${index}]`, module, name: type })),
    ...throwing.map((entry, index) => ({ place: `throwing[${index}]`, ...entry })),
    ...nonThrowing.map((entry, index) => ({ place: `nonThrowing[${index}]`, ...entry })),
  ];
  return entries.flatMap(({ place, module, name }) => {
    const fault = module && faultOf(program, module, name.replace(/.*\./, ""));
    return fault ? [`${place} in ${shortPath(tsconfig)} has no effect: ${fault}`] : [];
  });
}

/** A package or file that this program lacks is no fault, since several projects may share the entry. */
function faultOf(program: Program, module: string, name: string): string | undefined {
  const paths = program.paths().filter((path) => isInModule(program, path, module));
  const isOnDisk = extensions.some((extension) => existsSync(resolve(program.folder, module + extension)));
  if (!module.startsWith(".")) {
    return paths.length === 0 && isOnDisk && module.includes("/")
      ? `"${module}" is read as a package's name. Write "./${module}".`
      : undefined;
  }
  if (paths.length === 0) return isOnDisk ? undefined : `"${module}" does not exist. Check the path.`;
  const isNamed = paths.some((path) => hasWord(program.file(path)?.text ?? "", name));
  return isNamed ? undefined : `"${module}" has no ${name}. Check the name.`;
}
