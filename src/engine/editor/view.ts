import { analyse, type Context } from "../../analysis/results/analysis.ts";
import type { Program } from "../../compiler/program.ts";
import type { ts } from "../../compiler/syntax.ts";
import type { Setup } from "./setup.ts";

/** One file as an editor shows it now. */
export interface View extends Setup {
  readonly program: Program;
  readonly file: ts.SourceFile;
  readonly host: Host;
}

export interface Host {
  readonly log: (message: string) => void;
  /** Called often. What it throws passes through to the host. */
  readonly throwIfCancelled: () => void;
}

export function contextOf({ program, config, file }: View): Context {
  return { ...analyse(program, config.settings), file };
}

/** Does one piece of work so that a fault in it is logged, and costs the other pieces nothing. */
export function attempt<Answer>(host: Host, task: string, work: () => Answer): Answer | undefined {
  try {
    return work();
  } catch (error) {
    host.throwIfCancelled();
    logFault(host, task, error);
    return undefined;
  }
}

export function logFault(host: Pick<Host, "log">, task: string, error: unknown): void {
  host.log(`Could not ${task}: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
}
