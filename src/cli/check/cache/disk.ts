/** The disk's answers, in a form that can be stored and compared. */
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Question } from "../../../compiler/disk-reads.ts";
import { realPath } from "../../../engine/paths.ts";

/** By question and path. An answer is empty where nothing is there. */
export type Answers = Record<Question, Record<string, string>>;

export function noAnswers(): Answers {
  return { text: {}, entry: {}, list: {} };
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 27);
}

const questions = ["text", "entry", "list"] as const;

/** The coarsest clock of a file system is FAT's. Within one tick a second write leaves the same stamp. */
const millisecondsPerTick = 2000;

interface Text {
  readonly hash: string;
  readonly stamp: string;
  /** Whether it was read a whole tick after its last change, so that its stamp vouches for it. */
  readonly isSettled: boolean;
}

export class Disk {
  /** Whether a file has changed under this run, after which nobody knows which text a finding came from. */
  hasChanged = false;
  readonly #texts = new Map<string, Text>();
  readonly #entries = new Map<string, string>();
  readonly #realFolders = new Map<string, string>();

  /** The answer at this moment. That for a text is its hash, and then its stamp if that vouches for it. */
  ask(question: Question, path: string): string {
    if (question === "list") return attempt(() => digest(readdirSync(path).sort().join("/"))) ?? "";
    if (question === "entry") {
      const answer = attempt(() => this.#entryAt(path)) ?? "";
      this.hasChanged ||= answer !== (this.#entries.get(path) ?? answer);
      this.#entries.set(path, answer);
      return answer;
    }
    const { hash, stamp, isSettled } = this.#textAt(path);
    return hash && isSettled ? `${hash} ${stamp}` : hash;
  }

  /** The paths whose answers are no longer these. A text with another stamp may be the same, as in a fresh checkout. */
  differences(answers: Answers): Record<Question, string[]> {
    const differs = (question: Question, path: string, old: string): boolean => {
      if (question === "list") return old !== this.ask(question, path);
      if (question === "entry") return old !== (this.#entries.get(path) ?? this.ask(question, path));
      const [hash = "", stamp] = old.split(" ");
      return hash !== (this.#texts.get(path) ?? this.#textAt(path, stamp ? { hash, stamp } : undefined)).hash;
    };
    const [text = [], entry = [], list = []] = questions.map((question) =>
      Object.keys(answers[question]).filter((path) => differs(question, path, answers[question][path] ?? "")),
    );
    return { text, entry, list };
  }

  #textAt(path: string, earlier?: Omit<Text, "isSettled">): Text {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    const stamp = stats ? stampOf(stats) : "";
    const known = this.#texts.get(path);
    this.hasChanged ||= known !== undefined && known.stamp !== stamp;
    if (known) return known;
    const isSettled = stats !== undefined && Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) > millisecondsPerTick;
    const read = (): string | undefined => (stats?.isFile() ? digest(readFileSync(path)) : undefined);
    const text = { hash: (earlier?.stamp === stamp ? earlier.hash : attempt(read)) ?? "", stamp, isSettled };
    this.#texts.set(path, text);
    return text;
  }

  #entryAt(path: string): string | undefined {
    // Most of a compiler's questions are about paths that lead nowhere, and an exception for each would be slow.
    const own = lstatSync(path, { throwIfNoEntry: false });
    if (!own) return undefined;
    const folder = dirname(path);
    if (!this.#realFolders.has(folder)) this.#realFolders.set(folder, realPath(folder).replace(/\/$/, ""));
    const isLink = own.isSymbolicLink();
    const real = isLink ? realPath(path) : `${this.#realFolders.get(folder)}/${basename(path)}`;
    return `${(isLink ? statSync(path) : own).isDirectory() ? "folder" : "file"}${real === path ? "" : ` ${real}`}`;
  }
}

/** It has the time of the last change, which no program can set back. */
function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [ino, size, mtimeMs, ctimeMs].join();
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
