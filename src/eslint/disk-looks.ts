/**
 * When to look whether a project has changed on disk. A look reads the state of every file, so one before each file would
 * make a whole run quadratic. A plugin is not told whether it serves such a run or an editor.
 */
import { existsSync } from "node:fs";
import { readSource } from "../engine/source-text.ts";

/** How many times longer than a look took a run may go on without another, and the longest such time in milliseconds. */
const [spacing, longestGap] = [20, 5000];

/** A pause between two files that a run over many does not make, in milliseconds. */
const pause = 250;

export class DiskLooks {
  readonly #seen = new Set<string>();
  #wasUnsaved = false;
  #lastLook = -Infinity;
  #cost = 0;
  #idleAtLastFile = 0;

  /** Called once before each file. Only a steady run over saved files, each met once, goes without a look. */
  isDue(path: string, text: string): boolean {
    const isUnsaved = !existsSync(path) || readSource(path).text !== text;
    const { idleTime } = performance.nodeTiming;
    const isSteady =
      !this.#seen.has(path) && !isUnsaved && !this.#wasUnsaved && idleTime - this.#idleAtLastFile < pause;
    this.#seen.add(path);
    this.#wasUnsaved = isUnsaved;
    this.#idleAtLastFile = idleTime;
    if (isSteady && performance.now() - this.#lastLook < Math.min(this.#cost * spacing, longestGap)) return false;
    this.#lastLook = performance.now();
    this.#cost = 0;
    return true;
  }

  /** Runs a part of a look. */
  timed<Outcome>(part: () => Outcome): Outcome {
    const start = performance.now();
    const outcome = part();
    this.#cost += performance.now() - start;
    return outcome;
  }
}
