/** Lines for the summary that save the user work: what was only counted, and what one setting would accept. */
import { counted, printable } from "../terminal.ts";
import type { FileReport } from "./report.ts";

/** Fewer findings than this are quicker to read than a setting is. */
const many = 10;
const mostSettings = 3;

export function advice(files: readonly FileReport[]): string[] {
  return [...defectCount(files), ...leftCount(files), ...sharedSettings(files)];
}

function defectCount(files: readonly FileReport[]): string[] {
  const defects = files.reduce((sum, { hints = 0, leftToThrow = 0 }) => sum + hints - leftToThrow, 0);
  if (defects === 0) return [];
  const how = `run with --preset strict, or give wrap-throwing-call and no-throw-in-result { "defects": true }`;
  return [`Not listed: ${counted(defects, "defect")}, where only a bug leads to a throw. To list them, ${how}.`];
}

function leftCount(files: readonly FileReport[]): string[] {
  const left = files.reduce((sum, { leftToThrow = 0 }) => sum + leftToThrow, 0);
  if (left === 0) return [];
  const how = `give wrap-throwing-call { "defects": false, "leftToThrow": true }`;
  return [
    `Not listed: ${counted(left, "failing call")} that the code leaves to a handler further out. To list them, ${how}.`,
  ];
}

function sharedSettings(files: readonly FileReport[]): string[] {
  const groups = new Map<string, { shared: string; count: number }>();
  for (const { acceptedBy } of files.flatMap(({ problems }) => problems)) {
    if (!acceptedBy) continue;
    const fields = JSON.stringify(acceptedBy.setting, undefined, 1).replace(/\n */g, " ").slice(2, -2);
    groups.set(fields, { shared: acceptedBy.shared, count: (groups.get(fields)?.count ?? 0) + 1 });
  }
  return [...groups]
    .filter(([, { count }]) => count >= many)
    .sort(([, a], [, b]) => b.count - a.count)
    .slice(0, mostSettings)
    .map(([fields, { shared, count }]) =>
      printable(`${count} findings ${shared}. If that is meant, add to the tsconfig entry: ${fields}`),
    );
}
