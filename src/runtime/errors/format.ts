import { isError, toStored } from "./stored.ts";
import type { Issue } from "./ready-made.ts";

const maxDepth = 32;

/**
 * An error as a tree of its causes, its issues and the errors it aggregates, one to a line. Takes any value.
 * @example
 * console.error(formatError(error));
 * // starting the server
 * // └─ NotFoundError: No settings file
 */
export function formatError(error: unknown): string {
  const lines: string[] = [];
  const shown = new Set<unknown>();

  function print(node: unknown, lead: string, indent: string, depth: number): void {
    const repeated = shown.has(node);
    lines.push(lead + oneLine(headline(node)) + (repeated ? " (shown above)" : ""));
    if (repeated || !isError(node)) return;
    shown.add(node);
    const all = branchesOf(node);
    const branches = depth < maxDepth || all.length === 0 ? all : ["… (deeper causes omitted)"];
    branches.forEach((branch, index) => {
      const last = index === branches.length - 1;
      print(branch, indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "), depth + 1);
    });
  }

  print(error, "", "", 0);
  return lines.join("\n");
}

/** An issue in a line, as `address.zip: Too short`. */
export function describeIssue({ path, message }: Issue): string {
  return path.length > 0 ? `${path.join(".")}: ${message}` : message;
}

/** The well-formed issues of an error, which may come from another copy of the package or from JSON. */
export function issuesOf(error: unknown): Issue[] {
  const issues = (error as { issues?: unknown } | undefined)?.issues;
  if (!Array.isArray(issues)) return [];
  return issues.filter(
    (issue: Partial<Issue> | undefined): issue is Issue =>
      typeof issue?.message === "string" &&
      Array.isArray(issue.path) &&
      !issue.path.some((key) => typeof key === "symbol"),
  );
}

function branchesOf(error: Error): unknown[] {
  const { errors, cause } = error as { errors?: unknown; cause?: unknown };
  return [
    ...issuesOf(error).map(describeIssue),
    ...(Array.isArray(errors) ? (errors as unknown[]) : []),
    ...(cause === undefined ? [] : [cause]),
  ];
}

function headline(node: unknown): string {
  if (!isError(node)) {
    const shown: unknown = typeof node === "object" ? JSON.stringify(toStored(node)) : node;
    return String(shown);
  }
  const { _tag, code } = node as { _tag?: unknown; code?: unknown };
  if (_tag === "ContextError") return node.message;
  const name = typeof code === "string" ? `${node.name} [${code}]` : node.name;
  return node.message ? `${name}: ${node.message}` : name;
}

/** A message must not be able to forge a line of the log, or to steer a terminal. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
