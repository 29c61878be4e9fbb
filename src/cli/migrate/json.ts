import type { Migration } from "../../migrate/migration.ts";
import { diffOf } from "./diff.ts";

export function formatJson(migration: Migration, { write }: { readonly write: boolean }): string {
  const { files, converted, skipped, propagating, bridges } = migration;
  const tally = (kind: string): { converted: number; skipped: number } => ({
    converted: converted.filter((each) => each.kind === kind).length,
    skipped: skipped.filter((each) => each.kind === kind).length,
  });
  const report = {
    written: write,
    summary: { files: files.length, tryStatements: tally("try"), functions: tally("function"), bridges },
    converted,
    skipped: skipped.map(({ after, ...each }) => (write ? { ...each, ...after } : each)),
    propagating,
    files: files.map((file) => ({ path: file.path, diff: `${diffOf(file).join("\n")}\n` })),
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
