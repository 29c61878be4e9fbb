/** The disk's answers, in a form that can be stored and compared. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import type { Question } from "../../../compiler/disk-reads.ts";
import { realPath } from "../../../engine/paths.ts";

/** By question and path. */
export type Answers = Record<Question, Record<string, string>>;

export function noAnswers(): Answers {
  return { text: {}, entry: {}, list: {} };
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64url").slice(0, 27);
}

const questions = ["text", "entry", "list"] as const;

export class Disk {
  /** Whether a file has changed under this run, after which nobody knows which text a finding came from. */
  hasChanged = false;
  readonly #known = noAnswers();
  readonly #stamps = new Map<string, string>();

  /** The answer at this moment. */
  ask(question: Question, path: string): string {
    const known = this.#known[question][path];
    if (question === "text") {
      const stamp = stampOf(path);
      if (known === undefined) this.#stamps.set(path, stamp);
      else {
        this.hasChanged ||= stamp !== this.#stamps.get(path);
        return known;
      }
    }
    const answer = answerTo(question, path);
    // A report that is being written adds a name to its folder.
    this.hasChanged ||= question === "entry" && known !== undefined && known !== answer;
    return (this.#known[question][path] = answer);
  }

  /** The paths whose answers are no longer these. Texts are compared by content, so a fresh checkout differs in none. */
  differences(answers: Answers): Record<Question, string[]> {
    const [text = [], entry = [], list = []] = questions.map((question) =>
      Object.keys(answers[question]).filter(
        (path) => answers[question][path] !== (this.#known[question][path] ?? this.ask(question, path)),
      ),
    );
    return { text, entry, list };
  }
}

/** No write leaves it as it was, not even one that puts the old text back. */
function stampOf(path: string): string {
  return orAbsent(() => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  });
}

function answerTo(question: Question, path: string): string {
  return orAbsent(() => {
    // Most of a compiler's questions are about paths that lead nowhere, and an exception for each would be slow.
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (question === "text") return stats.isFile() ? digest(readFileSync(path)) : undefined;
    if (question === "list") return digest(readdirSync(path).sort().join("/"));
    const real = realPath(path);
    return `${stats.isDirectory() ? "folder" : "file"}${real === path ? "" : ` ${real}`}`;
  });
}

function orAbsent(read: () => string | undefined): string {
  try {
    return read() ?? "";
  } catch {
    return "";
  }
}
