/** Runs a scan so that a file which crashes the compiler costs the other files nothing. */
import { Worker } from "node:worker_threads";
import { SetupError } from "../../compiler/setup-error.ts";
import { explainFault } from "../../engine/faults.ts";
import type { Progress } from "../progress.ts";
import { shortPath } from "../terminal.ts";
import { type FileReport, type Outcome, uncheckedFile } from "./report.ts";
import type { Job, scan, Step } from "./scan.ts";

/** Each crash costs a new program, so a compiler that crashes on everything must not be tried on everything. */
const mostCrashes = 10;

export async function supervise(job: Omit<Job, "skip">, progress: Progress, run = scanInThread): Promise<Outcome> {
  const files = new Map<string, FileReport>();
  const notices = new Set<string>();
  for (let crashes = 1; ; crashes++) {
    let current: string | undefined;
    try {
      await run({ ...job, skip: [...files.keys()] }, (step) => {
        if (step.kind === "report") files.set(step.report.path, step.report);
        if (step.kind === "notice") notices.add(step.notice);
        if (step.kind !== "start") return;
        current = step.path;
        progress.update(shortPath(step.path), step.done, step.total);
      });
      break;
    } catch (error) {
      // An error loses its class between threads.
      if (error instanceof Error && error.name === SetupError.name) throw new SetupError(error.message);
      if (current === undefined) throw error;
      const reason = explainFault(error);
      if (crashes > mostCrashes)
        throw new SetupError(`Gave up at ${shortPath(current)}, the ${crashes}th crash. ${reason}`);
      const subject = current.endsWith(".json") ? "project" : "file";
      if (!files.has(current))
        files.set(current, uncheckedFile(current, `This ${subject} could not be checked. ${reason}`));
    } finally {
      progress.clear();
    }
  }
  return { files: [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1)), notices: [...notices] };
}

// TypeScript 5 and 6 recurse on the depth of the code, and only a thread can be given a stack to match.
const resourceLimits = { stackSizeMb: 64, maxYoungGenerationSizeMb: 96 };

const scanInThread: typeof scan = async (job, tell) => {
  const worker = new Worker(new URL("./worker.mjs", import.meta.url), { workerData: job, resourceLimits });
  let failure: Error | undefined;
  worker.on("message", (step: Step) => tell(step));
  worker.on("error", (error) => (failure = error));
  // Messages that were sent before an error can arrive after it, but not after the exit.
  const status = await new Promise((resolve) => worker.once("exit", resolve));
  if (status !== 0) throw failure ?? new Error(`The checking thread ended with status ${String(status)}.`);
};
