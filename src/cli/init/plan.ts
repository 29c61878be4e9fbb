/** What `init` would do. It is worked out in full before anything is written. */
export interface Plan {
  readonly changes: readonly Change[];
  /** What is left for the user, or why something was left out. */
  readonly advice: readonly string[];
}

export interface Change {
  readonly path: string;
  /** Absent for a new file. */
  readonly before?: string;
  readonly after: string;
}
