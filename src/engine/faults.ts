/** What to tell the user when checking a file has thrown. */

import { FlowLimitError } from "../compiler/flow-limit.ts";

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && error.message.includes("Maximum call stack size exceeded");
}

/** The cause and the remedy, on one line. */
export function explainFault(error: unknown): string {
  if (isStackOverflow(error))
    return "Its code or types nest too deeply. Split the deepest expression, or leave the file out.";
  // By name, since an error loses its class between threads.
  if (error instanceof Error && error.name === FlowLimitError.name)
    return "A function or module that it holds or uses has too many branches for TypeScript (TS2563). Split that up.";
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "EPIPE" || /Unexpected EOF while reading from child/.test(String(error))) {
    return "TypeScript's own process ended, perhaps for lack of memory. See whether tsc gets through the project.";
  }
  if (code === "ERR_WORKER_OUT_OF_MEMORY") {
    return "Node ran out of memory. Raise the limit with NODE_OPTIONS=--max-old-space-size=8192.";
  }
  const [reason] = String(error).split("\n");
  return `Please report this fault with the code that causes it: ${reason}`;
}
