/** What a migration would do. Nothing in it has touched the disk. */
import type { Boundary, BridgeReason } from "../refactors/function/boundaries.ts";
import type { Reason } from "../refactors/skip.ts";

export interface Migration {
  readonly files: readonly FileChange[];
  readonly converted: readonly Subject[];
  readonly skipped: readonly Skipped[];
  /** Functions that returned a Result before, and now return an error that used to be thrown through them. */
  readonly propagating: readonly Subject[];
  /** The places in the selected files, old and new, that turn a Result back into an exception. */
  readonly bridges: readonly Bridged[];
  /** The try statements and functions that stay because an exception is wanted there. */
  readonly boundaries: readonly Kept<Boundary>[];
  /** Conversions after which some code runs a few microtasks earlier or later. */
  readonly shifted: readonly Subject[];
  /** How many functions returned a Result before. Counted only where functions are converted. */
  readonly typedBefore: number;
}

export interface Bridged extends Position {
  readonly path: string;
  /** The function that is called. */
  readonly name: string | undefined;
  readonly reason: BridgeReason;
  /** Its place once the migration is written. */
  readonly after: Position;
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

export interface Kept<Why> extends Subject {
  readonly reason: Why;
  readonly message: string;
  /** Its place once the migration is written. */
  readonly after: Position;
}

export type Skipped = Kept<Reason>;
