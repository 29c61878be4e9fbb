/** The entry of a thread that `scannerInThread` starts. */
import module from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { type Job, scanner } from "./scan.ts";
import type { Call, Message } from "./thread.ts";

// From Node 22 on, this spares compiling TypeScript's own nine megabytes at each run.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const post = (message: Message): void => parentPort?.postMessage(message);
const own = scanner(workerData as Job, post);

parentPort?.on("message", ({ method, parameters }: Call) => {
  (own[method] as (...parameters: unknown[]) => Promise<unknown>)(...parameters).then(
    (value) => post({ kind: "done", value }),
    (error: unknown) => {
      // An error loses its name and code between threads.
      const { name, message = String(error), code, stack } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
      post({ kind: "failed", fields: { name, message, code, stack } });
    },
  );
});
