import { type Connection, type Diagnostic, DiagnosticSeverity, ResponseError } from "vscode-languageserver";
import { source, type Squiggle, squigglesIn } from "../engine/editor/diagnostics.ts";
import type { EditorBuffer } from "./buffers.ts";
import type { Session } from "./session.ts";

export function toDiagnostic(buffer: EditorBuffer, squiggle: Squiggle): Diagnostic {
  return {
    range: buffer.rangeOf(squiggle),
    severity: squiggle.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: squiggle.rule,
    source,
    message: squiggle.message,
  };
}

/** How long typing must stop before the rules run, in milliseconds. */
const quietTime = 100;

/** Sends the findings of every open file after a change, since an edit in one can change those of another. */
export class Publisher {
  readonly #sent = new Map<string, string>();
  #timer?: NodeJS.Timeout;
  #edited?: string;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
  ) {}

  /** The file that was edited last goes first. */
  schedule(edited = this.#edited): void {
    this.#edited = edited;
    this.stop();
    this.#timer = setTimeout(() => void this.#publishAll(), quietTime);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  clear(uri: string): void {
    if (this.#sent.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  async #publishAll(): Promise<void> {
    const uris = this.session.buffers.all().map(({ uri }) => uri);
    const { revision } = this.session.buffers;
    try {
      for (const uri of uris.sort((a, b) => Number(b === this.#edited) - Number(a === this.#edited))) {
        const squiggles = await this.session.run<Squiggle[]>(uri, {
          name: "run the rules",
          run: ({ view }) => squigglesIn(view),
          without: ({ text }, message) =>
            message ? [{ start: 0, end: Math.min(1, text.length), severity: "warn", message }] : [],
        });
        if (this.session.buffers.revision !== revision) return;
        this.#send(uri, squiggles ?? []);
      }
    } catch (error) {
      // The change that ended this round has scheduled the next.
      if (!(error instanceof ResponseError)) throw error;
    }
  }

  #send(uri: string, squiggles: readonly Squiggle[]): void {
    const buffer = this.session.buffers.get(uri);
    if (!buffer) return;
    const diagnostics = squiggles.map((squiggle) => toDiagnostic(buffer, squiggle));
    const message = { uri, version: buffer.version ?? undefined, diagnostics };
    const written = JSON.stringify(message);
    if (this.#sent.get(uri) !== written) void this.connection.sendDiagnostics(message);
    this.#sent.set(uri, written);
  }
}
