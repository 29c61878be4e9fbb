import type { Checker } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/program.ts";

/** All that a question about packages, modules and names needs. Every `Analysis` is one. */
export interface TypedProgram {
  readonly program: Program;
  readonly checker: Checker;
}
