import { describeIssue } from "../errors/format.ts";
import { type Issue, ValidationError } from "../errors/ready-made.ts";
import type { SchemaIssue } from "./schema.ts";

/** Keeps the message, path and code. A library's own issue also holds the input, which may be a secret. */
export function toIssue(issue: SchemaIssue): Issue {
  const path = Array.from(issue.path ?? [], (segment) => {
    const key = typeof segment === "object" && segment !== null ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
  const { code } = issue as { code?: unknown };
  return { path, message: issue.message, ...(typeof code === "string" && { code }) };
}

/** An error whose message gives the first issue, and counts the rest. */
export function invalid(issues: readonly Issue[]): ValidationError {
  const first = issues[0] ? describeIssue(issues[0]) : "Invalid input";
  return new ValidationError(issues.length > 1 ? `${first} (and ${issues.length - 1} more)` : first, { issues });
}
