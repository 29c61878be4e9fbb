/** Shares the projects out among scanners, so that a file which crashes the compiler costs the other files nothing. */
import { SetupError } from "../../compiler/setup-error.ts";
import { explainFault } from "../../engine/faults.ts";
import type { FoundProject } from "../../engine/projects.ts";
import type { Progress } from "../progress.ts";
import { shortPath } from "../terminal.ts";
import { type Parallelism, turns } from "./jobs.ts";
import { merge, type Part } from "./merge.ts";
import { type Run, uncheckedFile } from "./report.ts";
import type { Job, Scanner, Step, Tell } from "./scan.ts";
import { scannerInThread } from "./thread.ts";

/** Each crash costs a new program, so a compiler that crashes on everything must not be tried on everything. */
const mostCrashes = 10;

export async function supervise(
  job: Job,
  { jobs, threads }: Parallelism,
  progress: Progress,
  start: (job: Job, tell: Tell) => Scanner = scannerInThread,
): Promise<Run> {
  const first = new Lane((tell) => start(job, tell), progress);
  const lanes = [first];
  try {
    const layout = await first.scanner.plan();
    const parts = layout.projects.map((project): Part => ({ project, files: new Map(), notes: [] }));
    // A fix changes what the next project reads. Otherwise the largest go first, so that none is left to run alone.
    const queue = job.fix ? [...parts] : parts.toSorted((a, b) => sizeOf(b.project) - sizeOf(a.project));
    while (!job.fix && lanes.length < Math.min(threads, parts.length)) {
      lanes.push(new Lane((tell) => start(job, tell), progress));
    }
    const inTurn = turns(jobs);
    let crashes = 0;

    const work = async (lane: Lane): Promise<void> => {
      await lane.scanner.adopt(layout.scope);
      for (let part = queue.shift(); part; part = queue.shift()) {
        while (!part.files.has(part.project.tsconfig.path)) {
          lane.part = part;
          try {
            if (await lane.scanner.load(part.project, [...part.files.keys()])) await inTurn(() => lane.scanner.check());
            break;
          } catch (error) {
            blame(part, lane.current ?? part.project.tsconfig.path, error, ++crashes);
            await lane.restart();
            await lane.scanner.adopt(layout.scope);
          }
        }
      }
    };
    // The others finish the project at hand first: a thread that is ended leaves its compiler's process behind.
    const ends = await Promise.allSettled(lanes.map((lane) => work(lane).finally(() => (queue.length = 0))));
    for (const end of ends) if (end.status === "rejected") throw end.reason;
    return merge(layout, parts);
  } catch (error) {
    throw isSetupError(error) ? new SetupError(error.message) : error;
  } finally {
    progress.clear();
    await Promise.all(lanes.map((lane) => lane.scanner.close()));
  }
}

/** A scanner, and what it is at. */
class Lane {
  scanner: Scanner;
  part: Part | undefined;
  current: string | undefined;

  constructor(
    private readonly start: (tell: Tell) => Scanner,
    private readonly progress: Progress,
  ) {
    this.scanner = start((step) => this.#take(step));
  }

  async restart(): Promise<void> {
    await this.scanner.close();
    this.current = undefined;
    this.scanner = this.start((step) => this.#take(step));
  }

  #take(step: Step): void {
    if (step.kind === "report") this.part?.files.set(step.report.path, step.report);
    if (step.kind === "notes") this.part?.notes.push(step.notes);
    if (step.kind !== "start") return;
    this.current = step.path;
    this.progress.update(shortPath(step.path), step.done, step.total);
  }
}

function blame({ files }: Part, path: string, error: unknown, crashes: number): void {
  if (isSetupError(error)) throw error;
  const reason = explainFault(error);
  if (crashes > mostCrashes) throw new SetupError(`Gave up at ${shortPath(path)}, the ${crashes}th crash. ${reason}`);
  const subject = path.endsWith(".json") ? "project" : "file";
  if (!files.has(path)) files.set(path, uncheckedFile(path, `This ${subject} could not be checked. ${reason}`));
}

/** By name, since an error loses its class between threads. */
function isSetupError(error: unknown): error is Error {
  return error instanceof Error && error.name === SetupError.name;
}

function sizeOf({ tsconfig }: FoundProject): number {
  return tsconfig.files.length;
}
