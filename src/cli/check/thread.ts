import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Job, Scanner, Step, Tell } from "./scan.ts";

export interface Call {
  readonly method: keyof Scanner;
  readonly parameters: readonly unknown[];
}

export type Message =
  | Step
  | { readonly kind: "done"; readonly value: unknown }
  | { readonly kind: "failed"; readonly fields: Partial<NodeJS.ErrnoException> };

// TypeScript 5 and 6 recurse on the depth of the code, and only a thread can be given a stack to match.
const resourceLimits = { stackSizeMb: 64, maxYoungGenerationSizeMb: 96 };

// TypeScript 7's process inherits this. It keeps nearly all that it allocates, so frequent collections free little.
const env = { GOGC: "300", ...process.env };

let running = 0;

/** A scanner in a thread of its own. It takes one call at a time. */
export function scannerInThread(job: Job, tell: Tell): Scanner {
  const worker = new Worker(new URL("./worker.mjs", import.meta.url), { workerData: job, resourceLimits, env });
  running++;
  let pending: { resolve(value: unknown): void; reject(error: Error): void } | undefined;
  let failure: Error | undefined;
  let ending: Error | undefined;
  worker.on("message", (message: Message) => {
    if (message.kind === "done") pending?.resolve(message.value);
    else if (message.kind === "failed") pending?.reject(Object.assign(new Error(), message.fields));
    else tell(message);
  });
  worker.on("error", (error) => (failure = error));
  // Messages that were sent before an error can arrive after it, but not after the exit.
  worker.on("exit", (status) => {
    running--;
    ending = failure ?? new Error(`The checking thread ended with status ${status}.`);
    pending?.reject(ending);
  });
  const call = <Value>(method: keyof Scanner, ...parameters: unknown[]): Promise<Value> =>
    new Promise((resolve, reject) => {
      if (ending) return reject(ending);
      pending = { resolve, reject };
      worker.postMessage({ method, parameters } satisfies Call);
    });
  return {
    plan: () => call("plan"),
    adopt: (scope) => call("adopt", scope),
    load(project, skip) {
      spareTheOptimiser();
      return call("load", project, skip);
    },
    check: () => call("check"),
    async close() {
      // A thread that has ended has nothing to close.
      await call("close").catch(() => {});
      await worker.terminate();
    },
  };
}

/**
 * Each thread optimises its own copy of the code, which with inlining takes about as much processor time as the check
 * itself. That pays only on a core that is free. A thread that starts after this finds Node's code cache outdated.
 */
function spareTheOptimiser(): void {
  // Bun has no V8 to tell.
  if (running >= availableParallelism() && !process.versions["bun"]) setFlagsFromString("--no-turbo-inlining");
}
