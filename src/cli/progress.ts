import { printable } from "./terminal.ts";

/** One line on standard error that says what is being done. It shows only on a terminal. */
export interface Progress {
  /** With `done` and `total` it shows a count, and may skip a step to spare the terminal. */
  update(label: string, done?: number, total?: number): void;
  /** Erases the line. Call it before printing anything else. */
  clear(): void;
}

const millisecondsBetweenCounts = 80;
const eraseLine = "\r\u001B[2K";

export function startProgress(stream: NodeJS.WriteStream = process.stderr): Progress {
  const enabled = stream.isTTY && process.env["TERM"] !== "dumb";
  let shownAt: number | undefined;
  return {
    update(label, done, total) {
      const now = performance.now();
      if (!enabled || (done && shownAt !== undefined && now - shownAt < millisecondsBetweenCounts)) return;
      shownAt = now;
      const line = done === undefined || total === undefined ? label : `[${done}/${total}] ${label}`;
      // A line that wraps could not be erased.
      stream.write(eraseLine + printable(line).slice(0, (stream.columns || 80) - 1));
    },
    clear() {
      if (shownAt !== undefined) stream.write(eraseLine);
      shownAt = undefined;
    },
  };
}
