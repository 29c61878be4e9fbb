/** The editor's open documents, in the compiler's terms: paths, and texts without a byte-order mark. */
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Range } from "../compiler/syntax.ts";
import { isScriptPath } from "../syntax/file-kind.ts";
import { keyOf, pathOf, spelledLike, type Spellings, spellingsOf } from "./paths.ts";

/** A text, and the way between the protocol's positions and the compiler's. Both count UTF-16 units. */
export class EditorBuffer {
  readonly text: string;
  /** The length of a byte-order mark that the editor counts and the compiler does not. */
  readonly #skipped: number;

  constructor(
    private readonly document: TextDocument,
    readonly paths: Spellings,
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
  /** In order of their last change. */
  readonly #open = new Map<string, { document: TextDocument; buffer: EditorBuffer }>();
  /** Rises at every change, so that paused work can tell that it is out of date. */
  revision = 0;

  /** Takes a document if it is a script with a place on disk. */
  open({ uri, languageId, version, text }: lsp.TextDocumentItem): void {
    const path = pathOf(uri);
    if (path !== undefined && isScriptPath(path))
      this.#keep(TextDocument.create(uri, languageId, version, text), spellingsOf(path));
  }

  change({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const known = this.#open.get(keyOf(uri));
    if (known) this.#keep(TextDocument.update(known.document, contentChanges, version), known.buffer.paths);
  }

  close(uri: string): void {
    if (this.#open.delete(keyOf(uri))) this.revision++;
  }

  get(uri: string): EditorBuffer | undefined {
    return this.#open.get(keyOf(uri))?.buffer;
  }

  /** The one that changed last comes last. */
  all(): EditorBuffer[] {
    return [...this.#open.values()].map(({ buffer }) => buffer);
  }

  /** A file of the program as the editor knows it, or would name it beside `current`. `text` is the program's. */
  seenFrom(current: EditorBuffer, path: string, text: string): EditorBuffer {
    const [real] = spellingsOf(path);
    const open = [...this.all(), current].findLast(({ paths }) => paths[0] === real);
    return open ?? EditorBuffer.ofClosedFile(spelledLike(current.paths, path), text);
  }

  /** Where one file is open under two paths, `current` counts, or else the one that changed last. */
  texts(current: EditorBuffer): Map<string, string> {
    const buffers = [...this.all(), current];
    const byFile = new Map(buffers.map(({ paths, text }) => [paths[0], text]));
    return new Map(buffers.flatMap(({ paths, text }) => paths.map((path) => [path, byFile.get(paths[0]) ?? text])));
  }

  #keep(document: TextDocument, paths: Spellings): void {
    const key = keyOf(document.uri);
    this.#open.delete(key);
    this.#open.set(key, { document, buffer: new EditorBuffer(document, paths) });
    this.revision++;
  }
}
