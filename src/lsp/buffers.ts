/** The editor's open documents, in the compiler's terms: paths, and texts without a byte-order mark. */
import { existsSync, realpathSync } from "node:fs";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { withForwardSlashes } from "../compiler/program.ts";
import type { Range } from "../compiler/syntax.ts";
import { isScriptPath } from "../syntax/file-kind.ts";

/** A text, and the way between the protocol's positions and the compiler's. Both count UTF-16 units. */
export class EditorBuffer {
  readonly text: string;
  /** The length of a byte-order mark that the editor counts and the compiler does not. */
  readonly #skipped: number;

  constructor(
    private readonly document: TextDocument,
    /** The path that the editor uses, and the real one where links make it another. */
    readonly paths: readonly [string, ...string[]],
    /** Null for a file that is not open. */
    readonly version: number | null = document.version,
  ) {
    this.#skipped = document.getText().startsWith("\uFEFF") ? 1 : 0;
    this.text = document.getText().slice(this.#skipped);
  }

  static ofClosedFile(path: string, text: string): EditorBuffer {
    return new EditorBuffer(TextDocument.create(URI.file(path).toString(), "", 0, text), [path], null);
  }

  get uri(): string {
    return this.document.uri;
  }

  offsetAt(position: lsp.Position): number {
    return Math.max(0, this.document.offsetAt(position) - this.#skipped);
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    const ends = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(...ends), end: Math.max(...ends) };
  }

  rangeOf({ start, end }: Range): lsp.Range {
    const { document } = this;
    return { start: document.positionAt(start + this.#skipped), end: document.positionAt(end + this.#skipped) };
  }
}

export class Buffers {
  readonly #byUri = new Map<string, EditorBuffer>();
  /** Rises at every change, so that paused work can tell that it is out of date. */
  revision = 0;

  /** Takes the present text of a document, if it is a script with a place on disk. */
  update(document: TextDocument): void {
    const paths = this.#byUri.get(document.uri)?.paths ?? pathsOf(document.uri);
    if (!paths) return;
    this.#byUri.set(document.uri, new EditorBuffer(document, paths));
    this.revision++;
  }

  close(uri: string): void {
    if (this.#byUri.delete(uri)) this.revision++;
  }

  get(uri: string): EditorBuffer | undefined {
    return this.#byUri.get(uri);
  }

  all(): EditorBuffer[] {
    return [...this.#byUri.values()];
  }

  at(path: string): EditorBuffer | undefined {
    return this.all().find(({ paths }) => paths.includes(path));
  }

  texts(): Map<string, string> {
    return new Map(this.all().flatMap(({ paths, text }) => paths.map((path) => [path, text])));
  }
}

function pathsOf(uri: string): [string, ...string[]] | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  const path = withForwardSlashes(URI.parse(uri).fsPath);
  if (!isScriptPath(path)) return undefined;
  // An import of a linked package leads to the real path.
  const real = existsSync(path) ? withForwardSlashes(realpathSync(path)) : path;
  return real === path ? [path] : [path, real];
}
