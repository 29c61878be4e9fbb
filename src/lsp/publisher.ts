import { type Connection, type Diagnostic, ResponseError } from "vscode-languageserver";
import { complaintAbout, squigglesIn } from "../engine/editor/diagnostics.ts";
import type { EditorBuffer } from "./buffers.ts";
import { toDiagnostic } from "./diagnostics.ts";
import { type Status, statusMethod, type StatusParams } from "./protocol.ts";
import type { Session } from "./session.ts";

/** How long typing must stop before the files that were not edited are checked again, in milliseconds. */
const quietTime = 200;

interface Outcome {
  readonly status: Status;
  readonly diagnostics: Diagnostic[];
}

const fault: Outcome = {
  status: { state: "failed", reason: "resultwise could not check this file. The log has the cause." },
  diagnostics: [],
};

/** Sends the findings of every open file after a change, since an edit in one can change those of another. */
export class Publisher {
  /** Whether the client shows each file's status, so that a project that cannot load needs no mark in the text. */
  sendsStatus = false;
  readonly #sent = new Map<string, { diagnostics: string; status: string }>();
  #timer?: NodeJS.Timeout;
  #isStopped = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  /** The edited file is checked at once. Work for a text that has changed again is dropped before it starts. */
  schedule(edited?: string): void {
    clearTimeout(this.#timer);
    if (this.#isStopped) return;
    const all = (): EditorBuffer[] => this.session.buffers.all().reverse();
    this.#timer = setTimeout(() => void this.#publish(all()), quietTime);
    const buffer = edited === undefined ? undefined : this.session.buffers.get(edited);
    if (buffer) void this.#publish([buffer]);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  clear(uri: string): void {
    if (this.#sent.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  async #publish(buffers: readonly EditorBuffer[]): Promise<void> {
    const { revision } = this.session.buffers;
    try {
      for (const buffer of buffers) {
        const outcome = await this.#check(buffer);
        if (this.#isStopped || this.session.buffers.revision !== revision) return;
        this.#send(buffer, outcome ?? fault);
      }
    } catch (error) {
      // The change that ended this round has scheduled the next.
      if (!(error instanceof ResponseError)) throw error;
    }
  }

  #check(buffer: EditorBuffer): Promise<Outcome | undefined> {
    const { buffers } = this.session;
    return this.session.run<Outcome>(buffer.uri, {
      name: "run the rules",
      run: ({ view }) => ({
        status: {
          state: view.config.diagnostics ? "checked" : "findings off",
          tsconfig: view.tsconfig,
          typescript: view.typescript,
        },
        diagnostics: squigglesIn(view).map((squiggle) => toDiagnostic(buffers, buffer, squiggle)),
      }),
      without: ({ text }, reason) => ({
        status: reason === undefined ? { state: "no project" } : { state: "failed", reason },
        diagnostics: reason && !this.sendsStatus ? [toDiagnostic(buffers, buffer, complaintAbout(text, reason))] : [],
      }),
    });
  }

  #send({ uri, version }: EditorBuffer, { status, diagnostics }: Outcome): void {
    const message = { uri, version: version ?? undefined, diagnostics };
    const [before, now] = [
      this.#sent.get(uri),
      { diagnostics: JSON.stringify(message), status: JSON.stringify(status) },
    ];
    this.#sent.set(uri, now);
    if (before?.diagnostics !== now.diagnostics) void this.connection.sendDiagnostics(message);
    if (this.sendsStatus && before?.status !== now.status)
      void this.connection.sendNotification(statusMethod, { uri, status } satisfies StatusParams);
  }
}
