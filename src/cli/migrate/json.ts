import type { Migration, Position } from "../../migrate/migration.ts";
import { isBoundary } from "../../refactors/function/boundaries.ts";
import { diffOf } from "./diff.ts";
import { coverageOf, explainBridge } from "./tally.ts";

export function formatJson(
  migration: Migration,
  { write, functions }: { readonly write: boolean; readonly functions: boolean },
): string {
  const { files, converted, skipped, propagating, bridges, boundaries, shifted } = migration;
  const tally = (kind: string): { converted: number; skipped: number; boundaries: number } => {
    const count = (list: readonly { kind: string }[]): number => list.filter((each) => each.kind === kind).length;
    return { converted: count(converted), skipped: count(skipped), boundaries: count(boundaries) };
  };
  const placed = <Entry extends { readonly after: Position }>({ after, ...each }: Entry): Omit<Entry, "after"> =>
    write ? { ...each, ...after } : each;
  const { canFail, typed } = coverageOf(migration);
  const report = {
    written: write,
    summary: {
      files: files.length,
      tryStatements: tally("try"),
      functions: { ...tally("function"), ...(functions && { canFail, typed }) },
      bridges: bridges.length,
    },
    converted,
    skipped: skipped.map(placed),
    boundaries: boundaries.map(placed),
    bridges: bridges.map((each) => ({
      ...placed(each),
      message: explainBridge(each.reason),
      atBoundary: isBoundary(each.reason),
    })),
    propagating,
    shifted,
    files: files.map((file) => ({ path: file.path, diff: `${diffOf(file).join("\n")}\n` })),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
