/** How many projects are worked on at once. */
import { availableParallelism, freemem } from "node:os";

/** Room for a large project's program, and for the one before it. */
const bytesPerThread = 1.5 * 2 ** 30;

export interface Parallelism {
  /** How many projects are checked at once. */
  readonly jobs: number;
  /** With one more than `jobs`, the next project is loaded while the others are checked. */
  readonly threads: number;
}

/**
 * One job means one thread, for a machine that is short of memory. A thread that loads ahead needs a core of its own:
 * it parses and compiles for itself what the others have already.
 */
export function parallelism(asked?: number, cores = availableParallelism(), memory = freeMemory()): Parallelism {
  const room = Math.floor(memory / bytesPerThread);
  const jobs = asked ?? Math.max(1, Math.min(cores, room));
  return { jobs, threads: jobs > 1 && Math.min(cores, room) > jobs ? jobs + 1 : jobs };
}

/** A container's limit counts, where it has one. */
function freeMemory(): number {
  const { availableMemory } = process as { availableMemory?: () => number };
  return availableMemory?.() ?? Math.min(freemem(), process.constrainedMemory() || Infinity);
}

/** Lets at most `count` actions run at once, in the order of asking. */
export function turns(count: number): (action: () => Promise<void>) => Promise<void> {
  const waiting: (() => void)[] = [];
  let free = count;
  return async (action) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      await action();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else free++;
    }
  };
}
