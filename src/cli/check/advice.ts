/** Lines for the summary that save the user work: what was only counted, and what one setting would accept. */
import { counted, printable } from "../terminal.ts";
import type { FileReport, HintKind } from "./report.ts";

/** Fewer findings than this are quicker to read than a setting is. */
const many = 10;
const mostSettings = 3;

const unlisted: Record<HintKind, { noun: string; which: string; how: string }> = {
  defect: {
    noun: "defect",
    which: ", where only a bug leads to a throw",
    how: `run with --preset strict, or give wrap-throwing-call and no-throw-in-result { "defects": true }`,
  },
  leftToThrow: {
    noun: "failing call",
    which: " that the code leaves to a handler further out",
    how: `give wrap-throwing-call { "defects": false, "leftToThrow": true }`,
  },
  habit: {
    noun: "unwrap",
    which: " of a call's outcome, which is how this project throws as a rule",
    how: `give no-unchecked-unwrap { "allowCaught": true, "allowHabit": false }`,
  },
};

export function advice(files: readonly FileReport[]): string[] {
  return [...hintCounts(files), ...sharedSettings(files)];
}

function hintCounts(files: readonly FileReport[]): string[] {
  const kinds = files.flatMap(({ hints = [] }) => hints);
  return Object.entries(unlisted).flatMap(([kind, { noun, which, how }]) => {
    const count = kinds.filter((each) => each === kind).length;
    return count === 0 ? [] : [`Not listed: ${counted(count, noun)}${which}. To list them, ${how}.`];
  });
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
