import { projectPaths } from "../../analysis/project/mentions.ts";
import type { Program } from "../../compiler/program.ts";
import { Entries } from "./entries.ts";
import type { NamedFunction } from "./named.ts";
import { Outsiders } from "./outsiders.ts";

/** What lies around a program, which editing it does not change. */
export interface Surroundings {
  readonly entries: Entries;
  readonly outsiders: Outsiders;
  mayEdit(path: string): boolean;
  /** Whether to convert an export that nothing calls. A framework or a script may find it by its name. */
  convertsUncalled(target: NamedFunction): boolean;
}

export function surroundingsOf(program: Program): Surroundings {
  const outsiders = new Outsiders(program);
  return {
    entries: new Entries(projectPaths(program), (name) => outsiders.importsPackage(name)),
    outsiders,
    mayEdit: () => true,
    convertsUncalled: () => false,
  };
}
