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
  return { path, message: withoutSecret(issue.message, path), ...(typeof code === "string" && { code }) };
}

const credential = /authorization|cookie|credential|passw|passphrase|secret|token|api.?key/i;

/** Some libraries quote the input in a message, which then goes to the client and to the log. */
function withoutSecret(message: string, path: Issue["path"]): string {
  if (!credential.test([...path, message].join())) return message;
  return message.replace(
    /\b(received|was) ["{[].*/s,
    (quoted, verb: string) => `${verb} [hidden]${quoted.endsWith(")") ? ")" : ""}`,
  );
}

/** An error whose message gives the first issue, and counts the rest. */
export function invalid(issues: readonly Issue[]): ValidationError {
  const first = issues[0] ? describeIssue(issues[0]) : "Invalid input";
  return new ValidationError(issues.length > 1 ? `${first} (and ${issues.length - 1} more)` : first, { issues });
}
