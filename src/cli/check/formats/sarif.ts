/** SARIF 2.1.0, for code scanning services. */
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { name, version } from "../../../../package.json";
import { rulePageText } from "../../../engine/rule-pages.ts";
import { rules } from "../../../rules/index.ts";
import type { Rule } from "../../../rules/rule.ts";
import { shortPath } from "../../terminal.ts";
import type { FileReport, Outcome, Place, Problem } from "../report.ts";
import { lineHashes } from "./line-hashes.ts";
import { sourceRoot } from "./source-root.ts";

const rootId = "SRCROOT";

export function sarif({ files, notices }: Outcome): string {
  const root = sourceRoot();
  const faults = files.flatMap(({ path, problems }) =>
    problems.filter(({ rule }) => !rule).map((problem) => located(problem, artifactOf(path, root))),
  );
  const notifications = [...faults, ...notices.map((notice) => ({ level: "warning", message: plainText(notice) }))];
  const run = {
    tool: { driver: { name, version, semanticVersion: version, rules: rules.map(descriptorOf) } },
    invocations: [{ executionSuccessful: faults.length === 0, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [rootId]: { uri: pathToFileURL(`${root}/`).href } },
    columnKind: "utf16CodeUnits",
    results: files.flatMap((file) => resultsOf(file, root)),
  };
  const $schema = "https://json.schemastore.org/sarif-2.1.0.json";
  return `${JSON.stringify({ $schema, version: "2.1.0", runs: [run] }, null, 2)}\n`;
}

/** A page opens with its title, a summary, and a paragraph that says why the rule matters. */
function descriptorOf(rule: Rule): object {
  // Links to other pages lead nowhere from a code host.
  const page = rulePageText(rule.name)
    .replaceAll("\r\n", "\n")
    .replace(/^```[^]*?^```|\[([^\]]+)\]\((?!https?:)[^)]+\)/gm, (code, label?: string) => label ?? code);
  const [, , why = ""] = page.split("\n\n");
  // A viewer fills no placeholders in help, and would show the examples' braces doubled.
  const help = page.slice(page.indexOf("\n\n") + 2);
  return {
    id: `${name}/${rule.name}`,
    shortDescription: plainText(rule.description),
    fullDescription: plainText(`${rule.description} ${why.replaceAll("\n", " ")}`),
    help: { text: help, markdown: help },
  };
}

function resultsOf({ path, text, problems }: FileReport, root: string): object[] {
  const findings = problems.filter(({ rule }) => rule);
  if (findings.length === 0) return [];
  const artifact = artifactOf(path, root);
  const hashAt = lineHashes(text);
  return findings.map((problem) => ({
    ruleId: `${name}/${problem.rule}`,
    ruleIndex: rules.findIndex((rule) => rule.name === problem.rule),
    ...located(problem, artifact),
    partialFingerprints: { primaryLocationLineHash: hashAt(problem.start) },
    ...stepsOf(problem, root),
    ...fixesOf(problem, artifact),
  }));
}

/** GitHub shows a related location only where the message links to it, but shows a code flow as a path to follow. */
function stepsOf({ related = [] }: Problem, root: string): object | undefined {
  if (related.length === 0) return undefined;
  const steps = related.map((step) => ({
    ...locationOf(step, artifactOf(step.path, root)),
    message: plainText(step.message),
  }));
  return {
    relatedLocations: steps.map((step, index) => ({ id: index + 1, ...step })),
    codeFlows: [{ threadFlows: [{ locations: steps.map((location) => ({ location })) }] }],
  };
}

function fixesOf(problem: Problem, artifactLocation: object): object | undefined {
  const fixes = problem.fixes.map(({ title, edits }) => {
    const replacements = edits.map(({ start, end, text }) => ({
      deletedRegion: { charOffset: start, charLength: end - start },
      insertedContent: { text },
    }));
    return { description: plainText(title), artifactChanges: [{ artifactLocation, replacements }] };
  });
  return fixes.length > 0 ? { fixes } : undefined;
}

function located(problem: Problem, artifactLocation: object): object {
  return {
    level: problem.severity === "error" ? "error" : "warning",
    message: plainText(problem.message),
    locations: [locationOf(problem, artifactLocation)],
  };
}

function locationOf({ line, column, endLine, endColumn }: Place, artifactLocation: object): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation, region } };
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
