import type { Migration } from "../../migrate/migration.ts";
import { boundaries, type BridgeReason, hindrances, isBoundary } from "../../refactors/function/boundaries.ts";
import { reasons } from "../../refactors/skip.ts";

export interface Coverage {
  /** The functions that return a Result or can throw one of the project's expected failures, boundaries aside. */
  readonly canFail: number;
  readonly typed: number;
  readonly boundaries: number;
}

export function coverageOf(migration: Migration): Coverage {
  const [converted, skipped, boundaries] = [migration.converted, migration.skipped, migration.boundaries].map(
    (list) => list.filter(({ kind }) => kind === "function").length,
  ) as [number, number, number];
  const typed = migration.typedBefore + converted;
  return { canFail: typed + skipped - boundaries, typed, boundaries };
}

export function explainBridge(reason: BridgeReason): string {
  if (isBoundary(reason)) return boundaries[reason];
  return Object.hasOwn(hindrances, reason)
    ? hindrances[reason as keyof typeof hindrances]
    : `its function stays, because ${reasons[reason as keyof typeof reasons]}`;
}
