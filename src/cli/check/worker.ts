/** The entry of the thread that `supervise` starts. */
import module from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { type Job, scan } from "./scan.ts";

// From Node 22 on, this spares compiling TypeScript's own nine megabytes at each run.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

await scan(workerData as Job, (step) => parentPort?.postMessage(step));
