/**
 * Tells a listener what this thread asks of the disk. It wraps `node:fs` itself, so that it misses no read by a rule or
 * by TypeScript 5 or 6. TypeScript 7's process tells of its own through `noteRead`.
 */
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { withForwardSlashes } from "./program.ts";

/** A file's bytes, what is at a path and where it leads, or a folder's names. */
export type Question = "text" | "entry" | "list";

/** Called just before the read. */
export type ReadListener = (question: Question, path: string) => void;

const questions = {
  readFileSync: "text",
  openSync: "text",
  existsSync: "entry",
  accessSync: "entry",
  statSync: "entry",
  lstatSync: "entry",
  readlinkSync: "entry",
  realpathSync: "entry",
  readdirSync: "list",
  opendirSync: "list",
} as const satisfies Partial<Record<keyof typeof fs, Question>>;

let listener: ReadListener | undefined;
let isWrapped = false;

/** Runs an action with a listener, or with none, in place of the present one. */
export function watchingDisk<Value>(next: ReadListener | undefined, action: () => Value): Value {
  if (next && !isWrapped) wrapFileSystem();
  const outer = listener;
  listener = next;
  try {
    return action();
  } finally {
    listener = outer;
  }
}

export function noteRead(question: Question, path: string): void {
  const current = listener;
  if (current) watchingDisk(undefined, () => current(question, withForwardSlashes(resolve(path))));
}

type Read = ((...parameters: unknown[]) => unknown) & { native?: Read };

function wrapFileSystem(): void {
  isWrapped = true;
  const functions = fs as unknown as Record<string, Read>;
  for (const [name, question] of Object.entries(questions)) {
    const read = functions[name] as Read;
    // Under Yarn PnP `realpathSync.native` is `realpathSync` itself.
    functions[name] = Object.assign(wrapped(read, question), read.native && { native: wrapped(read.native, question) });
  }
  syncBuiltinESMExports();
}

function wrapped(read: Read, question: Question): Read {
  return (path, ...rest) => {
    // A number is a file that is open already.
    if (!listener || typeof path === "number") return read(path, ...rest);
    noteRead(question, path instanceof URL ? fileURLToPath(path) : String(path));
    return watchingDisk(undefined, () => read(path, ...rest));
  };
}
