/** What a migration would do. Nothing in it has touched the disk. */
import type { Reason } from "../refactors/skip.ts";

export interface Migration {
  readonly files: readonly FileChange[];
  readonly converted: readonly Subject[];
  readonly skipped: readonly Skipped[];
  /** Functions that returned a Result before, and now return an error that used to be thrown through them. */
  readonly propagating: readonly Subject[];
  /** The places in the selected files, old and new, that turn a Result back into an exception. */
  readonly bridges: number;
}

export interface FileChange {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A try statement or a function, at its place before the migration. */
export interface Subject extends Position {
  readonly kind: "try" | "function";
  readonly name?: string;
  readonly path: string;
}

export interface Skipped extends Subject {
  readonly reason: Reason;
  readonly message: string;
  /** Its place once the migration is written. */
  readonly after: Position;
}
