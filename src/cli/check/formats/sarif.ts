/** SARIF 2.1.0, for code scanning services. */
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { name, version } from "../../../../package.json";
import { rules } from "../../../rules/index.ts";
import { shortPath } from "../../terminal.ts";
import type { Outcome, Problem } from "../report.ts";
import { sourceRoot } from "./source-root.ts";

const rootId = "SRCROOT";

export function sarif({ files, notices }: Outcome): string {
  const root = sourceRoot();
  const all = files.flatMap(({ path, problems }) =>
    problems.map((problem) => ({ problem, artifact: artifactOf(path, root) })),
  );
  const notifications = [
    ...all.filter(({ problem }) => !problem.rule).map(({ problem, artifact }) => located(problem, artifact)),
    ...notices.map((notice) => ({ level: "warning", message: plainText(notice) })),
  ];
  const descriptors = rules.map((rule) => ({
    id: `${name}/${rule.name}`,
    shortDescription: plainText(rule.description),
  }));
  const run = {
    tool: { driver: { name, version, semanticVersion: version, rules: descriptors } },
    invocations: [
      { executionSuccessful: all.every(({ problem }) => problem.rule), toolExecutionNotifications: notifications },
    ],
    originalUriBaseIds: { [rootId]: { uri: pathToFileURL(`${root}/`).href } },
    columnKind: "utf16CodeUnits",
    results: all.filter(({ problem }) => problem.rule).map(({ problem, artifact }) => resultOf(problem, artifact)),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `${JSON.stringify({ $schema, version: "2.1.0", runs: [run] }, null, 2)}\n`;
}

function resultOf(problem: Problem, artifactLocation: object): object {
  const fixes = problem.fixes.map(({ title, edits }) => {
    const replacements = edits.map(({ start, end, text }) => ({
      deletedRegion: { charOffset: start, charLength: end - start },
      insertedContent: { text },
    }));
    return { description: plainText(title), artifactChanges: [{ artifactLocation, replacements }] };
  });
  return {
    ruleId: `${name}/${problem.rule}`,
    ruleIndex: rules.findIndex((rule) => rule.name === problem.rule),
    ...located(problem, artifactLocation),
    ...(fixes.length > 0 && { fixes }),
  };
}

function located({ severity, message, line, column, endLine, endColumn }: Problem, artifactLocation: object): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    level: severity === "error" ? "error" : "warning",
    message: plainText(message),
    locations: [{ physicalLocation: { artifactLocation, region } }],
  };
}

function artifactOf(path: string, root: string): object {
  const relative = shortPath(path, root);
  // On Windows no relative path leads to another drive.
  if (isAbsolute(relative)) return { uri: pathToFileURL(path).href };
  return { uri: relative.split("/").map(encodeURIComponent).join("/"), uriBaseId: rootId };
}

/** In a SARIF message, `{0}` would be a placeholder and `[text](target)` a link. */
function plainText(text: string): { text: string } {
  const unlinked = text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}
